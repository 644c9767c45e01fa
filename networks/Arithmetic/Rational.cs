using System.Globalization;
using System.Numerics;

namespace Kinduct.Networks.Arithmetic;

/// <summary>
/// An exact fraction in lowest terms. A decimal read as a double could round to the wrong fixed-point neighbour.
/// </summary>
public readonly record struct Rational : IComparable<Rational>
{
    private const int LongestText = 400,
        LargestExponent = 400;

    /// <summary>Less one, so that the default value is zero.</summary>
    private readonly BigInteger denominator;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, this.denominator) = (numerator / divisor, (denominator / divisor) - 1);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominator + 1;

    public int Sign => Numerator.Sign;

    public BigInteger Floor => BigInteger.DivRem(Numerator, Denominator, out var rest) - (rest.Sign < 0 ? 1 : 0);

    public BigInteger Ceiling => -(-this).Floor;

    public Rational Magnitude => Sign < 0 ? -this : this;

    public static implicit operator Rational(long value) => new(value, 1);

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator);

    public static Rational operator +(Rational a, Rational b) =>
        new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The exact value of a finite double.</summary>
    public static Rational Of(double value)
    {
        var exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        var significand = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent < 0 ? new(significand, BigInteger.One << -exponent) : new(significand << exponent, 1);
    }

    /// <summary>A decimal such as <c>-1.5e-3</c>, or null.</summary>
    public static Rational? Parse(ReadOnlySpan<char> text)
    {
        var exponent = 0;
        if (text.IndexOfAny('e', 'E') is var e and >= 0)
        {
            if (!int.TryParse(text[(e + 1)..], NumberStyles.AllowLeadingSign, null, out exponent))
            {
                return null;
            }

            text = text[..e];
        }

        var isNegative = text is ['-', ..];
        text = text is ['-' or '+', ..] ? text[1..] : text;
        var point = text.IndexOf('.');
        var digits = point < 0 ? text : string.Concat(text[..point], text[(point + 1)..]);
        if (
            digits.Length is 0 or > LongestText
            || digits.ContainsAnyExceptInRange('0', '9')
            || exponent is < -LargestExponent or > LargestExponent
        )
        {
            return null;
        }

        exponent -= point < 0 ? 0 : digits.Length - point;
        var (value, scale) = (BigInteger.Parse(digits) * (isNegative ? -1 : 1), BigInteger.Pow(10, Math.Abs(exponent)));
        return exponent < 0 ? new Rational(value, scale) : new Rational(value * scale, 1);
    }

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>Right to within 2^-64 and one unit in the last place.</summary>
    public double ToDouble() => Math.ScaleB((double)((Numerator << 64) / Denominator), -64);

    /// <summary>The exact decimal, or a fraction where there is none.</summary>
    public override string ToString()
    {
        var places = (int)Denominator.GetBitLength();
        var scaled = BigInteger.DivRem(BigInteger.Abs(Numerator) * BigInteger.Pow(10, places), Denominator, out var rest);
        var digits = scaled.ToString().PadLeft(places + 1, '0');
        return rest.IsZero
            ? $"{(Sign < 0 ? "-" : "")}{digits[..^places]}.{digits[^places..]}".TrimEnd('0').TrimEnd('.')
            : $"{Numerator}/{Denominator}";
    }
}
