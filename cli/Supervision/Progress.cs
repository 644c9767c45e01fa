using System.Buffers;

namespace Kinduct.Cli.Supervision;

/// <summary>What the supervisor has heard from its children, one after the other.</summary>
internal sealed class Progress
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, Worker> workers = [];
    private readonly OrderedDictionary<string, TimeSpan> stages = [];
    private readonly ArrayBufferWriter<byte> product = new();

    public int SafeDepth { get; private set; }

    public IReadOnlyList<string> Assumptions { get; private set; } = [];

    public bool HasConcluded { get; private set; }

    /// <summary>How often a worker of the present child has got a core or given it up.</summary>
    public int Turns { get; private set; }

    public Answer? Partial { get; private set; }

    public Answer? Final { get; private set; }

    public ReadOnlyMemory<byte> Product => product.WrittenMemory;

    /// <summary>Those that have a core, and so may be to blame for a fault, each with the time of its earlier turns.</summary>
    public List<(string Name, TimeSpan Used)> Running =>
        Locked(() =>
            workers
                .Where(worker => !HasConcluded && worker.Value.Since is not null)
                .Select(worker => (worker.Key, worker.Value.Used))
                .ToList()
        );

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
                    Turns++;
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
                case [Channel.Assumptions, .. var sentences]:
                    Assumptions = Array.ConvertAll(sentences, Channel.DecodeText);
                    break;
                case [Channel.Conclusion]:
                    HasConcluded = true;
                    break;
                case [Channel.Stage, var name, var time]:
                    stages[name] = stages.GetValueOrDefault(name) + new TimeSpan(long.Parse(time));
                    break;
                case [Channel.Product, var chunk]:
                    product.Write(Convert.FromBase64String(chunk));
                    break;
                case [Channel.PartialAnswer, .. var fields]:
                    Partial = Channel.Decode(fields);
                    break;
                case [Channel.FinalAnswer, .. var fields]:
                    Final = Channel.Decode(fields);
                    break;
            }
        }
    }

    /// <summary>Forgets what held only of the child that has ended.</summary>
    public void Restart()
    {
        lock (gate)
        {
            foreach (var (name, worker) in workers.ToList())
            {
                workers[name] = worker with { Since = null, Used = worker.Total };
            }

            (HasConcluded, Turns) = (false, 0);
            product.Clear();
        }
    }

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
