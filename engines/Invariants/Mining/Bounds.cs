using System.Numerics;
using Kinduct.Engines.Invariants.Checking;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// Upper bounds on linear forms. A bound that fails climbs to the next threshold that admits the counterexample, as in widening
/// with thresholds, so a whole ladder of bounds costs the solver one condition at a time.
/// </summary>
internal static class Bounds
{
    private const int Repetitions = 3;
    private const int LargestObservedBound = 1 << 10;
    private const int LargestRatio = 1 << 16;

    /// <summary>After so many rungs a bound skips every other one, and so on, or a counter would visit every constant.</summary>
    private const int PatientRungs = 6;

    /// <summary>Bounds on both sides. The thresholds are in ascending order.</summary>
    public static IEnumerable<Guess> Around(LinearForm form, Samples samples, BigInteger[] thresholds, bool trustsExtremes)
    {
        var values = form.ValuesIn(samples);
        BigInteger[] mirrored = [.. thresholds.Reverse().Select(BigInteger.Negate)];
        return Above(form, values, thresholds, trustsExtremes)
            .Concat(Above(form.Negated, Array.ConvertAll(values, BigInteger.Negate), mirrored, trustsExtremes));
    }

    /// <summary>x &lt;= k * y, for a sum whose terms are bounded and whose number y counts.</summary>
    public static IEnumerable<Guess> Ratio(Quantity x, Quantity y, Samples samples, IEnumerable<BigInteger> constants)
    {
        var ratio = BigInteger.Zero;
        foreach (var (a, b) in samples[x.Term].Select(x.Read).Zip(samples[y.Term].Select(y.Read)))
        {
            if (b.Sign < 0 || (b.IsZero && a.Sign > 0))
            {
                return [];
            }

            ratio = b.IsZero ? ratio : BigInteger.Max(ratio, (a + b - 1) / b);
        }

        return ratio < 2
            ? []
            : constants
                .Where(constant => constant >= ratio)
                .Order()
                .Take(1)
                .Concat([ratio, (BigInteger.One << (int)ratio.GetBitLength()) - 1])
                .Distinct()
                .Where(scale => scale <= LargestRatio)
                .Select(scale => new Guess(new LinearForm((x, 1), (y, -scale)).AtMost(0)));
    }

    private static IEnumerable<Guess> Above(LinearForm form, BigInteger[] values, BigInteger[] thresholds, bool trustsExtremes)
    {
        var greatest = values.Max();
        var isSettled = values.Count(value => value == greatest) >= Math.Min(Repetitions, values.Length);
        return trustsExtremes && isSettled && BigInteger.Abs(greatest) <= LargestObservedBound
            ? At(form, greatest, thresholds, 0)
            : Climb(form, greatest, thresholds, 0);
    }

    private static IEnumerable<Guess> Climb(LinearForm form, BigInteger value, BigInteger[] thresholds, int rung)
    {
        var place = Array.FindIndex(thresholds, threshold => threshold >= value);
        return place < 0
            ? []
            : At(form, thresholds[Math.Min(place + Math.Max(0, rung - PatientRungs), thresholds.Length - 1)], thresholds, rung);
    }

    private static IEnumerable<Guess> At(LinearForm form, BigInteger bound, BigInteger[] thresholds, int rung) =>
        bound >= form.Greatest
            ? []
            : [new Guess(form.AtMost(bound), state => Climb(form, form.ValueIn(state), thresholds, rung + 1))];
}
