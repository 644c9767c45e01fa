using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>
/// Clang lets a subscript go one past its array unless the element is plainly loaded or stored, since its address may be all that
/// is wanted. Here each access is traced back, and every subscript on the way must name an element.
/// </summary>
internal static class Subscripts
{
    public const string Message = "array subscript is out of bounds";

    /// <summary>Tightens clang's checks, and returns those that must still come before the access.</summary>
    public static IEnumerable<Instruction> ChecksFor(Value address, HashSet<Instruction> done)
    {
        var checks = new List<Instruction>();
        foreach (var step in Addresses.PathOf(address).Where(IsNew))
        {
            if (step.BoundsTest is { Mode: (int)Predicate.UnsignedAtMost } test)
            {
                (test.Mode, step.CheckedBound) = ((int)Predicate.UnsignedLess, step.CheckedBound - 1);
            }

            foreach (var (array, index) in ArraysOf(step).SkipLast(step.BoundsTest is null ? 0 : 1))
            {
                var isClangs = array.Count > 1 && index is Number { Bits: var constant } && constant != array.Count;
                if (!isClangs && index is not Number { Bits.IsZero: true } && IsBounded(array, step))
                {
                    checks.AddRange(Check(index, array.Count));
                }
            }
        }

        return checks;

        // A constant expression is shared by all who use it.
        bool IsNew(Instruction step) => step.Position is null || done.Add(step);
    }

    /// <summary>A lane of a vector has no address, and is reached by an instruction of its own.</summary>
    public static Instruction[] ChecksForLane(Instruction instruction) =>
        instruction
            is { Opcode: Opcode.ExtractElement or Opcode.InsertElement, Operands: [{ Type.Count: var count }, .., var index] }
        && !(index is Number { Bits: var constant } && constant < count)
            ? Check(index, count)
            : [];

    private static IEnumerable<(IrType Array, Value Index)> ArraysOf(Instruction step) =>
        step.Operands is [Instruction { Opcode: Opcode.GetElementPtr } decay, var index]
        && decay.Text.StartsWith("arraydecay", StringComparison.Ordinal)
        && decay.ElementType!.Element == step.ElementType
            ? [(decay.ElementType, index)]
            : Addresses.StepsOf(step).Where(entry => entry.Whole.Kind == TypeKind.Array);

    private static Instruction[] Check(Value index, long count)
    {
        var length = new Number(index.Type, count);
        var test = new Instruction(Opcode.ICmp, IrType.Boolean, [index, length]) { Mode = (int)Predicate.UnsignedLess };
        return
        [
            test,
            new(Opcode.Check, IrType.Void, [test, index, length])
            {
                Mode = (int)CheckKind.Deref,
                Text = Message,
                IsDerived = true,
            },
        ];
    }

    /// <summary>An array of one element is flexible, unless a member of some struct around it follows it.</summary>
    private static bool IsBounded(IrType array, Instruction step)
    {
        if (array.Count != 1)
        {
            return array.Count > 1;
        }

        // A member of a union has no step of its own, and shows as a change of type.
        var (inner, address) = (
            array,
            step.Operands.Length == 2 ? ((Instruction)step.Operands[0]).Operands[0] : step.Operands[0]
        );
        while (address is Instruction { Opcode: Opcode.GetElementPtr } outer && Addresses.PointeeOf(outer) == inner)
        {
            if (Addresses.StepsOf(outer).Any(entry => IsFollowed(entry.Whole, entry.Index)))
            {
                return true;
            }

            (inner, address) = (outer.ElementType!, outer.Operands[0]);
        }

        return address is Global { Variable.Type: var whole } && inner != array && StartsWith(whole, inner.Size);
    }

    private static bool IsFollowed(IrType whole, Value index) =>
        whole.Kind == TypeKind.Struct && whole.Fields.Skip((int)((Number)index).Bits + 1).Any(field => !IsPadding(field, whole));

    /// <summary>LLVM has bytes at the end of a struct that is aligned more strictly than its members.</summary>
    private static bool IsPadding((long Offset, IrType Type) field, IrType record) =>
        (field.Type.Element ?? field.Type).Bits == 8
        && field.Offset + field.Type.Size == record.Size
        && record.Size % (long)BitOperations.RoundUpToPowerOf2((ulong)field.Type.Size + 1) == 0;

    /// <summary>The step to the first member of a global is folded away, so its type must tell whether more follows.</summary>
    private static bool StartsWith(CType type, long size) =>
        type is { IsUnion: false, Members: [var first, ..] }
        && (first.Type is { IsUnion: false } && first.Type.Size == size ? type.Members.Count > 1 : StartsWith(first.Type, size));
}
