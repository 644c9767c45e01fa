using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>
/// A finite number on its way to a float. The exponent is signed and biased, and belongs to the top bit of the significand,
/// which need not be set. The lowest bit may be sticky: it stands for all that was cut off below it, which is enough to round
/// correctly as long as it stays two places below the precision.
/// </summary>
internal readonly record struct Unrounded(Term Sign, Term Exponent, Term Significand)
{
    /// <summary>Shifts the top bit into place. The exponent of a zero ends up arbitrary.</summary>
    public Unrounded Normalize() => ShiftUp(stopAtSubnormal: false, Significand.Width - 1);

    /// <summary>Shifts the top bit into place, but not past the exponent 1, where the subnormal numbers are.</summary>
    public Unrounded NormalizeInRange(int longestShift = int.MaxValue) =>
        ShiftUp(stopAtSubnormal: true, Math.Min(longestShift, Significand.Width - 1));

    /// <summary>Pads the significand below, or folds its tail into a sticky bit.</summary>
    public Unrounded WithWidth(int width)
    {
        var cut = Significand.Width - width;
        return cut == 0
            ? this
            : this with
            {
                Significand =
                    cut < 0
                        ? Significand.Concat(Sign.Factory.Constant(-cut, 0))
                        : Significand.Extract(cut + 1, width - 1).Concat(!Significand.Extract(0, cut + 1).Equal(0)),
            };
    }

    /// <summary>Raises an exponent below 1 to 1, and keeps only the bits that rounding to the format needs.</summary>
    public Unrounded Denormalize(FloatFormat format)
    {
        var isTiny = Exponent.SignedLess(Exponent.Like(1));
        var distance = isTiny.Ite(-Exponent + 1, Exponent.Like(0));
        return new Unrounded(
            Sign,
            isTiny.Ite(Exponent.Like(1), Exponent),
            ShiftDownSticky(WithWidth(format.Precision + 2).Significand, distance)
        );
    }

    /// <summary>
    /// The nearest float, ties to even, of a number whose top bit is set unless it is zero or its exponent is 1. A carry out of
    /// the fraction runs into the exponent field, which is right for subnormal numbers and for overflow too.
    /// </summary>
    public Term Round(FloatFormat format, Term isNaN, Term isInfinite)
    {
        var bits = WithWidth(format.Precision + 2).Significand;
        var leading = bits.Bit(format.Precision + 1);
        var field = Exponent.Extract(0, format.ExponentBits);
        var truncated = leading.Ite(field, field.Like(0)).Concat(bits.Extract(2, format.FractionBits));
        var up = bits.Bit(1) & (bits.Bit(0) | bits.Bit(2));
        var overflows = leading & Exponent.Like((1 << format.ExponentBits) - 2).SignedLess(Exponent);
        var infinity = truncated.Like(BitVectors.Ones(format.ExponentBits) << format.FractionBits);
        var magnitude = (isInfinite | overflows).Ite(infinity, truncated + up.Resize(truncated.Width));
        return isNaN.Ite(Sign.Factory.Constant(format.Width, format.NaN), FloatParts.Pack(format, Sign, magnitude));
    }

    /// <summary>A logical shift by an unsigned distance of any width.</summary>
    public static Term ShiftDown(Term value, Term distance)
    {
        var width = Math.Max(value.Width, distance.Width);
        return value.Resize(width).Apply(Op.LogicalShiftRight, distance.Resize(width)).Resize(value.Width);
    }

    /// <summary>The same, with every bit that is shifted out gathered in the lowest one.</summary>
    public static Term ShiftDownSticky(Term value, Term distance)
    {
        var width = value.Width;
        var stages = Math.Min(distance.Width, BitOperations.Log2((uint)width - 1) + 1);
        var isFar = stages < distance.Width ? !distance.Extract(stages, distance.Width - stages).Equal(0) : value.Factory.False;
        Term sticky = value.Factory.False;
        for (var stage = stages - 1; stage >= 0; stage--)
        {
            var (step, shifts) = (1 << stage, distance.Bit(stage) | isFar);
            sticky |= shifts & !value.Extract(0, step).Equal(0);
            value = shifts.Ite(value.Extract(step, width - step).Resize(width), value);
        }

        return value.Extract(1, width - 1).Concat(value.Bit(0) | sticky);
    }

    private Unrounded ShiftUp(bool stopAtSubnormal, int longestShift)
    {
        var (exponent, bits, width) = (Exponent, Significand, Significand.Width);
        for (var step = longestShift == 0 ? 0 : 1 << BitOperations.Log2((uint)longestShift); step > 0; step /= 2)
        {
            var shifts = bits.Extract(width - step, step).Equal(0);
            if (stopAtSubnormal)
            {
                shifts &= exponent.Like(step).SignedLess(exponent);
            }

            bits = shifts.Ite(bits.Extract(0, width - step).Concat(Sign.Factory.Constant(step, 0)), bits);
            exponent += shifts.Ite(exponent.Like(-step), exponent.Like(0));
        }

        return new Unrounded(Sign, exponent, bits);
    }
}
