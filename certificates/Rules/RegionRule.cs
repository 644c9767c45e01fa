using Kinduct.Encoder.Intervals;
using Kinduct.Encoder.Regions;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Visits all regions. Interval arithmetic only proposes the range of each new value, and a solver has to confirm it.
/// </summary>
internal static class RegionRule
{
    public static IEnumerable<ObligationGroup> Obligations(Proof proof, RegionBounds bounds, IPacer pacer)
    {
        var obligations = new HashSet<Obligation>();
        var count = Partition.Of(proof.System) is { } partition
            ? new RegionAnalysis(partition, proof.Excluded.ToHashSet(), pacer).Explore(BoundsOf, int.MaxValue, Demand)
            : null;
        return count is null
            ? throw new RefusalException("every check passes in every region")
            : obligations.Select(obligation => ObligationGroup.Of([], [obligation]));

        Interval BoundsOf(Variable variable) =>
            bounds.ByVariable.TryGetValue(variable, out var range)
                ? new(Int128.CreateSaturating(range.Low), Int128.CreateSaturating(range.High))
                : Interval.Whole(variable.Width, signed: true);

        void Demand(RangeClaim claim)
        {
            pacer.Checkpoint();
            var words = $"{claim.Target.Name} stays within its bounds and regions";
            var premise = proof.System.Terms.All(claim.Ranges.Select(entry => Within(entry.Key, entry.Value)));
            obligations.Add(
                BoundsOf(claim.Target).Includes(claim.Result)
                    ? new Obligation(words, premise & !Within(claim.Value, claim.Result))
                    : throw new RefusalException(words)
            );
        }
    }

    private static Term Within(Term value, Interval range) =>
        value.Like(range.Low).SignedAtMost(value) & value.SignedAtMost(value.Like(range.High));
}
