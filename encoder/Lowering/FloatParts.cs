using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>The fields and classes of a float's bit pattern.</summary>
internal readonly record struct FloatParts(Term Bits)
{
    public FloatFormat Format => FloatFormat.Of(Bits.Width);

    public Term Sign => Bits.Bit(Bits.Width - 1);

    public Term Field => Bits.Extract(Format.ExponentShift, Format.ExponentBits);

    public Term Fraction => Bits.Extract(0, Format.FractionBits);

    /// <summary>The exponent field above the fraction, which orders numbers by absolute value.</summary>
    public Term Magnitude => Field.Concat(Fraction);

    public Term IsNaN => Field.Equal(-1) & !Fraction.Equal(0);

    public Term IsInfinite => Field.Equal(-1) & Fraction.Equal(0);

    public Term IsZero => Field.Equal(0) & Fraction.Equal(0);

    public Term Significand => (!Field.Equal(0)).Concat(Fraction);

    /// <summary>The value where it is finite, with room in the exponent for a product or a quotient.</summary>
    public Unrounded Finite => Unpack(Format.ExponentBits + 3);

    public Unrounded Unpack(int exponentWidth) =>
        new(
            Sign,
            Field.Extract(1, Format.ExponentBits - 1).Concat(Field.Bit(0) | Field.Equal(0)).Resize(exponentWidth),
            Significand
        );

    public static Term Pack(FloatFormat format, Term sign, Term magnitude)
    {
        if (!format.StoresLeadingBit)
        {
            return sign.Concat(magnitude);
        }

        var field = magnitude.Extract(format.FractionBits, format.ExponentBits);
        return sign.Concat(field).Concat(!field.Equal(0)).Concat(magnitude.Extract(0, format.FractionBits));
    }
}
