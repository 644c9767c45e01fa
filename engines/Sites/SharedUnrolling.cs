using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Induction;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Bounded model checking for all open sites on one unrolling and one solver, which both outlive each failure that is found.
/// The unrolling lists hazards in the order in which any one run meets them, so a hazard is that run's first failure if none
/// before it in the list holds. It only looks for failures, and leaves a hard question to the slices.
/// </summary>
internal sealed class SharedUnrolling(SiteBoard board) : IWorker
{
    private const long Budget = 4_000;

    public void Run(WorkerContext context)
    {
        using var solver = context.NewSolver();
        var (unrolling, pace, weight) = (new Unrolling(context), new Pace(), context.Weight);
        var (passed, lastFind) = ((Term)context.Terms.True, TimeSpan.Zero);
        while (unrolling.Parked.Any(front => front.Depth <= context.Options.MaxK) && !context.IsShortOfMemory)
        {
            unrolling.Ignored.UnionWith(board.Failures.Where(places => board.IsProved(places.Key)).SelectMany(places => places));
            var hazards = new List<Hazard>();
            foreach (var hazard in unrolling.Advance(pace.Stride, pace.MostSteps))
            {
                hazards.Add(hazard with { Condition = passed & hazard.Condition });
                passed &= !hazard.Condition;
            }

            var (questions, wasHard) = (new Queue<List<Hazard>>([hazards]), false);
            while (questions.TryDequeue(out var question))
            {
                question.RemoveAll(hazard => !board.IsOpen(hazard.Site));
                var answer = solver.Check([context.Terms.Any(question.Select(hazard => hazard.Condition))], Budget);
                if (answer == Answer.Satisfiable)
                {
                    lastFind = Report(context, solver, unrolling, question) ? context.Used : lastFind;
                    questions.Enqueue(question);
                }
                else if (answer == Answer.Unknown && question.GroupBy(hazard => hazard.Site).ToList() is [_, _, ..] bySite)
                {
                    bySite.ForEach(group => questions.Enqueue([.. group]));
                }

                wasHard |= answer == Answer.Unknown;
                context.Weight = weight / (1 + ((context.Used - lastFind).TotalSeconds / 4));
            }

            context.ReportDepth(unrolling.Longest);
            pace.RoundEnded(context.Used, wasHard);
        }
    }

    /// <summary>Takes the model's site out of the question, also where the host's math library makes its replay differ.</summary>
    private bool Report(WorkerContext context, ITermSolver solver, Unrolling unrolling, List<Hazard> question)
    {
        var met = question.First(hazard => solver.ValueOf(hazard.Condition).IsTrue);
        question.RemoveAll(hazard => hazard.Site == met.Site);
        return Step.ToRun(context.System, unrolling.InputsOf(solver.ValueOf, met.Step + 1)) is { } run
            && Replay.Of(board.Lowered, run, context.Checkpoint) is { } trace
            && board.Fail(trace);
    }
}
