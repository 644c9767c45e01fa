using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Guesses a ranking for every loop and recursion, and has the engines check them all, with whatever invariants that takes. A
/// counterexample is one more turn that the next guess must fit. The best guess may be neither provable nor soon refuted, so a
/// second worker tries others meanwhile, each for a time that grows.
/// </summary>
internal sealed class RankingSearch(bool triesAlternatives, int jobs, Action<Outcome> conclude) : IWorker
{
    private const int Runs = 60;
    private const int BlocksEach = 1_500;
    private const int TurnsPerRun = 6;
    private const int Alternatives = 3;
    private static readonly TimeSpan FirstLimit = TimeSpan.FromSeconds(0.4);

    private Dictionary<int, RankingGuesser> guessers = [];
    private bool otherCheckFails;

    public void Run(WorkerContext context)
    {
        var places = RankingChecks.Places(context.Lowered).ToHashSet();
        var variables = context.Lowered.Blocks.SelectMany(block => block.Assignments).Select(entry => entry.Target).ToHashSet();
        guessers = context
            .System.Locations.Where(location => places.Contains(location.Block))
            .ToDictionary(
                location => location.Block,
                location => new RankingGuesser(context, location, Measures.At(context.System, location, variables))
            );
        Sample(context);
        for (var (limit, wantsTime) = (FirstLimit, true); wantsTime; limit *= 3)
        {
            wantsTime = !triesAlternatives && Refine(context, 0, null);
            for (var alternative = 1; triesAlternatives && alternative <= Alternatives; alternative++)
            {
                wantsTime |= Refine(context, alternative, limit);
            }
        }

        context.GiveUp("no ranking function was found, and no run without end");
    }

    /// <summary>Checks guesses for as long as they are refuted. Returns whether the last ran out of time.</summary>
    private bool Refine(WorkerContext context, int alternative, TimeSpan? limit)
    {
        var options = context.Options with { Jobs = jobs };
        while (Guess(alternative) is var rankings && (alternative == 0 || !AreSame(rankings, Guess(alternative - 1))))
        {
            var program = otherCheckFails
                ? CheckSelection.Keep(context.Lowered, _ => false, assumeOthers: true)
                : context.Lowered;
            var instrumented = RankingChecks.Apply(program, rankings);
            switch (Subsearch.Solve(context, instrumented, options, limit))
            {
                case Safe when otherCheckFails:
                    ReportOtherFailure(context, options);
                    return false;
                case Safe safe:
                    conclude(safe with { Rankings = rankings });
                    return false;
                case Unsafe { Trace.Site.Kind: not CheckKind.Termination }:
                    otherCheckFails = true;
                    break;
                case Unsafe failure when Learn(context, instrumented, rankings, failure.Trace):
                    break;
                case var undecided:
                    return undecided is Unknown { Reason: Unknown.Timeout };
            }
        }

        return false;
    }

    private List<Ranking> Guess(int alternative) =>
        [.. guessers.Values.Select(guesser => guesser.Guess(alternative)).OfType<Ranking>()];

    private static bool AreSame(List<Ranking> first, List<Ranking> second) =>
        first.Count == second.Count
        && first
            .Zip(second)
            .All(pair => pair.First.Block == pair.Second.Block && pair.First.Measures.SequenceEqual(pair.Second.Measures));

    private void Sample(WorkerContext context)
    {
        var (inputs, turns) = (new Guesser(context.System, seed: 5), new Turns(context.Lowered, guessers));
        for (var run = 0; run < Runs; run++)
        {
            context.Checkpoint();
            inputs.BeginRun();
            turns.Sample(inputs, BlocksEach, TurnsPerRun);
        }
    }

    /// <summary>Returns whether the next guess will differ.</summary>
    private bool Learn(WorkerContext context, Program instrumented, List<Ranking> rankings, Trace trace)
    {
        if (
            trace is { Run: { } run, Leaps.Count: 0 }
            && new Turns(instrumented, guessers).Failing(new RunReader(run), context.Pacer) is var (place, turn)
            && rankings.Find(ranking => ranking.Block == place) is { } refuted
            && guessers[place].Refute(refuted, turn)
        )
        {
            return true;
        }

        var suspects = rankings.FindAll(ranking => RankingChecks.SiteAt(context.Lowered, ranking.Block) == trace.Site);
        suspects.ForEach(ranking => guessers[ranking.Block].Reject(ranking));
        return suspects.Count > 0;
    }

    /// <summary>Every run ends, but some at a failed check or an unsupported construct, so that decides the verdict.</summary>
    private void ReportOtherFailure(WorkerContext context, EngineOptions options)
    {
        if (Subsearch.Verify(context, context.Lowered, options) is var outcome and (Unsafe or Unknown { Trace: not null }))
        {
            conclude(outcome);
        }
    }
}
