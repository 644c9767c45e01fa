using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace Kinduct.Reports.Reproduction;

internal enum TrialResult
{
    SameFailure,

    /// <summary>The run ends, goes on for too long, or fails elsewhere.</summary>
    Different,

    /// <summary>An assumption discards the run, or the time is up.</summary>
    Inconclusive,
}

/// <summary>Tries variations of a failing run, within one budget of time for them all.</summary>
internal sealed class Trials(Program program, Trace trace, TimeSpan budget, IRunObserver? observer = null)
{
    private readonly Interpreter interpreter = new(program, observer);
    private readonly long start = Stopwatch.GetTimestamp();

    public bool IsOutOfTime => Stopwatch.GetElapsedTime(start) > budget;

    /// <summary>Those of the last trial.</summary>
    public long Steps { get; private set; }

    /// <summary><paramref name="onBlock"/> hears of each block before it runs.</summary>
    public TrialResult Run(IInputSource inputs, long mostSteps, Action<int>? onBlock = null)
    {
        interpreter.Reset();
        for (Steps = 0; Steps < mostSteps;)
        {
            if (Steps++ % 64 == 0 && IsOutOfTime)
            {
                return TrialResult.Inconclusive;
            }

            if (trace.Leaps.Count > 0 && trace.Leaps.TryGetValue(Steps - 1, out var leap))
            {
                leap.Apply(interpreter);
            }

            onBlock?.Invoke(interpreter.Block);
            switch (interpreter.Step(inputs))
            {
                case StepOutcome.Discarded:
                    return TrialResult.Inconclusive;
                case StepOutcome.Failed when interpreter.FailedCheck!.Site == trace.Site:
                    return TrialResult.SameFailure;
                case not StepOutcome.Continued:
                    return TrialResult.Different;
            }
        }

        return TrialResult.Different;
    }
}
