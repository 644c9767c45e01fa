using System.Diagnostics;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Sites;

/// <summary>Which sites to decide, and what a failure does to a run.</summary>
/// <param name="Sites">A run is discarded where a check that is not among them fails.</param>
public sealed record SiteQuery(IReadOnlyCollection<CheckSite> Sites)
{
    /// <summary>
    /// Whether runs go on through the other checks, as through the goals of a test suite. Otherwise only a run's first failure
    /// counts. The run of a trace then fails at its site in the program that has only that check.
    /// </summary>
    public bool RunsGoOn { get; init; }

    /// <summary>Hears of each site once, as it is decided. Calls come from any thread, one at a time.</summary>
    public Action<SiteResult>? OnResult { get; init; }
}

/// <summary>A result for each site in source order, and what they say about the program.</summary>
public sealed record SiteOutcome(Outcome Outcome, IReadOnlyList<SiteResult> Sites)
{
    /// <summary>Why some sites are unknown, also where another has failed.</summary>
    public Unknown? Obstacle { get; init; }
}

/// <summary>
/// Gives every check site its own verdict, on one system. Most sites of a real program are easy, each for one of a few reasons,
/// so the methods that settle many at once go first, and the whole portfolio sees only slices for what is left.
/// </summary>
public static class SiteVerifier
{
    private const double MostMemoryShare = 0.9;

    private static readonly TimeSpan MemoryTick = TimeSpan.FromMilliseconds(50);

    /// <summary>At the deadline, and close to the memory limit, it returns what it has.</summary>
    public static SiteOutcome Verify(
        Program program,
        SiteQuery query,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        var chosen = query.Sites.Concat(program.Sites.Where(site => site.Kind == CheckKind.Unsupported)).ToHashSet();
        program = CheckSelection.Keep(program, chosen.Contains, assumeOthers: !query.RunsGoOn);
        program = query.RunsGoOn ? CheckSelection.MakeOptional(program, site => site.Kind != CheckKind.Unsupported) : program;
        var start = Stopwatch.GetTimestamp();
        var system = SystemBuilder.Build(Optimizer.Optimize(program), options.Blocks);
        observer?.OnStage("transition system", Stopwatch.GetElapsedTime(start));

        var board = new SiteBoard(program, system, chosen, query);
        using var coordinator = new Coordinator(program, system, options, observer, deadline);
        board.Finished += () => coordinator.Conclude(new Unknown("every site is decided", 0));
        using var watch = new Timer(_ => StopBeforeMemoryLimit(coordinator), null, MemoryTick, MemoryTick);
        var end = coordinator.Run([.. Workers(board, options).Where(worker => !options.Excluded.Contains(worker.Name))]);
        return board.Close(end as Unknown);
    }

    private static void StopBeforeMemoryLimit(Coordinator coordinator)
    {
        if (Environment.WorkingSet > coordinator.Options.MemoryBytes * MostMemoryShare)
        {
            coordinator.Conclude(new Unknown(Unknown.MemoryLimit, 0));
        }
    }

    private static IEnumerable<Coordination.Assignment> Workers(SiteBoard board, EngineOptions options)
    {
        var (slices, isPortfolio) = (new SliceSearch(board), options.Engine == EngineKind.Portfolio);
        if (isPortfolio && !options.Excluded.Contains(LocalProofs.Name))
        {
            yield return new(LocalProofs.Name, 8, new LocalProofs(board));
            yield return new("simulation", 2, new BulkSimulation(board));
            yield return new("shared unrolling", 2, new AfterIntervals(board, new SharedUnrolling(board)), Delay: 5);
        }
        else
        {
            board.HasIntervals = true;
        }

        for (var i = 1; i <= options.Jobs; i++)
        {
            yield return new($"slices {i}", 4.0 / options.Jobs, new AfterIntervals(board, slices), Delay: 30);
        }
    }

    /// <summary>No solver is given what intervals are about to settle.</summary>
    private sealed class AfterIntervals(SiteBoard board, IWorker worker) : IWorker
    {
        public void Run(WorkerContext context)
        {
            context.WaitUntil(() => board.HasIntervals);
            worker.Run(context);
        }
    }
}
