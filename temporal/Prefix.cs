using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Temporal;

/// <summary>Writes down the start of a run that violates a formula. That it does is for the caller to know.</summary>
internal static class Prefix
{
    /// <summary>Of a long run, so many steps are shown at each end.</summary>
    private const long ShownSteps = 2_000;

    /// <summary>The trace has no <see cref="Trace.Run"/>, as the program itself fails no check on it.</summary>
    public static Trace Show(Program program, CheckSite site, IInputSource inputs, long steps, Action checkpoint)
    {
        // A replay ends in a failed check, so the run is sent to one.
        var verdict = Block.Empty with { Statements = [new Check(site, program.Terms.False)] };
        var replay = new Replay(program with { Blocks = [.. program.Blocks, verdict] });
        for (var step = 0L; step < steps; step++)
        {
            checkpoint();
            replay.WantsNotes = step < ShownSteps || step >= steps - ShownSteps;
            if (step == ShownSteps && !replay.WantsNotes)
            {
                replay.Skip("the middle of the run is not shown");
            }

            replay.Step(inputs);
        }

        replay.Interpreter.Block = program.Blocks.Count;
        replay.Interpreter.Step(inputs);
        return replay.ToTrace();
    }
}
