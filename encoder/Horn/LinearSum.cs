using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Horn;

/// <summary>
/// An integer: a constant plus multiples of bit-vectors, each read as signed or unsigned. The coefficients and widths bound its
/// value, so it can be computed in a width where nothing wraps.
/// </summary>
internal sealed record LinearSum(TermFactory Terms, BigInteger Offset, IReadOnlyList<LinearSum.Part> Parts)
{
    /// <summary>Holds the value, and that of any subset of the summands, as a signed number.</summary>
    private int ExactWidth =>
        (int)
            Parts
                .Aggregate(BigInteger.Abs(Offset) + 1, (bound, part) => bound + (BigInteger.Abs(part.Factor) << part.Bits.Width))
                .GetBitLength() + 1;

    public static LinearSum Of(Term bits, bool signed) => new(bits.Factory, 0, [new Part(bits, signed, 1)]);

    public LinearSum Plus(BigInteger constant) => this with { Offset = Offset + constant };

    public LinearSum Plus(LinearSum other) =>
        new(
            Terms,
            Offset + other.Offset,
            [
                .. Parts
                    .Concat(other.Parts)
                    .GroupBy(
                        part => (part.Bits, part.Signed),
                        (key, same) => same.Aggregate((a, b) => a with { Factor = a.Factor + b.Factor })
                    )
                    .Where(part => !part.Factor.IsZero),
            ]
        );

    public LinearSum Times(BigInteger factor) =>
        new(Terms, Offset * factor, [.. Parts.Select(part => part with { Factor = part.Factor * factor })]);

    public Term IsAtMostZero()
    {
        // Between integers, a + 1 <= b is a < b, which needs no adder.
        var isStrict = Offset.IsOne && Parts.Count > 1;
        var (left, right) = (isStrict ? Plus(-1) : this).Sides(ExactWidth);
        return isStrict ? left.SignedLess(right) : left.SignedAtMost(right);
    }

    /// <summary>
    /// With wrapping, the equation is taken modulo the width of its widest operand, where it survives an overflow.
    /// </summary>
    public Term IsZero(bool wrapping)
    {
        var (left, right) = Sides(wrapping && Parts.Count > 0 ? Parts.Max(part => part.Bits.Width) : ExactWidth);
        return left.Equal(right);
    }

    /// <summary>SMT-LIB's <c>div</c> and <c>mod</c> by a positive number.</summary>
    public (LinearSum Quotient, LinearSum Remainder) DivideBy(BigInteger divisor)
    {
        var value = InWidth(Math.Max(ExactWidth, (int)divisor.GetBitLength() + 1));
        if (divisor.IsPowerOfTwo)
        {
            return (
                Of(value.Apply(Op.ArithmeticShiftRight, value.Like(BigInteger.Log2(divisor))), true),
                Of(value & value.Like(divisor - 1), true)
            );
        }

        var (quotient, remainder) = (
            value.Apply(Op.SignedDivide, value.Like(divisor)),
            value.Apply(Op.SignedRemainder, value.Like(divisor))
        );
        var isNegative = remainder.SignedLess(value.Like(0));
        return (Of(isNegative.Ite(quotient - 1, quotient), true), Of(isNegative.Ite(remainder + divisor, remainder), true));
    }

    public static LinearSum Ite(Term condition, LinearSum then, LinearSum otherwise)
    {
        var width = Math.Max(then.ExactWidth, otherwise.ExactWidth);
        return Of(condition.Ite(then.InWidth(width), otherwise.InWidth(width)), true);
    }

    private Term InWidth(int width) =>
        Parts.Aggregate((Term)Terms.Constant(width, Offset), (sum, part) =>
            sum + (part.Bits.Resize(width, part.Signed) * part.Factor)
        );

    /// <summary>Two sums with positive factors whose difference this is. The constant stands alone where it can.</summary>
    private (Term Left, Term Right) Sides(int width)
    {
        var left = new LinearSum(Terms, 0, [.. Parts.Where(part => part.Factor.Sign > 0)]);
        var right = new LinearSum(Terms, 0, [.. Times(-1).Parts.Where(part => part.Factor.Sign > 0)]);
        return left.Parts.Count == 0
            ? (left.Plus(Offset).InWidth(width), right.InWidth(width))
            : (left.InWidth(width), right.Plus(-Offset).InWidth(width));
    }

    public readonly record struct Part(Term Bits, bool Signed, BigInteger Factor);
}
