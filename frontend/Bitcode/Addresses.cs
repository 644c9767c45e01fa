namespace Kinduct.Frontend.Bitcode;

/// <summary>Which addresses an instruction accesses, and how the source arrives at them.</summary>
internal static class Addresses
{
    /// <summary>Each with the alignment that it needs, or 0. A struct that is copied, passed or returned is accessed.</summary>
    public static IEnumerable<(Value Address, int Alignment)> AccessedBy(Instruction instruction) =>
        instruction.Opcode switch
        {
            Opcode.Load or Opcode.AtomicRmw or Opcode.AtomicCmpXchg => [(instruction.Operands[0], instruction.Alignment)],
            Opcode.Store => [(instruction.Operands[1], instruction.Alignment)],
            Opcode.Call => instruction
                .Operands.Zip(instruction.Passing)
                .Where(pair => pair.Second is { CopiedType: not null } or { IsResult: true } || IsMoved(instruction, pair.First))
                .Select(pair => (pair.First, pair.Second.Alignment)),
            _ => [],
        };

    /// <summary>The members and subscripts that lead to the address, last first, back to any arithmetic on a pointer.</summary>
    public static IEnumerable<Instruction> PathOf(Value address)
    {
        while (address is Instruction { Opcode: Opcode.GetElementPtr, Operands: [var from, var first, ..] } step)
        {
            yield return step;

            // A row of variable length does not decay, and only its bounds test tells it from a pointer.
            var isInRow = step.BoundsTest is not null && from is Instruction { BoundsTest: not null };
            address = isInRow || first is Number { Bits.IsZero: true } ? from : first;
        }
    }

    /// <summary>What an address computation steps into, each with the index that it takes there.</summary>
    public static IEnumerable<(IrType Whole, Value Index)> StepsOf(Instruction address)
    {
        var type = address.ElementType!;
        foreach (var index in address.Operands.Skip(2))
        {
            yield return (type, index);
            type = type.Kind == TypeKind.Struct ? type.Fields[(int)((Number)index).Bits].Type : type.Element!;
        }
    }

    public static IrType PointeeOf(Instruction address) =>
        StepsOf(address).LastOrDefault() switch
        {
            (null, _) => address.ElementType!,
            ({ Kind: TypeKind.Struct } record, Number field) => record.Fields[(int)field.Bits].Type,
            var (array, _) => array.Element!,
        };

    public static Value RootOf(Value address) =>
        address is Instruction { Opcode: Opcode.GetElementPtr } step ? RootOf(step.Operands[0]) : address;

    /// <summary>An assignment of a struct is a copy of just its size. A longer or shorter copy is the program's own.</summary>
    private static bool IsMoved(Instruction call, Value argument) =>
        call.Operands is [_, _, Number length, _, Function { NameParts: ["llvm", "memcpy" or "memmove" or "memset", ..] }]
        && argument.Type.IsPointer
        && (argument is not Instruction { Opcode: Opcode.GetElementPtr } address || PointeeOf(address).Size == length.Bits);
}
