using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>A value that a run gets from outside. For a pointer, the bits are its offset.</summary>
public sealed record SuppliedValue(Supply Supply, BigInteger Bits, bool IsNull)
{
    public string Text =>
        Supply.Type.Kind switch
        {
            ScalarKind.Pointer => IsNull ? "NULL" : "not NULL",
            ScalarKind.Float => CLiterals.Float(Bits, Supply.Type.Bits),
            ScalarKind.Signed => BitVectors.ToSigned(Bits, Supply.Type.Bits).ToString(),
            _ => Bits.ToString(),
        };

    /// <summary>Null for a note that is not about an input.</summary>
    public static SuppliedValue? Of(Note note, IReadOnlyList<BigInteger> values) =>
        note.Supply is { } supply
            ? new SuppliedValue(supply, values[0], supply.Type.Kind == ScalarKind.Pointer && values[0].IsZero && values[1].IsZero)
            : null;
}
