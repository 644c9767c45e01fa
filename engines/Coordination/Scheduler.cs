using System.Diagnostics;
using Kinduct.Solvers;

namespace Kinduct.Engines.Coordination;

/// <summary>
/// Shares a few cores among more workers, by weight. Workers poll their pacer, from inside the SAT solver too, and it parks the
/// thread when another is further behind. So a worker loses no state by being interrupted, and no query can starve the others.
/// </summary>
internal sealed class Scheduler(int cores, IProgressObserver? observer, CancellationToken cancellation)
{
    private static readonly long ShortestSlice = Stopwatch.Frequency / 250;
    private static readonly long LongestSlice = Stopwatch.Frequency / 10;

    private readonly Lock gate = new();
    private readonly List<Share> waiting = [];
    private int idleCores = cores;
    private double clock;

    /// <summary>The thread is started only when its first turn comes, which in a quick run it may never do.</summary>
    public void Add(string name, double weight, double delay, Action<Share> work)
    {
        lock (gate)
        {
            waiting.Add(
                new Share(this, name, work, cancellation) { Weight = weight, Progress = delay * Stopwatch.Frequency / 1000 }
            );
        }
    }

    public void Start()
    {
        lock (gate)
        {
            Dispatch();
        }
    }

    private void Dispatch()
    {
        while (idleCores > 0 && !cancellation.IsCancellationRequested && waiting.MinBy(share => share.Progress) is { } next)
        {
            waiting.Remove(next);
            idleCores--;
            clock = next.Progress;
            observer?.OnTurn(next.Name, isRunning: true, next.Used);
            next.Resume();
        }
    }

    private void Release(Share share, bool wantsMore)
    {
        lock (gate)
        {
            observer?.OnTurn(share.Name, isRunning: false, share.Used);
            idleCores++;
            waiting.AddRange(wantsMore ? [share] : []);
            Dispatch();
        }
    }

    /// <summary>Time spent asleep earns no credit.</summary>
    private void Rejoin(Share share)
    {
        lock (gate)
        {
            share.Progress = Math.Max(share.Progress, clock);
            waiting.Add(share);
            Dispatch();
        }
    }

    /// <summary>One worker's claim on the cores.</summary>
    internal sealed class Share(Scheduler scheduler, string name, Action<Share> work, CancellationToken cancellation) : IPacer
    {
        private const int StackBytes = 256 << 20;

        private readonly object turn = new();
        private bool hasTurn;
        private bool hasThread;
        private long usedTicks;
        private long sliceStart;
        private long sliceEnd;

        public string Name => name;

        public double Weight { get; set; }

        public CancellationToken Cancellation => cancellation;

        /// <summary>The time that it has had a core.</summary>
        public TimeSpan Used =>
            Stopwatch.GetElapsedTime(0, usedTicks + (sliceStart == 0 ? 0 : Stopwatch.GetTimestamp() - sliceStart));

        /// <summary>The time used, divided by the weight that it had then.</summary>
        internal double Progress { get; set; }

        public bool ShouldStop()
        {
            if (!cancellation.IsCancellationRequested && Stopwatch.GetTimestamp() >= sliceEnd)
            {
                EndSlice(wantsMore: true);
                AwaitTurn();
            }

            return cancellation.IsCancellationRequested;
        }

        /// <summary>Leaves the core to others while it waits for something.</summary>
        public void Sleep(Action wait)
        {
            EndSlice(wantsMore: false);
            wait();
            scheduler.Rejoin(this);
            AwaitTurn();
            this.Checkpoint();
        }

        internal void Resume()
        {
            Wake(granted: true);
            if (!hasThread)
            {
                hasThread = true;
                new Thread(Work, StackBytes) { IsBackground = true, Name = name }.Start();
            }
        }

        private void Work()
        {
            using var registration = cancellation.Register(() => Wake(granted: false));
            AwaitTurn();
            work(this);
            EndSlice(wantsMore: false);
        }

        private void Wake(bool granted)
        {
            lock (turn)
            {
                hasTurn |= granted;
                Monitor.Pulse(turn);
            }
        }

        private void AwaitTurn()
        {
            lock (turn)
            {
                while (!hasTurn && !cancellation.IsCancellationRequested)
                {
                    Monitor.Wait(turn);
                }

                hasTurn = false;
            }

            sliceStart = Stopwatch.GetTimestamp();
            sliceEnd = sliceStart + Math.Clamp(usedTicks / 4, ShortestSlice, LongestSlice);
        }

        private void EndSlice(bool wantsMore)
        {
            var ticks = Stopwatch.GetTimestamp() - sliceStart;
            (usedTicks, sliceStart) = (usedTicks + ticks, 0);
            Progress += ticks / Weight;
            scheduler.Release(this, wantsMore);
        }
    }
}
