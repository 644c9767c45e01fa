using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The float operators on 32 and 64 bits. The processor rounds as they do; only its NaNs have to be made canonical.
/// </summary>
internal static class HardwareFloats
{
    public static float Single(UInt128 bits) => BitConverter.UInt32BitsToSingle((uint)bits);

    public static double Double(UInt128 bits) => BitConverter.UInt64BitsToDouble((ulong)bits);

    public static ulong Bits(float value) => float.IsNaN(value) ? 0x7FC00000 : BitConverter.SingleToUInt32Bits(value);

    public static ulong Bits(double value) => double.IsNaN(value) ? 0x7FF8000000000000 : BitConverter.DoubleToUInt64Bits(value);

    public static bool Supports(Term term) =>
        term.Op switch
        {
            Op.FloatFromSigned or Op.FloatFromUnsigned => term.Width is 32 or 64 && term[0].Width <= 64,
            Op.FloatToSigned or Op.FloatToUnsigned => term.Width <= 64 && term[0].Width is 32 or 64,
            Op.FloatConvert => term.Width is 32 or 64 && term[0].Width is 32 or 64,
            _ => term[0].Width is 32 or 64,
        };

    /// <summary>The operators that have no instruction of their own.</summary>
    public static ulong Evaluate(Term term, ulong a, ulong b, ulong c)
    {
        var (operandWidth, isSingle) = (term[0].Width, term.Width == 32);
        var x = operandWidth == 32 ? Single(a) : Double(a);
        var signed = (long)(a << (64 - operandWidth)) >> (64 - operandWidth);
        var mask = ulong.MaxValue >> (64 - term.Width);
        return term.Op switch
        {
            Op.FloatNegate => a ^ (1UL << (operandWidth - 1)),
            Op.FloatAbsolute => a & (mask >> 1),
            Op.FloatIsNaN => double.IsNaN(x) ? 1UL : 0,
            Op.FloatSquareRoot => isSingle ? Bits(float.Sqrt(Single(a))) : Bits(double.Sqrt(x)),
            Op.FloatFusedMultiplyAdd => isSingle
                ? Bits(float.FusedMultiplyAdd(Single(a), Single(b), Single(c)))
                : Bits(double.FusedMultiplyAdd(x, Double(b), Double(c))),
            Op.FloatRound => Narrow(Round(x, (Rounding)term.Parameter)),
            Op.FloatConvert => Narrow(x),
            Op.FloatFromSigned => isSingle ? Bits((float)signed) : Bits((double)signed),
            Op.FloatFromUnsigned => isSingle ? Bits(FromUnsigned<float>(a)) : Bits(FromUnsigned<double>(a)),
            Op.FloatToSigned => (ulong)Math.Clamp(long.CreateSaturating(x), ~(long)(mask >> 1), (long)(mask >> 1)) & mask,
            Op.FloatToUnsigned => Math.Min(ulong.CreateSaturating(x), mask),
            _ => throw new ArgumentOutOfRangeException(nameof(term), term.Op, "has an instruction of its own"),
        };

        ulong Narrow(double value) => isSingle ? Bits((float)value) : Bits(value);
    }

    private static double Round(double value, Rounding rounding) =>
        rounding switch
        {
            Rounding.NearestEven => Math.Round(value),
            Rounding.NearestAway => Math.Round(value, MidpointRounding.AwayFromZero),
            Rounding.Down => Math.Floor(value),
            Rounding.Up => Math.Ceiling(value),
            _ => Math.Truncate(value),
        };

    /// <summary>Halving with a sticky bit rounds once, where a conversion by way of double would round twice.</summary>
    private static T FromUnsigned<T>(ulong value)
        where T : IFloatingPoint<T> =>
        (long)value >= 0
            ? T.CreateTruncating((long)value)
            : T.CreateTruncating((long)((value >> 1) | (value & 1))) * (T.One + T.One);
}
