using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>
/// Widening with thresholds (Blanchet et al., "A static analyzer for large safety-critical software"). A bound that moves
/// jumps to the next constant that the variable meets, or to the next power of two: a filter is stable within any bound that is
/// large enough. The more often a variable has been widened, the fewer the stops, down to none, so the analysis ends.
/// </summary>
internal sealed class Widening(Thresholds thresholds)
{
    /// <summary>From this age on, only powers of two are stops.</summary>
    public const int Impatient = 24;

    private const int Hopeless = 40;
    private const int IntegerStride = 8;

    /// <summary>
    /// Includes <paramref name="joined"/>, which includes <paramref name="old"/>. The age counts earlier widenings.
    /// </summary>
    public AbstractValue Widen(Variable variable, AbstractValue old, AbstractValue joined, int age)
    {
        if (age >= Hopeless || joined.Width == 1)
        {
            return AbstractValue.Any(joined.Width);
        }

        var (integers, reals) = age < Impatient ? thresholds.Of(variable) : ([], []);
        var (before, after, stride) = (old.Float, joined.Float, 1 << Math.Min(age / 3, 11));
        var (unsigned, signed) = (Stretch(signed: false), Stretch(signed: true));

        // The leading bits only repeat the bounds, and would give way one a turn.
        var kept =
            unsigned == joined.Unsigned && signed == joined.Signed
                ? ulong.MaxValue
                : AbstractValue.MaskOf(64 - (int)ulong.LeadingZeroCount(~joined.Bits.Known & joined.Mask));
        return (
            joined with
            {
                Members = null,
                Unsigned = unsigned,
                Signed = signed,
                Bits = joined.Bits.Only(kept),
                Float = after.Join(
                    new FloatRange(
                        after.Low < before.Low ? -Above(-after.Low, reals, stride) : after.Low,
                        after.High > before.High ? Above(after.High, reals, stride) : after.High
                    ).Round(joined.Width)
                ),
            }
        ).Reduce()!;

        Interval Stretch(bool signed)
        {
            var (from, to) = (old.Range(signed), joined.Range(signed));
            return Interval
                .Whole(joined.Width, signed)
                .Meet(
                    new(
                        to.Low < from.Low ? Below(to.Low, integers) : to.Low,
                        to.High > from.High ? Above(to.High, integers) : to.High
                    )
                );
        }
    }

    private static Int128 Above(Int128 bound, Int128[] stops)
    {
        var place = Array.BinarySearch(stops, bound) is var found && found < 0 ? ~found : found;
        return place < stops.Length ? Int128.Min(stops[place], PowerAbove(bound)) : PowerAbove(bound);
    }

    private static Int128 Below(Int128 bound, Int128[] stops)
    {
        var place = Array.BinarySearch(stops, bound) is var found && found < 0 ? ~found - 1 : found;
        return place >= 0 ? Int128.Max(stops[place], ~PowerAbove(~bound)) : ~PowerAbove(~bound);
    }

    /// <summary>
    /// The greatest value of the smallest whole number of bytes that reaches the bound; for a negative one, zero.
    /// </summary>
    private static Int128 PowerAbove(Int128 bound) =>
        bound < 0
            ? 0
            : (Int128.One << ((128 - (int)Int128.LeadingZeroCount(bound) + IntegerStride - 1) / IntegerStride * IntegerStride))
                - 1;

    private static double Above(double bound, double[] stops, int stride)
    {
        var power = bound <= 0 ? 0 : Math.Pow(2, Math.Ceiling(Math.Max(Math.Log2(bound), 0) / stride) * stride);
        var place = Array.BinarySearch(stops, bound) is var found && found < 0 ? ~found : found;
        return place < stops.Length ? Math.Min(stops[place], power) : power;
    }
}
