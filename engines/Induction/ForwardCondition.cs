using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Solvers;

namespace Kinduct.Engines.Induction;

/// <summary>Shows that every run ends within k steps, so that the base case has seen them all.</summary>
internal sealed class ForwardCondition : IWorker
{
    public void Run(WorkerContext context)
    {
        using var solver = context.NewSolver();
        var (unrolling, pace) = (new Unrolling(context), new Pace());
        while (!context.IsShortOfMemory && unrolling.Parked.Any(front => front.Depth <= context.Options.MaxK))
        {
            unrolling.Advance(pace.Stride, pace.MostSteps);
            Prune(unrolling, solver, budget: -1);
            context.ReportDepth(unrolling.Longest);
            pace.RoundEnded(context.Used, wasHard: false);
        }

        if (unrolling.Parked.Count == 0)
        {
            context.Facts.ReportProof(
                context.Name,
                ProofMethod.Unrolling,
                unrolling.Longest,
                neededDepth: unrolling.Longest,
                unrolling.Schedule
            );
        }
    }

    /// <summary>Drops the parked runs that the solver shows to be infeasible within the budget.</summary>
    public static void Prune(Unrolling unrolling, ITermSolver solver, long budget)
    {
        var open = unrolling.Parked.Where(front => !front.Path.Term.IsTrue).ToList();
        while (open.Count > 0)
        {
            var some = open[0].Path.Term.Factory.Any(open.Select(front => front.Path.Term));
            switch (solver.Check([some], budget))
            {
                case Answer.Satisfiable:
                    open.RemoveAll(front => solver.ValueOf(front.Path.Term).IsTrue);
                    break;
                case Answer.Unsatisfiable:
                    var dead = open.ToHashSet(ReferenceEqualityComparer.Instance);
                    unrolling.Parked.RemoveAll(dead.Contains);
                    solver.Assert(!some);
                    return;
                default:
                    return;
            }
        }
    }
}
