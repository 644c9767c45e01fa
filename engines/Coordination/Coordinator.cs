using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Coordination;

/// <summary>Runs workers on one system until the first verdict. A worker that fails retires, and the others go on.</summary>
internal sealed class Coordinator : IDisposable
{
    private readonly TaskCompletionSource<Outcome?> result = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource stop;
    private readonly Lock gate = new();
    private readonly List<string> faults = [];
    private readonly List<Func<bool>> sleepers = [];
    private string? reason;
    private int remaining;

    public Coordinator(
        Program lowered,
        TransitionSystem system,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        (Lowered, System, Options, Observer) = (lowered, system, options, observer);
        stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        Facts = new SharedFacts(system, observer, Conclude);
    }

    public Program Lowered { get; }

    public TransitionSystem System { get; }

    public EngineOptions Options { get; }

    public IProgressObserver? Observer { get; }

    public SharedFacts Facts { get; }

    /// <summary>Returns as soon as there is a verdict. The other workers stop by themselves soon after.</summary>
    public Outcome Run(IReadOnlyList<Assignment> assignments)
    {
        var scheduler = new Scheduler(Options.Jobs, Observer, stop.Token);
        remaining = assignments.Count;
        foreach (var assignment in assignments)
        {
            scheduler.Add(assignment.Name, assignment.Weight, assignment.Delay, share => Work(assignment.Worker, share));
        }

        using var timeout = stop.Token.Register(() => result.TrySetResult(null));
        Facts.AddImpossible("slicing", []);
        if (!result.Task.IsCompleted && remaining > 0)
        {
            scheduler.Start();
            result.Task.Wait();
        }

        var isLate = stop.IsCancellationRequested;
        stop.Cancel();
        lock (gate)
        {
            return (result.Task.IsCompleted ? result.Task.Result : null)
                ?? new Unknown(
                    isLate ? Unknown.Timeout
                        : faults.Count > 0 ? Unknown.InternalError
                        : reason ?? "the engine gave up",
                    Facts.SafeDepth
                )
                {
                    Details = [.. faults, .. isLate && reason is not null ? [reason] : Array.Empty<string>()],
                };
        }
    }

    public void Conclude(Outcome outcome) => result.TrySetResult(outcome);

    public void Explain(string why) => reason ??= why;

    public bool IsShortOfMemory()
    {
        var isShort = Environment.WorkingSet > Options.MemoryBytes * 0.75;
        if (isShort)
        {
            Explain(Unknown.MemoryLimit);
        }

        return isShort;
    }

    /// <summary>
    /// Also returns when all the workers that are left are waiting in vain. The sleepers change only under the facts' lock.
    /// </summary>
    public void WaitUntil(Func<bool> condition)
    {
        Facts.WaitUntil(
            () =>
            {
                sleepers.Remove(condition);
                if (condition() || (sleepers.Count + 1 == Volatile.Read(ref remaining) && !sleepers.Any(other => other())))
                {
                    return true;
                }

                sleepers.Add(condition);
                return false;
            },
            stop.Token
        );
    }

    public void Dispose() => stop.Cancel();

    private void Work(IWorker worker, Scheduler.Share share)
    {
        try
        {
            worker.Run(new WorkerContext(this, share));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return;
        }
        catch (OutOfMemoryException)
        {
            Explain(Unknown.MemoryLimit);
        }
        catch (Solvers.Smt.SmtException error)
        {
            Explain(error.Message);
        }
        catch (Exception error)
        {
            lock (gate)
            {
                faults.Add($"{share.Name} failed: {error.Message} {error.StackTrace?.Split('\n')[0].Trim()}");
            }
        }

        if (Interlocked.Decrement(ref remaining) == 0)
        {
            result.TrySetResult(null);
        }

        Facts.Signal();
    }
}
