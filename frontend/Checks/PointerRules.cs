using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>Says where pointers are checked for their alignment and their arithmetic.</summary>
internal sealed class PointerRules(Body body, Target target, FrontendOptions options)
{
    /// <summary>The check of an access covers the arithmetic that leads straight to it.</summary>
    private readonly HashSet<Instruction> accessed =
    [
        .. body.Instructions.SelectMany(Addresses.AccessedBy).SelectMany(access => Addresses.PathOf(access.Address)),
    ];

    /// <summary>
    /// A step of fewer bits than these, down or up, is taken not to wrap. Objects lie low in a 64-bit address space, and anywhere
    /// in a smaller one.
    /// </summary>
    public static (int Down, int Up) SafeStep(Target target) =>
        target.PointerSize == 8 ? (47, 63) : (target.Pointer.Bits - 2, target.Pointer.Bits - 2);

    public IEnumerable<Instruction> Before(Instruction instruction)
    {
        foreach (var (address, alignment) in options.Selects(CheckKind.Alignment) ? Addresses.AccessedBy(instruction) : [])
        {
            var known = address is Instruction { Opcode: Opcode.Alloca } local ? local.Mode : (address as Global)?.Alignment ?? 1;
            if (alignment > Math.Max(known, 1))
            {
                yield return Check(PointerRule.Aligned, address, target.Size(alignment));
            }
        }

        if (!options.Selects(CheckKind.PointerArithmetic))
        {
            yield break;
        }

        // Clang folds arithmetic on the address of a global into the instruction that uses it.
        foreach (var operand in instruction.Opcode == Opcode.Phi ? [] : instruction.Operands)
        {
            if (
                operand is Instruction { Opcode: Opcode.GetElementPtr, Position: null } folded
                && Addresses.RootOf(folded) is Global
            )
            {
                yield return Check(PointerRule.InObject, folded, folded.Operands[0]);
            }
        }

        if (
            instruction is { Opcode: Opcode.ICmp, Mode: > (int)Predicate.NotEqual, Operands: [{ Type.IsPointer: true } a, var b] }
        )
        {
            yield return Check(PointerRule.SameObject, a, b);
        }
        else if (
            instruction is { Opcode: Opcode.Sub, Operands: [Instruction left, Instruction right] }
            && instruction.Text.StartsWith("sub.ptr.sub", StringComparison.Ordinal)
        )
        {
            yield return Check(PointerRule.SameObject, left.Operands[0], right.Operands[0]);
        }
    }

    public IEnumerable<Instruction> After(Instruction instruction)
    {
        if (instruction is not { Opcode: Opcode.GetElementPtr, Type.IsPointer: true })
        {
            yield break;
        }

        if (
            !options.CompetitionRules
            && instruction.BoundsTest is null
            && !accessed.Contains(instruction)
            && MayWrap(instruction)
        )
        {
            yield return Check(PointerRule.NotWrapped, instruction, instruction.Operands[0]);
        }

        if (options.Selects(CheckKind.PointerArithmetic))
        {
            yield return Check(PointerRule.InObject, instruction, instruction.Operands[0]);
        }
    }

    private static Instruction Check(PointerRule rule, params Value[] operands) =>
        new(Opcode.CheckPointer, IrType.Void, operands) { Mode = (int)rule, IsDerived = true };

    /// <summary>How many bits the magnitude of an index can have.</summary>
    private static long Magnitude(Value index) =>
        index switch
        {
            Number number => BigInteger.Abs(number.Signed).GetBitLength(),
            Instruction { Opcode: Opcode.SExt or Opcode.ZExt, Operands: [var narrow] } => narrow.Type.Bits,
            Instruction { Opcode: Opcode.Sub, Operands: [Number { Bits.IsZero: true }, var negated] } => Magnitude(negated),
            _ => index.Type.Bits,
        };

    private bool MayWrap(Instruction address) =>
        Addresses
            .StepsOf(address)
            .Where(step => step.Whole.Kind == TypeKind.Array)
            .Select(step => (step.Whole.Element!.Size, step.Index))
            .Prepend((Size: address.ElementType!.Size, Index: address.Operands[1]))
            .Any(step => Magnitude(step.Index) + new BigInteger(step.Size).GetBitLength() > SafeStep(target).Down);
}
