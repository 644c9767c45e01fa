using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Kinduct.Engines.Equivalence;

/// <summary>
/// Decides a pair, cheapest attempt first: merging by rewriting alone, a short simulation, merging with a solver, and then the
/// usual engines on what is left. A failure counts only once it has been replayed on the product, in which nothing is merged.
/// </summary>
public sealed class PairVerifier(ProgramPair pair, EngineOptions options, IProgressObserver? observer, TimeSpan time)
{
    private const double SimulationShare = 0.1,
        MergingShare = 0.2;

    private static readonly TimeSpan LongestSimulation = TimeSpan.FromSeconds(2);

    public Outcome Verify(CancellationToken deadline)
    {
        try
        {
            return Merged(deadline) ?? Verifier.Verify(pair.Product, options, observer, deadline);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            return new Unknown(Unknown.Timeout, 0);
        }
    }

    private static bool MayDiffer(Program? program) => program?.Sites.Any(site => site.Kind == CheckKind.Equivalence) != false;

    private static CancellationTokenSource Within(TimeSpan span, CancellationToken deadline)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        source.CancelAfter(span);
        return source;
    }

    /// <summary>Null where the product must be searched as it is.</summary>
    private Outcome? Merged(CancellationToken deadline)
    {
        var start = Stopwatch.GetTimestamp();
        if (
            SideSystem.Of(pair.Left, [.. pair.Values.Select(value => value.Left)]) is not { } left
            || SideSystem.Of(pair.Right, [.. pair.Values.Select(value => value.Right)]) is not { } right
        )
        {
            return null;
        }

        observer?.OnStage("the two systems", Stopwatch.GetElapsedTime(start));
        var merged = Merge("merging by rewriting", null);
        if (MayDiffer(merged) && options.Engine == EngineKind.Portfolio)
        {
            using var brief = Within(
                time * SimulationShare < LongestSimulation ? time * SimulationShare : LongestSimulation,
                deadline
            );
            if (
                Verifier.Verify(pair.Product, options with { Engine = EngineKind.Simulate }, null, brief.Token)
                is not Unknown
                    and var found
            )
            {
                return found;
            }
        }

        if (MayDiffer(merged))
        {
            using var limit = Within(time * MergingShare, deadline);
            merged = Merge("merging with a solver", new TermComparer(pair.Product.Terms, options.Solver, limit.Token)) ?? merged;
        }

        return merged is null
            ? null
            : Verifier.Verify(merged, options, observer, deadline) switch
            {
                Unsafe failure => Replayed(failure.Trace, deadline) is { Site.Kind: not CheckKind.Unsupported } trace
                    ? new Unsafe(trace)
                    : null,
                Unknown { Trace: { } trace } unknown => Replayed(trace, deadline) is { Site.Kind: CheckKind.Unsupported } same
                    ? unknown with
                    {
                        Trace = same,
                    }
                    : null,
                var outcome => outcome,
            };

        Program? Merge(string stage, TermComparer? comparer)
        {
            var begin = Stopwatch.GetTimestamp();
            var locations = new Lockstep(pair, left, right, comparer).Explore(deadline);
            observer?.OnStage(stage, Stopwatch.GetElapsedTime(begin));
            return locations is null ? null : MergedProgram.Of(locations, pair, left);
        }
    }

    private Trace? Replayed(Trace trace, CancellationToken deadline) =>
        trace is { Run: { } run, Leaps.Count: 0 } ? Replay.Of(pair.Product, run, deadline.ThrowIfCancellationRequested) : null;
}
