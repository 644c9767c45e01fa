using Kinduct.Engines.Coordination;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Looks for failures by running the program. Run lengths follow Luby's sequence, so every length gets an equal share of time.
/// </summary>
internal sealed class Simulation : IWorker
{
    public void Run(WorkerContext context)
    {
        using var openings = new Openings(context);
        var walk = new RandomWalk(context.System, context.Pacer, seed: 1, openings);
        var (unit, weight, deepest) = (2_000 + (20L * context.System.Program.Blocks.Count), context.Weight, 0L);
        for (long u = 1, v = 1; ; (u, v) = (u & -u) == v ? (u + 1, 1) : (u, 2 * v))
        {
            if (walk.Walk(unit * v) is { } run && context.ReportFailure(run))
            {
                return;
            }

            if (walk.Work.Steps > deepest)
            {
                context.ReportDepth((int)Math.Min(deepest = walk.Work.Steps, int.MaxValue));
            }

            // What chance can find, it mostly finds at once.
            context.Weight = weight / (1 + (4 * context.Used.TotalSeconds));
        }
    }
}
