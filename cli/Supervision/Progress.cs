namespace Kinduct.Cli.Supervision;

/// <summary>What the supervisor has heard from its child.</summary>
internal sealed class Progress
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, Worker> workers = [];
    private readonly OrderedDictionary<string, TimeSpan> stages = [];

    public int SafeDepth { get; private set; }

    public bool HasConcluded { get; private set; }

    /// <summary>Those that have a core, and so may be to blame for a crash.</summary>
    public List<string> Running =>
        Locked(() => workers.Where(worker => worker.Value.Since is not null).Select(worker => worker.Key).ToList());

    public string StatusLine =>
        Locked(() =>
            string.Join(
                "  ",
                workers.Where(worker => worker.Value.Depth > 0).Select(worker => $"{worker.Key} {worker.Value.Depth}")
            )
        );

    public void Hear(string[] message)
    {
        lock (gate)
        {
            switch (message)
            {
                case [Channel.Turn, var name, var isRunning, var used]:
                    workers[name] = workers.GetValueOrDefault(name) with
                    {
                        Since = bool.Parse(isRunning) ? Environment.TickCount64 : null,
                        Used = new TimeSpan(long.Parse(used)),
                    };
                    break;
                case [Channel.Depth, var name, var depth]:
                    workers[name] = workers.GetValueOrDefault(name) with { Depth = int.Parse(depth) };
                    break;
                case [Channel.SafeDepth, var depth]:
                    SafeDepth = Math.Max(SafeDepth, int.Parse(depth));
                    break;
                case [Channel.Conclusion]:
                    HasConcluded = true;
                    break;
                case [Channel.Stage, var name, var time]:
                    stages[name] = stages.GetValueOrDefault(name) + new TimeSpan(long.Parse(time));
                    break;
            }
        }
    }

    public void ChildEnded() =>
        Running.ForEach(name => Hear([Channel.Turn, name, bool.FalseString, $"{workers[name].Total.Ticks}"]));

    public List<string> Statistics() =>
        Locked<List<string>>(() =>
            [
                .. stages.Select(stage => $"  {stage.Key, -20}{stage.Value.TotalSeconds, 8:0.000} s"),
                .. workers.Select(worker =>
                    $"  {worker.Key, -20}{worker.Value.Total.TotalSeconds, 8:0.000} s"
                    + (worker.Value.Depth > 0 ? $"  depth {worker.Value.Depth}" : "")
                ),
            ]
        );

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }

    private readonly record struct Worker(long? Since, TimeSpan Used, int Depth)
    {
        public TimeSpan Total => Used + TimeSpan.FromMilliseconds(Environment.TickCount64 - Since ?? 0);
    }
}
