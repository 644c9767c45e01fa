using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Ir.Evidence;

/// <summary>
/// Writes down a run without end, as a stem and one round of a cycle. That it goes on is for the caller to know.
/// </summary>
public static class Lasso
{
    /// <summary>Of a long stem or cycle, so many steps are shown at each end.</summary>
    private const long ShownSteps = 2_000;

    /// <summary>
    /// The cycle begins after <paramref name="start"/> steps, and is back there after <paramref name="end"/> in all.
    /// </summary>
    public static Trace Show(Program program, CheckSite site, IInputSource inputs, long start, long end, Action checkpoint)
    {
        // A replay ends in a failed check, so the run is sent to one.
        var verdict = Block.Empty with { Statements = [new Check(site, program.Terms.False)] };
        var replay = new Replay(program with { Blocks = [.. program.Blocks, verdict] });
        Play(start);
        var (first, stem) = (replay.Interpreter.Block, EventsSoFar());
        Play(end - start);
        return replay.Interpreter.Block == first && end > start
            ? new Trace(site, "", EventsSoFar(), null) { Cycle = new Cycle(stem.Count) }
            : throw new InvalidOperationException("a cycle did not close when it was replayed");

        void Play(long steps)
        {
            for (var step = 0L; step < steps; step++)
            {
                checkpoint();
                replay.WantsNotes = step < ShownSteps || step >= steps - ShownSteps;
                if (step == ShownSteps && !replay.WantsNotes)
                {
                    replay.Skip("a stretch of the run is not shown");
                }

                if (replay.Step(inputs) != StepOutcome.Continued)
                {
                    throw new InvalidOperationException("a run without end stopped when it was replayed");
                }
            }
        }

        List<TraceEvent> EventsSoFar()
        {
            var state = replay.Interpreter.Save();
            replay.Interpreter.Block = program.Blocks.Count;
            replay.Interpreter.Step(inputs);
            List<TraceEvent> events = [.. replay.ToTrace().Events];
            replay.Interpreter.Restore(state);
            return events;
        }
    }
}
