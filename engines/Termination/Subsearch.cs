using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Termination;

/// <summary>
/// A whole safety search on one worker's share of the cores. Whenever a worker of the inner search ends a turn, the outer pacer
/// is polled, so the inner search is parked as a whole and loses no state. Its time limit counts only the time that it has had.
/// </summary>
internal sealed class Subsearch : IProgressObserver, IDisposable
{
    private readonly WorkerContext context;
    private readonly CancellationTokenSource stop;
    private readonly TimeSpan? end;
    private readonly Lock gate = new();
    private bool isOver;

    private Subsearch(WorkerContext context, TimeSpan? limit) =>
        (this.context, stop, end) = (
            context,
            CancellationTokenSource.CreateLinkedTokenSource(context.Pacer.Cancellation),
            context.Used + limit
        );

    /// <summary>Reaching an unsupported construct counts as a failure.</summary>
    public static Outcome Solve(WorkerContext context, Program program, EngineOptions options, TimeSpan? limit = null) =>
        Run(context, limit, search => Verifier.Solve(program, options, search, search.stop.Token));

    public static Outcome Verify(WorkerContext context, Program program, EngineOptions options) =>
        Run(context, null, search => Verifier.Verify(program, options, search, search.stop.Token));

    public void OnTurn(string worker, bool isRunning, TimeSpan used)
    {
        lock (gate)
        {
            if (!isRunning && !isOver && (context.Pacer.ShouldStop() || context.Used > end))
            {
                // The inner scheduler's lock is held here, so the callbacks must run elsewhere.
                _ = stop.CancelAsync();
            }
        }
    }

    public void OnDepth(string worker, int depth) { }

    public void OnSafeDepth(int depth) { }

    public void OnStage(string stage, TimeSpan time) { }

    /// <summary>Inner workers stop a little after the verdict, and by then the pacer is its own thread's again.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            stop.Dispose();
        }
    }

    private static Outcome Run(WorkerContext context, TimeSpan? limit, Func<Subsearch, Outcome> solve)
    {
        Outcome outcome;
        using (var search = new Subsearch(context, limit))
        {
            outcome = solve(search);
        }

        context.Checkpoint();
        if (outcome is Unknown { Reason: Unknown.InternalError, Details: [var fault, ..] })
        {
            throw new InvalidOperationException(fault);
        }

        if (outcome is Unknown { Reason: Unknown.BoundReached or Unknown.MemoryLimit } unknown)
        {
            context.GiveUp(unknown.Reason);
        }

        return outcome;
    }
}
