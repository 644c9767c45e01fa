using System.Globalization;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Acceleration;

/// <summary>A failing run in segments: the inputs of the blocks that are executed, and the proved jumps between them.</summary>
internal sealed class JumpReplay(
    Program program,
    Relevance relevance,
    Run run,
    IReadOnlyList<(long Step, Jump Jump)> jumps,
    long steps
)
{
    private const long ShownSteps = 500;

    /// <summary>Null if the run does not fail.</summary>
    public Trace? ToTrace(Action checkpoint)
    {
        var (replay, inputs, next) = (new Replay(program), new RunReader(run), 0);
        for (var step = 0L; step <= steps; step++)
        {
            var isShown = step < ShownSteps || step >= steps - ShownSteps;
            if (replay.WantsNotes && !isShown)
            {
                replay.Skip("the middle of the run is not shown" + Caveat(jumps.Skip(next).Select(entry => entry.Jump)));
            }

            replay.WantsNotes = isShown;
            if (next < jumps.Count && jumps[next].Step == step)
            {
                Take(jumps[next++].Jump, replay);
            }

            if (replay.Step(inputs) is var outcome and not StepOutcome.Continued)
            {
                return outcome == StepOutcome.Failed
                    ? replay.ToTrace() with
                    {
                        Run = run,
                        Leaps = jumps.ToDictionary(at => at.Step, at => at.Jump.ToLeap()),
                    }
                    : null;
            }

            if (step % 1024 == 0)
            {
                checkpoint();
            }
        }

        return null;
    }

    private void Take(Jump jump, Replay replay)
    {
        var turns = jump.Count * jump.Stride.Turns;
        jump.ToLeap().Apply(replay.Interpreter);
        replay.AddTurns(jump.Stride.Head, turns);
        if (replay.WantsNotes)
        {
            replay.Skip(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{turns:N0} more turns like these, on the same inputs{Caveat([jump])}"
                )
            );
        }
    }

    /// <summary>Nothing is proved about a variable that no check depends on.</summary>
    private string Caveat(IEnumerable<Jump> taken) =>
        taken.Any(jump => jump.Stride.Differences.Keys.Any(variable => !relevance.IsNeededAt(jump.Stride.Head, variable)))
            ? "; later values that have no bearing on the failure are estimates"
            : "";
}
