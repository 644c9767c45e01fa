using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Random runs for all sites at once. A site that has failed becomes an assumption, so the walk takes back a step that fails it
/// and tries other inputs, which is how it gets to the sites behind.
/// </summary>
internal sealed class BulkSimulation(SiteBoard board) : IWorker
{
    public void Run(WorkerContext context)
    {
        var (unit, weight, lastFind) = (2_000 + (20L * context.System.Program.Blocks.Count), context.Weight, TimeSpan.Zero);
        using var openings = new Openings(context);
        var (walk, avoided) = (new RandomWalk(context.System, context.Pacer, seed: 0, openings), 0);
        for (long u = 1, v = 1; ; (u, v) = (u & -u) == v ? (u + 1, 1) : (u, 2 * v))
        {
            if (
                walk.Walk(unit * v) is { } run
                && board.IsOpen(walk.Interpreter.FailedCheck!.Site)
                && Replay.Of(board.Lowered, run, context.Checkpoint) is { } trace
                && board.Fail(trace)
            )
            {
                lastFind = context.Used;
            }

            if (board.Failed is var failed && failed.Count > avoided)
            {
                var system = context.System with { Program = board.Without(context.System.Program, failed) };
                (walk, avoided) = (new RandomWalk(system, context.Pacer, seed: failed.Count, openings), failed.Count);
            }

            context.Checkpoint();
            context.Weight = weight / (1 + (2 * (context.Used - lastFind).TotalSeconds));
        }
    }
}
