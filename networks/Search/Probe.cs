using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// Evaluates one rounded input, and reports it if it is a counterexample. Every guess and every model comes here.
/// </summary>
internal sealed class Probe(FixedNetwork network, Agenda agenda)
{
    /// <summary>Of the latest input.</summary>
    public Evaluation Evaluation { get; } = new(network);

    /// <summary>Whether the input, which is in the query's box, is certainly harmless.</summary>
    public bool Clears(Query query, long[] point)
    {
        agenda.Cancellation.ThrowIfCancellationRequested();
        var (region, format) = (query.Case.Region, network.Format);
        if (
            (Evaluation.Run(point) is null && !IsForbidden(query.Forbidden, Evaluation.Outputs))
            || !region.MayMeet(Array.ConvertAll(point, units => new Interval(units, units)), format)
        )
        {
            return true;
        }

        if (region.FindInput(point, format) is { } inputs)
        {
            agenda.Report(
                Counterexample.Confirm(network, query.Case, inputs)
                    ?? throw new InvalidOperationException("A counterexample of the search is not confirmed.")
            );
        }

        return false;
    }

    private static bool IsForbidden(Goal[][] forbidden, long[] outputs)
    {
        foreach (var goals in forbidden)
        {
            var met = 0;
            while (met < goals.Length && goals[met].Shortfall(outputs) <= 0)
            {
                met++;
            }

            if (met == goals.Length)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>A way of searching that works in short steps, so that several can share a thread.</summary>
internal interface IStrategy
{
    /// <summary>False if there is nothing to do for now.</summary>
    bool Step();
}
