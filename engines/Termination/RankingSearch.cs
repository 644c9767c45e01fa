using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Guesses a ranking for every loop and recursion, and has the engines check them all, with whatever invariants that takes. A
/// counterexample is one more turn that the next guess must fit. A guess that is neither proved nor refuted in its time makes way
/// for others, and comes back with more time.
/// </summary>
internal sealed class RankingSearch(int jobs, Action<Outcome> conclude) : IWorker
{
    private const int Runs = 60;
    private const int BlocksEach = 1_500;
    private const int TurnsPerRun = 6;
    private const int Alternatives = 3;
    private static readonly TimeSpan FirstLimit = TimeSpan.FromSeconds(1.5);

    public void Run(WorkerContext context)
    {
        var places = RankingChecks.Places(context.Lowered).ToHashSet();
        var variables = context.Lowered.Blocks.SelectMany(block => block.Assignments).Select(entry => entry.Target).ToHashSet();
        var guessers = context
            .System.Locations.Where(location => places.Contains(location.Block))
            .ToDictionary(
                location => location.Block,
                location => new RankingGuesser(context, location, Measures.At(context.System, location, variables))
            );
        Sample(context, guessers);
        var program = context.Lowered;
        for (var (limit, wantsTime) = (FirstLimit, true); wantsTime; limit *= 3)
        {
            wantsTime = false;
            var tried = new List<List<Ranking>>();
            while (tried.Count < Alternatives)
            {
                var rankings = guessers.Values.Select(guesser => guesser.Guess(tried.Count)).OfType<Ranking>().ToList();
                if (tried.Exists(earlier => AreSame(earlier, rankings)))
                {
                    break;
                }

                var instrumented = RankingChecks.Apply(program, rankings);
                var options = context.Options with { Jobs = jobs };
                switch (Subsearch.Solve(context, instrumented, options, tried.Count == 0 ? limit : limit / 3))
                {
                    case Safe safe when ReferenceEquals(program, context.Lowered):
                        conclude(safe with { Rankings = rankings });
                        return;
                    case Safe:
                        ReportOtherFailure(context, options);
                        return;
                    case Unsafe { Trace.Site.Kind: not CheckKind.Termination }:
                        program = CheckSelection.Keep(program, _ => false, assumeOthers: true);
                        break;
                    case Unsafe failure when Learn(context, guessers, instrumented, rankings, failure.Trace):
                        break;
                    case var undecided:
                        wantsTime |= undecided is Unknown { Reason: Unknown.Timeout };
                        tried.Add(rankings);
                        break;
                }
            }
        }

        context.GiveUp("no ranking function was found, and no run without end");
    }

    private static bool AreSame(List<Ranking> first, List<Ranking> second) =>
        first.Count == second.Count
        && first.Zip(second).All(pair => pair.First.Block == pair.Second.Block && pair.First.Measures.SequenceEqual(pair.Second.Measures));

    private static void Sample(WorkerContext context, Dictionary<int, RankingGuesser> guessers)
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
    private static bool Learn(
        WorkerContext context,
        Dictionary<int, RankingGuesser> guessers,
        Program instrumented,
        List<Ranking> rankings,
        Trace trace
    )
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
