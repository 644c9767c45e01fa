using System.Numerics;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>Narrow operands cannot overflow, and with a constant operand, overflow is a bound on the other.</summary>
internal static class OverflowRules
{
    public static Term? Apply(Op op, Term a, Term b)
    {
        var needed = op switch
        {
            Op.UnsignedMultiplyOverflows => SliceRules.UnsignedBits(a) + SliceRules.UnsignedBits(b),
            Op.SignedMultiplyOverflows => SliceRules.SignedBits(a) + SliceRules.SignedBits(b),
            _ => Math.Max(SliceRules.SignedBits(a), SliceRules.SignedBits(b)) + 1,
        };
        if (needed <= a.Width || (op == Op.SignedSubtractOverflows && a == b))
        {
            return a.Factory.False;
        }

        var (min, max) = (BitVectors.SignedMin(a.Width), BitVectors.SignedMax(a.Width));
        return (op, a, b) switch
        {
            (_, _, Constant { IsZero: true }) => a.Factory.False,
            (Op.SignedAddOverflows, _, Constant c) => Outside(a, min - c.Signed, max - c.Signed),
            (Op.SignedSubtractOverflows, _, Constant c) => Outside(a, min + c.Signed, max + c.Signed),
            (Op.SignedSubtractOverflows, Constant c, _) => Outside(b, c.Signed - max, c.Signed - min),
            (Op.SignedMultiplyOverflows, _, Constant c) => c.Signed.Sign > 0
                ? Outside(a, min / c.Signed, max / c.Signed)
                : Outside(a, max / c.Signed, min / c.Signed),
            (Op.UnsignedMultiplyOverflows, _, Constant c) => a.Like(BitVectors.Ones(a.Width) / c.Value).UnsignedLess(a),
            _ => null,
        };
    }

    private static Term Outside(Term x, BigInteger low, BigInteger high) =>
        x.SignedLess(x.Like(BigInteger.Max(low, BitVectors.SignedMin(x.Width))))
        | x.Like(BigInteger.Min(high, BitVectors.SignedMax(x.Width))).SignedLess(x);
}
