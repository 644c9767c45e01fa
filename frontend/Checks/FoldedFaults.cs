using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Syntax;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>
/// Gives each <see cref="ConstantFault"/> a check that fails, at the place where the run would have computed it.
/// </summary>
internal static class FoldedFaults
{
    /// <summary>Returns the checks of the static initializers, which a run starts with.</summary>
    public static List<Instruction> Place(Linker linker)
    {
        var atStart = new List<Instruction>();
        foreach (var fault in linker.Sources.ConstantFaults.Where(fault => linker.Options.Selects(fault.Kind)))
        {
            if (fault.Function is null)
            {
                atStart.Add(Failing(fault.Kind, $"{fault.Message} in an initializer", fault.Position));
                continue;
            }

            foreach (var function in linker.Module.Symbols.OfType<Function>())
            {
                if (function.IsDefined && SourceTrees.Defines(fault.Function, function))
                {
                    Place(fault, function.Body, fault.Position with { Function = function.Name });
                }
            }
        }

        return atStart;
    }

    private static void Place(ConstantFault fault, Body body, SourcePosition position)
    {
        var owner = fault.Owner;
        var inside = body.Instructions.Where(instruction => instruction.Position is { } at && owner.Spans(at)).ToList();
        if (owner.Kind == SyntaxKind.Variable)
        {
            // Without a declaration the variable is in code that clang has found dead.
            var declarations = inside.FindAll(instruction =>
                instruction is { Opcode: Opcode.Declare, Operands: [Local { Variable: { } variable }] }
                && variable.Name == owner.Name
            );
            declarations.ForEach(at => Insert(body, at, Failing(fault.Kind, $"{fault.Message} in an initializer", position)));
            return;
        }

        // Clang folds no condition with undefined behaviour, and only those compound literals that it can copy from a constant.
        var isLiteral = owner.Kind == SyntaxKind.CompoundLiteral;
        var isCopied = inside.Exists(copy => copy.Operands is [_, Global, _, _, Function { NameParts: ["llvm", "memcpy", ..] }]);
        if (isLiteral ? isCopied : fault.Kind is not (CheckKind.Overflow or CheckKind.Shift or CheckKind.FloatCast))
        {
            var what = $"a constant {(isLiteral ? "compound literal" : "condition")} with a fault ({fault.Message})";
            var at = isLiteral ? inside.First(instruction => instruction.Opcode != Opcode.Phi) : body.Blocks[0].Terminator;
            Insert(body, at, Failing(CheckKind.Unsupported, what, position));
        }
    }

    private static void Insert(Body body, Instruction before, Instruction check)
    {
        var code = body.Blocks.First(block => block.Instructions.Contains(before)).Instructions;
        code.Insert(code.IndexOf(before), check);
    }

    private static Instruction Failing(CheckKind kind, string text, SourcePosition position) =>
        new(Opcode.Check, IrType.Void, [new Number(IrType.Boolean, 0)])
        {
            Mode = (int)kind,
            Text = text,
            Position = position,
            IsDerived = position.Function.Length > 0,
        };
}
