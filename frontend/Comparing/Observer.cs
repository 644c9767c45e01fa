using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Comparing;

/// <summary>Writes the code that reads a side's outputs, one scalar at a time, so that padding and layout play no part.</summary>
internal sealed class Observer(Target target)
{
    private const long MostBytes = 1 << 18;

    public List<Instruction> Code { get; } = [];

    public List<(Observation Observation, Value Value)> Seen { get; } = [];

    public void Read(Part whole, SourcePosition position, Standing standing)
    {
        if (whole.Type.Size is 0 or > MostBytes)
        {
            if (standing is Standing.Unwritten or Standing.Constant)
            {
                return;
            }

            throw new NotSupportedException(
                $"the output {whole.Name}, whose size is {(whole.Type.Size == 0 ? "unknown" : $"above {MostBytes} bytes")}"
            );
        }

        foreach (var part in whole.Leaves().Where(part => part.Bits > 0))
        {
            var (type, address) = (part.StoredType(target), part.Address(target, Code));
            var (unit, low) = part.IsBitField ? part.Unit(target) : (type, 0);
            var value = Emit(Opcode.Load, unit, address);
            value = low == 0 ? value : Emit(Opcode.LShr, unit, value, new Number(unit, low));
            value = unit.Bits == type.Bits ? value : Emit(Opcode.Trunc, type, value);
            Show(whole.Name, part.Name, value, part.Type, position, standing);
        }
    }

    public void Show(string whole, string name, Value value, CType? declared, SourcePosition position, Standing standing)
    {
        if (!value.Type.IsPointer)
        {
            Seen.Add((new(whole, name, Boundary.TypeOf(value.Type, declared)!, position) { Standing = standing }, value));
            return;
        }

        var isNull = Emit(Opcode.ICmp, IrType.Boolean, value, new Zeros(value.Type));
        isNull.Mode = (int)Predicate.Equal;
        Seen.Add((OfPointer($"{name} == NULL", new(ScalarKind.Unsigned, 1)), isNull));
        Seen.Add((OfPointer($"the offset of {name}", new(ScalarKind.Signed, value.Type.Bits)), value));

        Observation OfPointer(string text, ScalarType type) =>
            new(whole, text, type, position) { Standing = standing, IsOfPointer = true };
    }

    private Instruction Emit(Opcode opcode, IrType type, params Value[] operands)
    {
        Code.Add(new Instruction(opcode, type, operands));
        return Code[^1];
    }
}
