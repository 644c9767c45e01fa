using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Blasting;

/// <summary>
/// Facts about an abstracted operation whose circuits are linear in the width: neutral elements, signs and bounds. They decide
/// the checks that programs usually make, such as that a remainder is a valid index.
/// </summary>
internal static class ArithmeticLemmas
{
    public static Term For(Term operation, Term result)
    {
        var (a, b) = (operation[0], operation.Arguments[^1]);
        return operation.Op switch
        {
            Op.Multiply => (a.Equal(0) | b.Equal(0)).Implies(result.Equal(0))
                & a.Equal(1).Implies(result.Equal(b))
                & b.Equal(1).Implies(result.Equal(a))
                & result.Bit(0).Equal(a.Bit(0) & b.Bit(0)),
            Op.UnsignedDivide => b.Equal(0)
                .Ite(result.Equal(-1), result.UnsignedAtMost(a) & a.UnsignedLess(b).Equal(result.Equal(0)))
                & b.Equal(1).Implies(result.Equal(a)),
            Op.UnsignedRemainder => (b.Equal(0) | a.UnsignedLess(b)).Ite(result.Equal(a), result.UnsignedLess(b)),
            Op.SignedDivide => IsPositive(b).Implies(LiesTowardZero(result, a)) & b.Equal(1).Implies(result.Equal(a)),
            Op.SignedRemainder => LiesTowardZero(result, a)
                & IsPositive(b)
                    .Implies(result.SignedLess(b) & (-b).SignedLess(result) & a.UnsignedLess(b).Implies(result.Equal(a))),
            Op.SignedMultiplyOverflows or Op.UnsignedMultiplyOverflows => IsSmallProduct(
                    a,
                    b,
                    operation.Op == Op.SignedMultiplyOverflows
                )
                .Implies(!result),
            _ => ForFloat(operation, new FloatParts(a), new FloatParts(b), new FloatParts(result)),
        };
    }

    /// <summary>Equal operands give equal results.</summary>
    public static Term Congruence(Term first, Term second)
    {
        Term same = first.Factory.True;
        for (var i = 0; i < first.Arguments.Length; i++)
        {
            same &= first[i].Equal(second[i]);
        }

        if (first.Op.IsCommutative())
        {
            same |= first[0].Equal(second[1]) & first[1].Equal(second[0]);
        }

        return same.Implies(first.Equal(second));
    }

    /// <summary>a / b * b + a % b = a, for a zero divisor too. The quotient and the remainder come in either order.</summary>
    public static Term DivisionIdentity(Term first, Term second)
    {
        var (quotient, remainder) = first.Op is Op.UnsignedDivide or Op.SignedDivide ? (first, second) : (second, first);
        return ((quotient * first[1]) + remainder).Equal(first[0]);
    }

    private static Term IsNegative(Term a) => a.Bit(a.Width - 1);

    private static Term IsPositive(Term a) => !IsNegative(a) & !a.Equal(0);

    private static Term LiesTowardZero(Term result, Term a) =>
        IsNegative(a).Ite(result.Equal(0) | a.UnsignedAtMost(result), result.UnsignedAtMost(a));

    private static Term IsSmallProduct(Term a, Term b, bool signed)
    {
        var small = a.Equal(0) | b.Equal(0) | a.Equal(1) | b.Equal(1);
        for (var quarters = 1; quarters < 4; quarters++)
        {
            var width = Math.Max(a.Width * quarters / 4, 1);
            small |= Fits(a, width) & Fits(b, a.Width - width);
        }

        return small;

        Term Fits(Term value, int width) => value.Extract(0, width).Resize(value.Width, signed).Equal(value);
    }

    /// <summary>Rounding is monotonic, so the bounds that hold of exact results hold of rounded ones.</summary>
    private static Term ForFloat(Term operation, FloatParts x, FloatParts y, FloatParts result)
    {
        var one = new FloatParts(x.Bits.Like(x.Format.Pack(false, x.Format.Bias, 0)));
        var bounds = operation.Op switch
        {
            Op.FloatAdd => x
                .Sign.Equal(y.Sign)
                .Ite(result.Sign.Equal(x.Sign) & AtMost(x, result) & AtMost(y, result), AtMost(result, x) | AtMost(result, y)),
            Op.FloatMultiply => result.Sign.Equal(x.Sign ^ y.Sign)
                & (x.IsZero | y.IsZero).Implies(result.IsZero)
                & AtMost(y, one).Ite(AtMost(result, x), AtMost(x, result))
                & AtMost(x, one).Ite(AtMost(result, y), AtMost(y, result)),
            Op.FloatDivide => result.Sign.Equal(x.Sign ^ y.Sign)
                & x.IsZero.Implies(result.IsZero)
                & AtMost(one, y).Ite(AtMost(result, x), AtMost(x, result)),
            Op.FloatSquareRoot => result.Sign.Equal(x.Sign)
                & AtMost(one, x).Ite(AtMost(one, result) & AtMost(result, x), AtMost(x, result) & AtMost(result, one)),
            _ => operation.Factory.True,
        };
        return FloatLowering.GivesNaN(operation).Ite(result.Bits.Equal(x.Format.NaN), !result.IsNaN & bounds);

        static Term AtMost(FloatParts a, FloatParts b) => a.Magnitude.UnsignedAtMost(b.Magnitude);
    }
}
