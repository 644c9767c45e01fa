using Kinduct.Ir.Terms;
using static Kinduct.Encoder.Intervals.AbstractValue;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// The float operators on 32 and 64 bits. Rounding to nearest is monotone, so the rounded results at the corners bound all the
/// others, and no outward rounding is needed. A double has more than twice a single's precision, so a sum, product, quotient or
/// root that is rounded to double first rounds to the same single (Figueroa, "When is double rounding innocuous?").
/// </summary>
internal static class FloatTransfer
{
    public static AbstractValue? Apply(Term term, ReadOnlySpan<AbstractValue> operands)
    {
        var (a, b) = (operands[0].Float, operands[^1].Float);
        var (mayBeUnordered, areOrdered) = (a.MayBeNaN || b.MayBeNaN, a.HasNumbers && b.HasNumbers);
        return term.Op switch
        {
            Op.FloatIsNaN => Truth(a.MayBeNaN, a.HasNumbers),
            Op.FloatEqual => Truth(a.Meet(b).HasNumbers, mayBeUnordered || a.Low != b.High || a.High != b.Low),
            Op.FloatLess => Truth(areOrdered && a.Low < b.High, mayBeUnordered || a.High >= b.Low),
            Op.FloatLessOrEqual => Truth(areOrdered && a.Low <= b.High, mayBeUnordered || a.High > b.Low),
            Op.FloatToSigned or Op.FloatToUnsigned => Wrapping(term.Width, ToInteger(term, a)).Reduce(),
            _ when !FloatRange.Supports(term.Width) => Any(term.Width),
            _ => (Unknown(term.Width) with { Float = Compute(term, operands).Round(term.Width) }).Reduce(),
        };
    }

    public static FloatRange Absolute(FloatRange a) =>
        a.Join(-a).Meet(new(Math.Max(Math.Max(a.Low, -a.High), 0), double.PositiveInfinity, true));

    private static FloatRange Compute(Term term, ReadOnlySpan<AbstractValue> operands)
    {
        if (term.Op is Op.FloatFromSigned or Op.FloatFromUnsigned)
        {
            var (range, width) = (operands[0].Range(term.Op == Op.FloatFromSigned), operands[0].Width);
            return Exactly(term, (ulong)range.Low & MaskOf(width), 0, 0)
                .Join(Exactly(term, (ulong)range.High & MaskOf(width), 0, 0));
        }

        var (a, b, c) = (operands[0].Float, operands[operands.Length / 2].Float, operands[^1].Float);
        if (!a.HasNumbers || !b.HasNumbers || !c.HasNumbers)
        {
            return FloatRange.NaN;
        }

        var result = term.Op switch
        {
            Op.FloatNegate => -a,
            Op.FloatAbsolute => Absolute(a),
            Op.FloatAdd => Add(a, b),
            Op.FloatMultiply when term[0] == term[1] => Multiply(Absolute(a), Absolute(a)) with { MayBeNaN = false },
            Op.FloatMultiply => Multiply(a, b),
            Op.FloatDivide => Divide(a, b),
            Op.FloatSquareRoot => a.High < 0 ? FloatRange.NaN : new(Math.Sqrt(Math.Max(a.Low, 0)), Math.Sqrt(a.High), a.Low < 0),
            Op.FloatFusedMultiplyAdd => FusedMultiplyAdd(term, a, b, c),
            Op.FloatRound => At(term, a.Low).Join(At(term, a.High)),
            _ => a,
        };
        return result with { MayBeNaN = result.MayBeNaN || a.MayBeNaN || b.MayBeNaN || c.MayBeNaN };
    }

    private static FloatRange Add(FloatRange a, FloatRange b) =>
        new(
            Or(a.Low + b.Low, double.NegativeInfinity),
            Or(a.High + b.High, double.PositiveInfinity),
            double.IsNaN(a.Low + b.High) || double.IsNaN(a.High + b.Low)
        );

    /// <summary>Zero times infinity is NaN, but its neighbours give zero, which no other corner may show.</summary>
    private static FloatRange Multiply(FloatRange a, FloatRange b) =>
        Corners(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High) with
        {
            MayBeNaN = (a.HasZero && b.HasInfinity) || (a.HasInfinity && b.HasZero),
        };

    private static FloatRange Divide(FloatRange a, FloatRange b) =>
        (b.HasZero ? FloatRange.Any : Corners(a.Low / b.Low, a.Low / b.High, a.High / b.Low, a.High / b.High)) with
        {
            MayBeNaN = (a.HasZero && b.HasZero) || (a.HasInfinity && b.HasInfinity),
        };

    private static FloatRange FusedMultiplyAdd(Term term, FloatRange a, FloatRange b, FloatRange c)
    {
        if (a.HasInfinity || b.HasInfinity || c.HasInfinity)
        {
            return FloatRange.Any;
        }

        var result = At(term, a.Low, b.Low, c.Low);
        for (var corner = 1; corner < 8; corner++)
        {
            result = result.Join(At(term, End(a, corner & 1), End(b, corner & 2), End(c, corner & 4)));
        }

        return result;

        static double End(FloatRange range, int upper) => upper == 0 ? range.Low : range.High;
    }

    private static Interval ToInteger(Term term, FloatRange a)
    {
        return (a.HasNumbers ? new Interval(Convert(a.Low), Convert(a.High)) : Interval.Empty).Join(
            a.MayBeNaN ? new(0, 0) : Interval.Empty
        );

        Int128 Convert(double value)
        {
            var whole = Interval.Whole(term.Width, term.Op == Op.FloatToSigned);
            return Int128.Clamp(Int128.CreateSaturating(value), whole.Low, whole.High);
        }
    }

    private static double Or(double value, double inPlaceOfNaN) => double.IsNaN(value) ? inPlaceOfNaN : value;

    private static FloatRange Corners(double a, double b, double c, double d) =>
        new(
            Math.Min(Math.Min(Or(a, 0), Or(b, 0)), Math.Min(Or(c, 0), Or(d, 0))),
            Math.Max(Math.Max(Or(a, 0), Or(b, 0)), Math.Max(Or(c, 0), Or(d, 0)))
        );

    private static FloatRange At(Term term, double a, double b = 0, double c = 0) =>
        Exactly(term, FloatRange.BitsOf(a, term.Width), FloatRange.BitsOf(b, term.Width), FloatRange.BitsOf(c, term.Width));

    private static FloatRange Exactly(Term term, ulong a, ulong b, ulong c) =>
        FloatRange.Of((ulong)BitVectors.Evaluate(term.Op, term.Width, term.Parameter, term[0].Width, a, b, c), term.Width);
}
