using System.Collections.Concurrent;

namespace Kinduct.SvBenchmarks;

/// <summary>Hands tasks, in order, to a fixed number of threads.</summary>
internal static class TaskQueue
{
    /// <summary>Returns once every thread has stopped. The first exception cancels the others and is thrown again.</summary>
    public static void Run(
        IEnumerable<BenchTask> tasks,
        int threads,
        Action<BenchTask, CancellationToken> run,
        CancellationToken cancellation
    )
    {
        var queue = new ConcurrentQueue<BenchTask>(tasks);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // Threads of their own, since blocked pool threads would delay the timers that kill overrunning tasks.
        var workers = Enumerable
            .Range(0, Math.Min(threads, queue.Count))
            .Select(_ =>
                Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            );
        Task.WhenAll(workers).GetAwaiter().GetResult();

        void Work()
        {
            try
            {
                while (!stop.IsCancellationRequested && queue.TryDequeue(out var task))
                {
                    run(task, stop.Token);
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // A task that was cut short has no result, and runs again on resuming.
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }
    }
}
