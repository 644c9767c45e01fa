using Kinduct.Encoder.Algebra;
using Kinduct.Encoder.Integers;
using Kinduct.Engines.Coordination;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Proves loops over arrays of any size by way of one arbitrary cell. An invariant reads the arrays at an index about which
/// nothing is known, so it holds at every index, and a step may assume it wherever it reads. No query has a quantifier, and all
/// are bit-precise. Where the invariants do not rule out a failure, that means nothing.
/// </summary>
internal sealed class ArrayCells : IWorker
{
    private const int MostLocations = 200;
    private const long FirstBudget = 20_000;
    private const long LastBudget = 2_000_000;

    public void Run(WorkerContext context)
    {
        var locations = context.System.Locations;
        if (
            locations.Count > MostLocations
            || !locations.Any(location => location.Variables.Any(variable => variable.Sort.IsArray))
        )
        {
            return;
        }

        if (CutSystem.Of(context.System, [], context.Checkpoint) is not { } plain)
        {
            return;
        }

        var attempts = new Queue<Attempt>(FirstAttempts(plain));
        while (attempts.TryDequeue(out var attempt))
        {
            var system = CutSystem.Of(context.System, attempt.Recordings, context.Checkpoint)!;
            var prover = new CellProver(system, () => NewSolver(context, attempt), attempt.Budget, attempt.SpeaksOfTurns);
            if (prover.Prove(context.Name) is { } proof)
            {
                context.Facts.ReportDerivedProof(proof);
                return;
            }

            if (prover.WasCutShort && attempt.Budget < LastBudget)
            {
                attempts.Enqueue(attempt with { Budget = 10 * attempt.Budget });
            }

            context.Weight /= 2;
        }
    }

    /// <summary>The likeliest first.</summary>
    private static List<Attempt> FirstAttempts(CutSystem plain)
    {
        List<Attempt> attempts = [new([], SpeaksOfTurns: false, FirstBudget)];
        if (Recording.For(plain) is [_, ..] recordings)
        {
            var foldsTwice = plain.Cuts.Count(cut => Fold.In(cut).Any()) > 1;
            attempts.Insert(foldsTwice ? 0 : 1, new(recordings, SpeaksOfTurns: false, FirstBudget));
        }

        if (plain.Cuts.Any(cut => Grid.Of(plain, cut) is not null))
        {
            attempts.Insert(0, new([], SpeaksOfTurns: true, FirstBudget));
        }

        return attempts;
    }

    /// <summary>Two passes add the same numbers in different orders, which algebra sees and a SAT solver does not.</summary>
    private static BitsThenIntegers NewSolver(WorkerContext context, Attempt attempt) =>
        new(
            attempt.Recordings.Count > 0 ? new AlgebraicSolver(context.NewSolver(), context.Pacer) : context.NewSolver(),
            context.Pacer
        );

    private sealed record Attempt(List<Recording> Recordings, bool SpeaksOfTurns, long Budget);
}
