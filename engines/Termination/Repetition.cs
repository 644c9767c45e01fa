using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Termination;

/// <summary>
/// A run that is at the block, in the same state, after <paramref name="Start"/> and <paramref name="End"/> steps.
/// </summary>
internal sealed record Repetition(Run Run, int Block, long Start, long End)
{
    /// <summary>The checks add no block, so the steps are also those of the program without them.</summary>
    public static Repetition? Find(WorkerContext context, RepetitionChecks checks)
    {
        var options = context.Options with { Jobs = 1, OnlySeeksFailures = true };
        if (Subsearch.Solve(context, checks.Program, options) is not Unsafe { Trace: { Run: { } run, Leaps.Count: 0 } })
        {
            return null;
        }

        var (interpreter, inputs) = (new Interpreter(checks.Program), new RunReader(run));
        var (starts, steps) = (new Dictionary<int, long>(), 0L);
        for (var block = 0; interpreter.Step(inputs) == StepOutcome.Continued; (block, steps) = (interpreter.Block, steps + 1))
        {
            context.Checkpoint();
            if (checks.HasJustSaved(block, interpreter))
            {
                starts[block] = steps;
            }
        }

        return new Repetition(run, interpreter.Block, starts[interpreter.Block], steps);
    }
}
