using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// An asm statement with no instruction only hides values from the optimizer. An output that is tied to an input has its value,
/// one in memory keeps what was there, and one in a register of its own has any value.
/// </summary>
internal static class EmptyAssembly
{
    public static void Rewrite(Instruction assembly, Func<Opcode, IrType, Value[], Instruction> emit)
    {
        var constraints = assembly.Text.Split(',').Where(constraint => constraint is not ("" or ['~', ..])).ToList();
        var given = new Queue<Value>(assembly.Operands);
        var operands = constraints.ConvertAll(constraint => IsResult(constraint) ? null : given.Dequeue());
        var results = new List<Value>();
        foreach (var (number, constraint) in constraints.Index().Where(entry => entry.Item[0] == '='))
        {
            var tied = constraints.FindIndex(input => input.Split('|')[0] == $"{number}") is var input and >= 0
                ? operands[input]
                : null;
            if (IsResult(constraint))
            {
                var type = assembly.Type.Kind == TypeKind.Struct ? assembly.Type.Fields[results.Count].Type : assembly.Type;
                results.Add(tied is null ? new Undefined(type) : emit(Opcode.BitCast, type, [tied]));
            }
            else if (tied is not null)
            {
                var output = ContentsOf(operands[number]!);
                var type = output is { IsScalar: true } && output.Size < tied.Type.Size ? output : tied.Type;
                emit(Opcode.Store, IrType.Void, [emit(Opcode.BitCast, type, [tied]), operands[number]!]);
            }
        }

        var whole = assembly.Type.Kind == TypeKind.Struct ? new Zeros(assembly.Type) : results.FirstOrDefault();
        foreach (var (index, result) in assembly.Type.Kind == TypeKind.Struct ? results.Index() : [])
        {
            var extended = emit(Opcode.InsertValue, assembly.Type, [whole!, result]);
            (extended.Indices, whole) = ([index], extended);
        }

        assembly.Become(whole is null ? Opcode.Fence : Opcode.Freeze, whole is null ? [] : [whole]);
    }

    private static IrType? ContentsOf(Value address) =>
        address switch
        {
            Instruction { Opcode: Opcode.Alloca } local => local.ElementType,
            Instruction { Opcode: Opcode.GetElementPtr } part => Addresses.PointeeOf(part),
            _ => (address as Global)?.Contents,
        };

    private static bool IsResult(string constraint) => constraint[0] == '=' && !constraint.Contains('*');
}
