using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Induction;

/// <summary>
/// Bounded model checking on one incremental solver. A question that exceeds its budget stays open and is asked again with
/// more, while the unrolling goes on: a check that is hard to prove does not hide an easy failure behind it. Where cores are few
/// it also proves the forward condition, which needs the same unrolling.
/// </summary>
internal sealed class BaseCase(bool provesForward) : IWorker
{
    private const long FirstBudget = 4_000;
    private const long SideBudget = 500;

    private static readonly TimeSpan ScreeningTime = TimeSpan.FromMilliseconds(30);

    public void Run(WorkerContext context)
    {
        using var solver = context.NewSolver();
        var (unrolling, pace) = (new Unrolling(context), new Pace());
        var open = new List<Question>();
        var (pruningBudget, isScreened) = (FirstBudget, false);
        while (true)
        {
            if (!isScreened && context.Used > ScreeningTime && context.Facts.SafeDepth > 8)
            {
                isScreened = true;
                unrolling.Ignored.UnionWith(ImpossibleAnywhere(context));
            }

            var canAdvance = unrolling.Parked.Any(front => front.Depth <= context.Options.MaxK) && !context.IsShortOfMemory;
            if (canAdvance && unrolling.Advance(pace.Stride, pace.MostSteps) is [_, ..] hazards)
            {
                open.Insert(0, new Question(hazards, FirstBudget));
            }

            if (Ask(context, solver, open) is { } failing)
            {
                context.ReportSolverFailure(Step.ToRun(context.System, unrolling.InputsOf(solver.ValueOf, failing.Step + 1)));
                return;
            }

            if (provesForward)
            {
                ForwardCondition.Prune(unrolling, solver, canAdvance ? pruningBudget += pruningBudget / 8 : -1);
            }

            var depths = unrolling
                .Parked.Select(front => front.Depth)
                .Concat(open.Select(question => question.Hazards.Min(hazard => hazard.Depth)))
                .ToList();
            if (depths.Count == 0)
            {
                context.Facts.ReportProof(
                    "forward condition",
                    ProofMethod.Unrolling,
                    unrolling.Longest,
                    neededDepth: 0,
                    unrolling.Schedule
                );
                return;
            }

            context.Facts.ReportSafeDepth(depths.Min());
            context.ReportDepth(depths.Min());
            if (!canAdvance && open.Count == 0)
            {
                context.GiveUp(Unknown.BoundReached);
                return;
            }

            pace.RoundEnded(context.Used, wasHard: open.Count > 0);
        }
    }

    /// <summary>
    /// The failures that no state leads to. The solver would refute each once more at every depth, ever more slowly, since it
    /// cannot tell that the long way there does not matter.
    /// </summary>
    private static List<(int, int)> ImpossibleAnywhere(WorkerContext context)
    {
        var (found, limit) = (new List<(int, int)>(), context.Used * 2);
        foreach (var location in context.System.Locations.Skip(1))
        {
            using var solver = context.NewSolver();
            found.AddRange(
                location
                    .Failures.Index()
                    .TakeWhile(_ => context.Used < limit)
                    .Where(failure => solver.Check([failure.Item.Condition], SideBudget) == Answer.Unsatisfiable)
                    .Select(failure => (location.Index, failure.Index))
            );
        }

        return found;
    }

    /// <summary>
    /// Asks the newest question and the oldest ones. Returns a hazard that the solver's model meets, if there is one.
    /// </summary>
    private static Hazard? Ask(WorkerContext context, ITermSolver solver, List<Question> open)
    {
        var least = open.Count == 0 ? 0 : open.Min(question => question.Budget);
        foreach (var question in open.Where(question => question.Budget <= 2 * least || question == open[^1]).ToList())
        {
            var fails = context.Terms.Any(question.Hazards.Select(hazard => hazard.Condition));
            var answer = solver.Check([fails], question.Budget);
            if (answer == Answer.Satisfiable)
            {
                return question.Hazards.First(hazard => solver.ValueOf(hazard.Condition).IsTrue);
            }

            var place = open.IndexOf(question);
            open.RemoveAt(place);
            if (answer == Answer.Unsatisfiable)
            {
                solver.Assert(!fails);
                continue;
            }

            var bySite = question.Hazards.GroupBy(hazard => hazard.Site).ToList();
            open.InsertRange(
                place,
                bySite.Count is > 1 and <= 6
                    ? bySite.Select(group => new Question([.. group], question.Budget))
                    : [question with { Budget = question.Budget * 2 }]
            );
        }

        return null;
    }

    private sealed record Question(List<Hazard> Hazards, long Budget);
}
