namespace Kinduct.Engines.Sites;

/// <summary>A pass or the building of a system cannot be interrupted, so it gets a thread that can be left behind.</summary>
internal static class BackgroundWork
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(2);

    /// <summary>Returns when the work ends, at the deadline, or once the process has used the budget of processor time.</summary>
    public static void Run(Action<CancellationToken> work, TimeSpan? budget, CancellationToken deadline)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        var (token, limit) = (stop.Token, Environment.CpuUsage.TotalTime + budget ?? TimeSpan.MaxValue);
        var task = Task.Factory.StartNew(() => work(token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([task], Tick) < 0 && !token.IsCancellationRequested && Environment.CpuUsage.TotalTime < limit) { }

        stop.Cancel();
    }
}
