using System.Numerics;
using Kinduct.Encoder.Intervals;
using Kinduct.Encoder.Regions;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>Searches the regions again and again, with bounds that grow to round numbers, until no value leaves them.</summary>
internal sealed class RegionSearch : IWorker
{
    private const int MostStates = 50_000;

    public void Run(WorkerContext context)
    {
        if (Partition.Of(context.System) is not { } partition)
        {
            return;
        }

        var excluded = context.Facts.Impossible;
        var analysis = new RegionAnalysis(partition, excluded, context.Pacer);
        var (bounds, hasGrown) = (new Dictionary<Variable, Interval>(), true);
        int? count = 0;
        while (hasGrown && count is not null)
        {
            hasGrown = false;
            count = analysis.Explore(variable => bounds[variable], MostStates, Admit);
        }

        if (count is { } states)
        {
            var found = bounds.ToDictionary(one => one.Key, one => ((BigInteger)one.Value.Low, (BigInteger)one.Value.High));
            context.Facts.ReportSearch(context.Name, ProofMethod.Regions, states, new RegionBounds(found), excluded);
        }

        void Admit(RangeClaim claim)
        {
            context.Checkpoint();
            var old = bounds.GetValueOrDefault(claim.Target, Interval.Empty);
            if (old.IsEmpty || !old.Includes(claim.Result))
            {
                var rounded = new Interval(-RoundUp(-claim.Result.Low), RoundUp(claim.Result.High));
                bounds[claim.Target] = old.Join(rounded).Meet(Interval.Whole(claim.Target.Width, signed: true));
                hasGrown = true;
            }
        }
    }

    /// <summary>To one significant digit, and no lower than zero.</summary>
    private static Int128 RoundUp(Int128 value)
    {
        Int128 unit = 1;
        while (unit * 10 < value)
        {
            unit *= 10;
        }

        return Int128.Max(0, (value + unit - 1) / unit * unit);
    }
}
