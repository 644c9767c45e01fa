namespace Kinduct.Encoder.Intervals;

/// <summary>
/// A range of floats by value, so the two zeros count as one, and perhaps NaN. Doubles hold the ends for 32 bits too. Without
/// numbers, the ends are infinity and minus infinity, which joins need no case for.
/// </summary>
public readonly record struct FloatRange(double Low, double High, bool MayBeNaN = false)
{
    public static FloatRange Any => new(double.NegativeInfinity, double.PositiveInfinity, true);

    public static FloatRange NaN => new(double.PositiveInfinity, double.NegativeInfinity, true);

    public bool HasNumbers => Low <= High;

    public bool HasZero => Low <= 0 && High >= 0;

    public bool HasInfinity => double.IsNegativeInfinity(Low) || double.IsPositiveInfinity(High);

    public static bool Supports(int width) => width is 32 or 64;

    public static double ValueOf(ulong bits, int width) =>
        width == 32 ? BitConverter.UInt32BitsToSingle((uint)bits) : BitConverter.UInt64BitsToDouble(bits);

    public static ulong BitsOf(double value, int width) =>
        width == 32 ? BitConverter.SingleToUInt32Bits((float)value) : BitConverter.DoubleToUInt64Bits(value);

    public static FloatRange Of(ulong bits, int width) =>
        !Supports(width) ? Any
        : ValueOf(bits, width) is var value && double.IsNaN(value) ? NaN
        : new(value, value);

    public static FloatRange Below(double bound, bool strictly, int width) =>
        !strictly ? new(double.NegativeInfinity, bound)
        : double.IsNegativeInfinity(bound) ? NaN with { MayBeNaN = false }
        : new(double.NegativeInfinity, width == 32 ? float.BitDecrement((float)bound) : double.BitDecrement(bound));

    public static FloatRange Above(double bound, bool strictly, int width) => -Below(-bound, strictly, width);

    public static FloatRange operator -(FloatRange a) => new(-a.High, -a.Low, a.MayBeNaN);

    public bool Includes(FloatRange other) => Low <= other.Low && other.High <= High && (MayBeNaN || !other.MayBeNaN);

    public FloatRange Join(FloatRange other) =>
        new(Math.Min(Low, other.Low), Math.Max(High, other.High), MayBeNaN || other.MayBeNaN);

    public FloatRange Meet(FloatRange other)
    {
        var common = new FloatRange(Math.Max(Low, other.Low), Math.Min(High, other.High), MayBeNaN && other.MayBeNaN);
        return common.HasNumbers ? common : NaN with { MayBeNaN = common.MayBeNaN };
    }

    /// <summary>Rounds the ends to the nearest of the width, as a conversion rounds each member.</summary>
    public FloatRange Round(int width) => width == 32 ? new((float)Low, (float)High, MayBeNaN) : this;
}
