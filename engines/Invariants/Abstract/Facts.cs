using System.Numerics;
using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>An abstract value as simple conditions on a term, without those that others among them plainly imply.</summary>
internal static class Facts
{
    public static IEnumerable<Term> Of(Term x, AbstractValue value)
    {
        if (x.Sort.IsArray || x.Width > AbstractValue.MaxWidth)
        {
            return [];
        }

        IEnumerable<Term> facts = value.Members switch
        {
            [var only] => [x.Equal(only)],
            { } members when members.Length <= Int128.Min(Length(value.Unsigned), Length(value.Signed)) =>
            [
                x.Factory.Any(members.Select(member => x.Equal(member))),
                .. Bounds(x, value),
            ],
            not null => Bounds(x, value),
            null => [.. Bounds(x, value), Pattern(x, value), Stride(x, value), .. AsFloat(x, value.Float)],
        };
        return facts.Where(fact => !fact.IsTrue).Distinct();
    }

    private static Int128 Length(Interval range) => range.High - range.Low;

    /// <summary>
    /// A range within one half reads the same both ways. One that is not negative needs the signed reading alone.
    /// </summary>
    private static IEnumerable<Term> Bounds(Term x, AbstractValue value)
    {
        var (signed, unsigned) = (value.Signed, value.Unsigned);
        yield return x.Like(signed.Low).SignedAtMost(x);
        yield return x.SignedAtMost(x.Like(signed.High));
        if (signed.Low < 0 && signed.High >= 0)
        {
            yield return x.Like(unsigned.Low).UnsignedAtMost(x);
            yield return x.UnsignedAtMost(x.Like(unsigned.High));
        }
    }

    private static Term Pattern(Term x, AbstractValue value)
    {
        var varying = AbstractValue.MaskOf(64 - (int)ulong.LeadingZeroCount((ulong)(value.Unsigned.Low ^ value.Unsigned.High)));
        var bits = value.Bits.Only(varying);
        return (x & x.Like(bits.Known)).Equal(bits.Ones);
    }

    /// <summary>The distance from the lower bound never wraps. Powers of two are part of the pattern.</summary>
    private static Term Stride(Term x, AbstractValue value)
    {
        var (modulus, first) = (value.Congruence.Modulus, value.Congruence.Tighten(value.Signed).Low);
        return modulus < 3 || long.IsPow2(modulus) || (ulong)modulus > value.Mask
            ? x.Factory.True
            : (x - (BigInteger)first).Apply(Op.UnsignedRemainder, x.Like(modulus)).Equal(0);
    }

    /// <summary>The bounds are negated comparisons, which NaN satisfies too.</summary>
    private static IEnumerable<Term> AsFloat(Term x, FloatRange range)
    {
        if (!range.HasNumbers || !range.MayBeNaN)
        {
            yield return range.MayBeNaN ? x.IsNaN() : !x.IsNaN();
        }

        if (range.HasNumbers && !double.IsNegativeInfinity(range.Low))
        {
            yield return !x.Test(Op.FloatLess, x.Like(FloatRange.BitsOf(range.Low, x.Width)));
        }

        if (range.HasNumbers && !double.IsPositiveInfinity(range.High))
        {
            yield return !x.Like(FloatRange.BitsOf(range.High, x.Width)).Test(Op.FloatLess, x);
        }
    }
}
