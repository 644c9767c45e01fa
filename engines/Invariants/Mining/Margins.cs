using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// A comparison holds by some margin, and a loop that counts uses it up at a steady rate. Weighing two margins by each other's
/// rates gives a form that no turn changes, and a bound on it says that one lasts as long as the other. For "p &lt; size" in
/// "for (; i &lt; n; i++) p += 2", the form is size - p - 2 * (n - i), which has too many parts to be found by trying.
/// </summary>
internal static class Margins
{
    private const int MostMargins = 6;
    private const int ExpansionBudget = 16;

    public static IEnumerable<Guess> At(Location location, Vocabulary vocabulary, Samples samples)
    {
        if (location.Exits.FirstOrDefault(exit => exit.Target == location.Index) is not { } turn)
        {
            return [];
        }

        var after = new Substitution(location.Variables.Zip(turn.Values).ToDictionary());
        var margins = vocabulary
            .Conditions.Where(condition => condition.Op is Op.SignedLess or Op.UnsignedLess)
            .Select(comparison => MarginOf(comparison, after))
            .OfType<Margin>()
            .Take(MostMargins)
            .ToList();
        return from test in Traversal.Conjuncts(turn.Guard)
               from own in margins.Where(margin => margin.Comparison == test || margin.Comparison == !test)
               let inLoop = samples.Where(test)
               where inLoop.Count > 0
               from other in margins
               from guess in Outlasts(other, own, inLoop)
               select guess with
               {
                   Premise = test,
               };
    }

    private static IEnumerable<Guess> Outlasts(Margin first, Margin second, Samples samples)
    {
        var parts = first
            .Parts.Select(part => (part.Quantity, Scale: part.Scale * second.Rate))
            .Concat(second.Parts.Select(part => (part.Quantity, Scale: -part.Scale * first.Rate)))
            .AggregateBy(part => part.Quantity, BigInteger.Zero, (sum, part) => sum + part.Scale)
            .Where(part => !part.Value.IsZero)
            .Select(part => (part.Key, part.Value))
            .ToArray();
        var tie = (second.Offset * first.Rate) - (first.Offset * second.Rate);
        BigInteger[] slacks = [0, first.Rate, second.Rate, first.Rate * second.Rate, first.Rate + second.Rate];
        BigInteger[] thresholds = [.. slacks.SelectMany(slack => new[] { tie - slack, tie + slack }).Distinct().Order()];
        return parts.Length < 2 ? [] : Bounds.Around(new LinearForm(parts), samples, thresholds, trustsExtremes: false);
    }

    /// <summary>Null unless each turn adds the same to it, and that is not zero.</summary>
    private static Margin? MarginOf(Term comparison, Substitution after)
    {
        var (parts, offset, rate) = (new List<(Quantity, BigInteger)>(), BigInteger.Zero, BigInteger.Zero);
        foreach (var (monomial, coefficient) in Polynomial.Of(comparison[1] - comparison[0], ExpansionBudget).Coefficients)
        {
            var scale = BitVectors.ToSigned(coefficient, comparison[0].Width);
            if (monomial.Degree == 0)
            {
                offset = scale;
                continue;
            }

            var quantity =
                monomial.Factors[0] is { Op: Op.SignExtend or Op.ZeroExtend } extension
                    ? new Quantity(extension[0], extension.Op == Op.SignExtend)
                    : new Quantity(monomial.Factors[0], comparison.Op == Op.SignedLess);
            var change = Polynomial.Of(after.Apply(quantity.Term) - quantity.Term, ExpansionBudget);
            if (monomial.Degree > 1 || change.ToTerm() is not Constant step)
            {
                return null;
            }

            parts.Add((quantity, scale));
            rate += scale * step.Signed;
        }

        return rate.IsZero ? null : new Margin(comparison, parts, offset, rate);
    }

    private sealed record Margin(
        Term Comparison,
        List<(Quantity Quantity, BigInteger Scale)> Parts,
        BigInteger Offset,
        BigInteger Rate
    );
}
