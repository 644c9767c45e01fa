using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>
/// An IEEE 754 binary format, or the x87's 80 bits. The precision counts the leading bit. The x87 stores that bit; it is
/// written correctly and ignored on reading, where the exponent decides as in the other formats.
/// </summary>
public readonly record struct FloatFormat(int ExponentBits, int Precision, bool StoresLeadingBit = false)
{
    public int Width => ExponentBits + Precision + (StoresLeadingBit ? 1 : 0);

    public int FractionBits => Precision - 1;

    /// <summary>The position of the exponent field's lowest bit.</summary>
    public int ExponentShift => Width - 1 - ExponentBits;

    public int Bias => (1 << (ExponentBits - 1)) - 1;

    public BigInteger SignBit => BigInteger.One << (Width - 1);

    public BigInteger Infinity => Pack(false, (1 << ExponentBits) - 1, 0);

    /// <summary>The positive quiet NaN without a payload.</summary>
    public BigInteger NaN => Infinity | (BigInteger.One << (FractionBits - 1));

    public static FloatFormat Of(int width) =>
        width switch
        {
            16 => new(5, 11),
            32 => new(8, 24),
            64 => new(11, 53),
            80 => new(15, 64, StoresLeadingBit: true),
            128 => new(15, 113),
            _ => throw new ArgumentOutOfRangeException(nameof(width), width, "no float format has this width"),
        };

    public BigInteger Pack(bool negative, int exponentField, BigInteger fraction) =>
        (negative ? SignBit : 0)
        | ((BigInteger)exponentField << ExponentShift)
        | fraction
        | (StoresLeadingBit && exponentField != 0 ? BigInteger.One << FractionBits : 0);
}
