using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;

namespace Kinduct.Frontend.Memory;

/// <summary>
/// What is plain about a size or an index without running anything: its value, or a power of two that divides it.
/// </summary>
internal static class StaticValues
{
    private const int MostDepth = 10;

    /// <summary>Follows parameters that are never assigned to the argument of the inlined call.</summary>
    public static (Instance? Instance, Value Value) Source(Instance? instance, Value value) =>
        value switch
        {
            Parameter parameter
                when instance is { Parent: { } caller, Call: { } call }
                    && parameter.Index < instance.Function.ParameterCount
                    && parameter.Index < call.Arguments.Length
                    && call.Operands[parameter.Index].Type == parameter.Type => Source(caller, call.Operands[parameter.Index]),
            Instruction { Opcode: Opcode.Load } load when instance!.Routine.CertainlyLoaded(load) is { } stored => Source(
                instance,
                stored
            ),
            _ => (instance, value),
        };

    /// <summary>As a signed number.</summary>
    public static Offsets Of(Instance? instance, Value value, int depth = MostDepth)
    {
        (instance, value) = Source(instance, value);
        if (value is Number number)
        {
            return Offsets.Exactly(number.Signed);
        }

        if (depth == 0 || value is not Instruction instruction)
        {
            return Offsets.Any;
        }

        // This is offsetof as many projects write it, and so container_of.
        if (instruction is { Opcode: Opcode.PtrToInt, Operands: [Instruction { Operands: [Zeros, ..] } member] })
        {
            var distance = member.Opcode == Opcode.GetElementPtr ? Displacement(instance, member) : Offsets.Any;
            var fits = distance is { IsExact: true, Min: >= 0 and < short.MaxValue } && value.Type.Bits >= 16;
            return fits ? distance : Offsets.Any;
        }

        var (opcode, operands) = instruction
            is { Opcode: Opcode.ExtractValue, Indices: [0], Operands: [Instruction { Operands: [_, _, Function callee] } call] }
            ? (Intrinsics.CheckedArithmetic(callee.Name)?.Opcode ?? Opcode.Call, call.Operands)
            : (instruction.Opcode, instruction.Operands);
        if (opcode is not (Opcode.SExt or Opcode.ZExt or Opcode.Trunc or Opcode.Add or Opcode.Sub or Opcode.Mul or Opcode.Shl))
        {
            return Offsets.Any;
        }

        var (a, b) = (
            Of(instance, operands[0], depth - 1),
            operands.Length > 1 ? Of(instance, operands[1], depth - 1) : Offsets.Zero
        );
        if (opcode == Opcode.Shl)
        {
            (opcode, b) = (
                Opcode.Mul,
                b is { IsExact: true, Min: >= 0 and < 60 } && b.Min < value.Type.Bits
                    ? Offsets.Exactly(1L << (int)b.Min)
                    : Offsets.Any
            );
        }

        if (a.IsExact && b.IsExact)
        {
            var exact = opcode switch
            {
                Opcode.Mul => (BigInteger)a.Min * b.Min,
                Opcode.Sub => a.Min - b.Min,
                Opcode.ZExt => Ir.Terms.BitVectors.Wrap(a.Min, operands[0].Type.Bits),
                _ => a.Min + b.Min,
            };
            return Offsets.Exactly(
                Ir.Terms.BitVectors.ToSigned(Ir.Terms.BitVectors.Wrap(exact, value.Type.Bits), value.Type.Bits)
            );
        }

        // Powers of two are the only divisors that survive wrap-around.
        var divisor = opcode == Opcode.Mul ? Math.Min(8, a.Alignment * b.Alignment) : Math.Min(a.Alignment, b.Alignment);
        return value.Type.Bits < 8 ? Offsets.Any : Offsets.Any with { Stride = divisor };
    }

    public static long? Size(Instance instance, Value value) =>
        Of(instance, value) is { IsExact: true, Min: >= 0 and var size } ? size : null;

    /// <summary>The distance that an address computation adds.</summary>
    public static Offsets Displacement(Instance? instance, Instruction address)
    {
        var (total, type) = (Offsets.Zero, address.ElementType!);
        for (var i = 1; i < address.Operands.Length; i++)
        {
            if (i > 1 && type.Kind == TypeKind.Struct)
            {
                (var offset, type) = type.Fields[(int)((Number)address.Operands[i]).Bits];
                total = total.Plus(offset);
                continue;
            }

            type = i > 1 ? type.Element! : type;
            var index = Of(instance, address.Operands[i]);
            total = total.Plus(
                (
                    i == address.Operands.Length - 1 && !index.IsExact && address.CheckedBound is { } bound
                        ? Offsets.UpTo(bound)
                        : index
                ).Times(type.Size)
            );
        }

        return total;
    }
}
