using System.Numerics;
using System.Runtime.CompilerServices;

namespace Kinduct.Networks.Arithmetic;

public enum Rounding
{
    /// <summary>Ties go to the even neighbour.</summary>
    Nearest,
    Floor,
}

/// <summary>
/// Two's complement with the sign among the integer bits. A number is held as a count of units of 2^-F. Both roundings are
/// monotone, which is what makes intervals exact about them: the ends of a range round to the ends of the rounded range.
/// </summary>
public readonly record struct FixedFormat(int IntegerBits, int FractionBits, Rounding Rounding)
{
    /// <summary>So that a product fits in 64 bits, here and in the C that we write.</summary>
    public const int MostBits = 32;

    public int Bits => IntegerBits + FractionBits;

    public long One => 1L << FractionBits;

    public long Largest => (1L << (Bits - 1)) - 1;

    public long Smallest => -Largest - 1;

    /// <summary>Reads <c>I.F</c>, or returns null.</summary>
    public static FixedFormat? Parse(string text, Rounding rounding) =>
        text.Split('.') is [var first, var second]
        && byte.TryParse(first, out var integer)
        && byte.TryParse(second, out var fraction)
        && integer >= 1
        && integer + fraction <= MostBits
            ? new FixedFormat(integer, fraction, rounding)
            : null;

    public bool Fits(long units) => units >= Smallest && units <= Largest;

    public Rational ValueOf(long units) => new(units, One);

    /// <summary>Whatever is beyond the format becomes the first number beyond it.</summary>
    public long Round(Rational value)
    {
        var scaled = new Rational(value.Numerator << FractionBits, value.Denominator);
        var floor = scaled.Floor;
        var aboveHalf = (2 * (scaled.Numerator - (floor * scaled.Denominator))).CompareTo(scaled.Denominator);
        var roundsUp = Rounding == Rounding.Nearest && (aboveHalf > 0 || (aboveHalf == 0 && !floor.IsEven));
        return (long)BigInteger.Clamp(roundsUp ? floor + 1 : floor, Smallest - 1, Largest + 1);
    }

    /// <summary>The rounded product, which may not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Multiply(long a, long b)
    {
        var product = a * b;
        return Rounding == Rounding.Floor || FractionBits == 0
            ? product >> FractionBits
            : (product + (One >> 1) - 1 + ((product >> FractionBits) & 1)) >> FractionBits;
    }

    public override string ToString() => $"{IntegerBits}.{FractionBits}";
}
