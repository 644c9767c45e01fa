using Kinduct.Encoder.Solving;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Coordination;

/// <summary>All that one worker has of the outside.</summary>
internal sealed class WorkerContext(Coordinator coordinator, Scheduler.Share share)
{
    public string Name => share.Name;

    public TransitionSystem System => coordinator.System;

    /// <summary>The program before optimization, on which failures are replayed.</summary>
    public Program Lowered => coordinator.Lowered;

    public TermFactory Terms => System.Terms;

    public SharedFacts Facts => coordinator.Facts;

    public EngineOptions Options => coordinator.Options;

    public IPacer Pacer => share;

    /// <summary>The time that this worker has had a core.</summary>
    public TimeSpan Used => share.Used;

    /// <summary>A worker lowers this as its chances fade.</summary>
    public double Weight
    {
        get => share.Weight;
        set => share.Weight = value;
    }

    /// <summary>Whether a worker that can only grow should stop now, so that the others can go on.</summary>
    public bool IsShortOfMemory => coordinator.IsShortOfMemory();

    public ITermSolver NewSolver() => TermSolvers.Create(Options.Solver, Terms, share);

    public void Checkpoint() => share.Checkpoint();

    public void ReportDepth(int depth) => coordinator.Observer?.OnDepth(Name, depth);

    /// <summary>Says why this worker cannot decide the program, in case no other can.</summary>
    public void GiveUp(string reason) => coordinator.Explain(reason);

    /// <summary>Sleeps until the facts make the condition true. Returns false if no one is left who could.</summary>
    public bool WaitUntil(Func<bool> condition)
    {
        share.Sleep(() => coordinator.WaitUntil(condition));
        return condition();
    }

    /// <summary>Ends the search if the run fails in a replay, and otherwise returns false.</summary>
    public bool ReportFailure(Run? run)
    {
        share.Weight *= 1000;
        var trace = run is null ? null : Replay.Of(Lowered, run, Checkpoint);
        share.Weight /= 1000;
        if (trace is not null)
        {
            ReportFailure(trace);
        }

        return trace is not null;
    }

    /// <summary>For a worker that has done its own replay.</summary>
    public void ReportFailure(Trace trace) => coordinator.Conclude(new Unsafe(trace));

    /// <summary>For a run that a solver found. Only the host's math library can make it differ from its replay.</summary>
    public void ReportSolverFailure(Run? run)
    {
        if (!ReportFailure(run))
        {
            var function = Lowered.Blocks[0].Inputs.FirstOrDefault(input => input.HostFunction is not null)?.HostFunction;
            GiveUp(
                function is null
                    ? throw new InvalidOperationException("a failing run did not fail when it was replayed")
                    : $"a possible failure rests on the exact value of a math function such as {function}()"
            );
        }
    }
}
