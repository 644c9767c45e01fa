using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Syntax;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>
/// The checks of the arithmetic that has none from clang: on vectors, on complex integers, and in LLVM IR as input.
/// </summary>
internal sealed class UncheckedArithmetic(Function function, Linker linker)
{
    private readonly HashSet<Value> checkedDivisors =
    [
        .. function
            .Body.Instructions.Where(check =>
                check is { Opcode: Opcode.CheckOperands, Mode: (int)Opcode.SDiv or (int)Opcode.UDiv }
            )
            .Select(check => check.Operands[1]),
    ];

    private enum Operands
    {
        /// <summary>Scalars, which are clang's business.</summary>
        Plain,
        Signed,
        Unsigned,
        Unknown,
    }

    private FrontendOptions Options => linker.Options;

    public Instruction? CheckFor(Instruction operation)
    {
        var isVector = operation.Type.Kind == TypeKind.Array;
        var isUnchecked = isVector || !function.Body.IsInstrumented;
        return operation.Opcode switch
        {
            Opcode.UDiv or Opcode.SDiv or Opcode.URem or Opcode.SRem when isUnchecked || LacksDivisionCheck(operation) => Check(
                operation,
                operation.Opcode
            ),
            Opcode.LShr or Opcode.AShr when isUnchecked => Check(operation, operation.Opcode),
            Opcode.FPToSI or Opcode.FPToUI when isUnchecked => Check(operation, operation.Opcode),
            Opcode.Add or Opcode.Sub or Opcode.Mul or Opcode.Shl when !function.Body.IsInstrumented => Overflow(
                operation,
                operation.Mode == 1 ? Operands.Signed : Operands.Plain
            ),
            Opcode.Shl when isVector => Overflow(operation, OperandsOf(operation)),
            Opcode.Add
            or Opcode.Sub
            or Opcode.Mul when isVector || (operation.Mode == 0 && linker.Sources.MayHaveComplexNumbers) => Overflow(
                operation,
                OperandsOf(operation)
            ),
            _ => null,
        };
    }

    private bool LacksDivisionCheck(Instruction division) =>
        Options.Selects(CheckKind.Division)
        && division.Operands[1] is not Number
        && !checkedDivisors.Contains(division.Operands[1]);

    private Instruction? Overflow(Instruction operation, Operands operands) =>
        operands switch
        {
            Operands.Signed => Check(operation, operation.Opcode),
            Operands.Unknown => new Instruction(Opcode.Unsupported, IrType.Void, [])
            {
                Text = "arithmetic on vectors or complex integers that may or may not be signed",
            },
            _ when operation.Opcode == Opcode.Shl => Check(operation, Opcode.LShr),
            Operands.Unsigned => Check(operation, operation.Opcode, isUnsigned: true),
            _ => null,
        };

    /// <summary>The second operand of a conversion stands for the type that it converts to.</summary>
    private Instruction Check(Instruction operation, Opcode opcode, bool isUnsigned = false) =>
        new(
            Opcode.CheckOperands,
            IrType.Void,
            [operation.Operands[0], operation.Operands.ElementAtOrDefault(1) ?? new Zeros(operation.Type)]
        )
        {
            Mode = (int)opcode,
            IsUnsigned = isUnsigned,
            IsDerived = function.Body.IsInstrumented || operation.Type.Kind == TypeKind.Array,
        };

    /// <summary>
    /// Only the source says whether lanes are signed. All the operators in a macro have one place, and must agree.
    /// </summary>
    private Operands OperandsOf(Instruction operation)
    {
        if (!Options.Selects(CheckKind.Overflow) && !Options.Selects(CheckKind.UnsignedOverflow))
        {
            return Operands.Plain;
        }

        var isVector = operation.Type.Kind == TypeKind.Array;
        var operators = (operation.Position is { } position ? linker.Sources.DefinitionOf(function)?.Around(position) ?? [] : [])
            .Where(node => node.Kind is SyntaxKind.UnaryOperator or SyntaxKind.BinaryOperator or SyntaxKind.CompoundAssignment)
            .Where(node => node.Operator.TrimEnd('=') is "+" or "-" or "*" or "/" or "<<" or "++" or "--" or "~")
            .ToList();
        var innermost = operators.MaxBy(node => (node.Offsets.Start, -node.Offsets.End));
        var types = operators
            .Where(node => node.Offsets == innermost!.Offsets)
            .Select(node =>
                node.Kind == SyntaxKind.CompoundAssignment && node.Type.Lane is null ? node.Operands[1].Type : node.Type
            )
            .Where(type => (type.Lane ?? type).IsInteger && (type.Lane is not null || !isVector))
            .ToList();
        return !types.Exists(type => type.Lane is not null) ? (isVector && innermost is null ? Operands.Unknown : Operands.Plain)
            : types.TrueForAll(type => (type.Lane ?? type).IsSigned) ? Operands.Signed
            : types.TrueForAll(type => !(type.Lane ?? type).IsSigned) ? Operands.Unsigned
            : Operands.Unknown;
    }
}
