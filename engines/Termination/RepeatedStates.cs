using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Termination;

/// <summary>Has the engines that find failures look for a run that comes back to a state, and so can do that for ever.</summary>
internal sealed class RepeatedStates : IWorker
{
    public void Run(WorkerContext context)
    {
        var live = context.System.Locations.Select(location => location.Block).ToHashSet();
        var repetition = new RepetitionChecks(
            CheckSelection.Keep(context.Lowered, _ => false, assumeOthers: true),
            RankingChecks.Places(context.Lowered).Where(live.Contains),
            context.Checkpoint
        );
        var options = context.Options with { Jobs = 1, OnlySeeksFailures = true };
        if (Subsearch.Solve(context, repetition.Program, options) is not Unsafe { Trace: { Run: { } run, Leaps.Count: 0 } })
        {
            return;
        }

        // The ghosts add no block, so the steps of this run are those of the lowered program.
        var (interpreter, inputs) = (new Interpreter(repetition.Program), new RunReader(run));
        var (starts, steps) = (new Dictionary<int, long>(), 0L);
        for (var block = 0; interpreter.Step(inputs) == StepOutcome.Continued; (block, steps) = (interpreter.Block, steps + 1))
        {
            context.Checkpoint();
            if (repetition.HasJustSaved(block, interpreter))
            {
                starts[block] = steps;
            }
        }

        var site = RankingChecks.SiteAt(context.Lowered, interpreter.Block);
        context.ReportFailure(
            Lasso.Show(context.Lowered, site, new RunReader(run), starts[interpreter.Block], steps, context.Checkpoint)
        );
    }
}
