using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports;

/// <summary>C constants with exactly the given bits, for a compiler to read.</summary>
internal static class ValueLiterals
{
    public static string Of(BigInteger bits, ScalarType type) =>
        type.Kind == ScalarKind.Float ? Float(bits, type.Bits) : Integer(bits, type.Bits, type.Kind == ScalarKind.Signed);

    public static string Integer(BigInteger bits, int width, bool signed)
    {
        var value = signed ? BitVectors.ToSigned(bits, width) : bits;
        var suffix = (signed || width < 32 ? "" : "U") + (width > 32 ? "LL" : "");
        return width > 64 && BigInteger.Abs(value) > long.MaxValue
                ? $"((unsigned __int128){bits >> 64}ULL << 64 | {BitVectors.Wrap(bits, 64)}ULL)"
            : width is 32 or 64 && value == BitVectors.SignedMin(width) ? $"({value + 1}{suffix} - 1)"
            : $"{value}{suffix}";
    }

    public static string Float(BigInteger bits, int width)
    {
        var (fractionBits, suffix) = width switch
        {
            16 => (10, "f16"),
            32 => (23, "f"),
            64 => (52, ""),
            80 => (63, "l"),
            _ => (112, "q"),
        };
        var exponentBits = width == 80 ? 15 : width - 1 - fractionBits;
        var exponent = (int)BitVectors.Wrap(bits >> (width - 1 - exponentBits), exponentBits);
        var fraction = BitVectors.Wrap(bits, fractionBits);
        var sign = (bits >> (width - 1)).IsZero ? "" : "-";
        if (exponent == (1 << exponentBits) - 1)
        {
            var (variant, isQuiet) = (width == 128 ? "f128" : suffix, !(fraction >> (fractionBits - 1)).IsZero);
            return fraction.IsZero
                ? $"{sign}__builtin_inf{variant}()"
                : $"{sign}__builtin_nan{(isQuiet ? "" : "s")}{variant}(\"0x{BitVectors.Wrap(fraction, fractionBits - 1):x}\")";
        }

        var significand = exponent == 0 ? fraction : fraction + (BigInteger.One << fractionBits);
        var power = Math.Max(exponent, 1) - ((1 << (exponentBits - 1)) - 1) - fractionBits;
        return width is 32 or 64 ? CLiterals.Float(bits, width) + suffix : $"{sign}0x{significand:x}p{power}{suffix}";
    }
}
