using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// Turns a solver's values into a run. A step has a value for the inputs of all its paths, while a run draws only those on the
/// path that it takes; interpreting the program finds out which those are.
/// </summary>
public static class SystemRuns
{
    /// <summary>
    /// The run through steps 0 to <paramref name="steps"/> - 1, or to where it fails or ends before that; null if an assumption
    /// discards it. <paramref name="valueOf"/> gives a constant, an array of constants, or null for any value. It is also asked
    /// about inputs that the step does not read.
    /// </summary>
    public static Run? ToRun(TransitionSystem system, Func<int, Input, Term?> valueOf, int steps)
    {
        var starts = system.Locations.Select(location => location.Block).ToHashSet();
        var source = new StepInputs(valueOf);
        var (interpreter, recorder) = (new Interpreter(system.Program), new RunRecorder(source));

        // A step visits no block twice. With other values than the solver meant, a run may enter a loop that the system lacks.
        for (var length = 0; source.Step < steps && length <= system.Program.Blocks.Count; length++)
        {
            var outcome = interpreter.Step(recorder);
            if (outcome != StepOutcome.Continued)
            {
                return outcome == StepOutcome.Discarded ? null : recorder.ToRun();
            }

            if (starts.Contains(interpreter.Block))
            {
                (source.Step, length) = (source.Step + 1, 0);
            }
        }

        return recorder.ToRun();
    }

    private sealed class StepInputs(Func<int, Input, Term?> valueOf) : IInputSource
    {
        private int word;

        public int Step { get; set; }

        public UInt128 NextScalar(Input input)
        {
            var value = valueOf(Step, input) is { } term ? ((Constant)term).Value >> (128 * word) : 0;
            word = 128 * (word + 1) < input.Variable.Width ? word + 1 : 0;
            return UInt128.CreateTruncating(value);
        }

        public InputArray NextArray(Input input) => valueOf(Step, input) is { } term ? InputArray.Of(term) : InputArray.Zeros;
    }
}
