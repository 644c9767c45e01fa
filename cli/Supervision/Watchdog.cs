using Kinduct.Ir.Evidence;

namespace Kinduct.Cli.Supervision;

/// <summary>Why a child cannot go on.</summary>
/// <param name="Reason">For the verdict line, if no other child does better.</param>
/// <param name="Event">What the solving process did, as the rest of a sentence.</param>
/// <param name="Suspects">The workers that may be to blame, the likeliest first.</param>
internal sealed record Fault(string Reason, string Event, IReadOnlyList<string> Suspects)
{
    public string Sentence =>
        $"The solving process {Event}{(Suspects.Count > 0 ? $" while running {string.Join(" and ", Suspects)}" : "")}.";
}

/// <summary>
/// Finds a worker that hangs or takes all the memory, from outside the child. Workers report each turn on a core, many times a
/// second, so silence means that every core is held by one that is stuck. They share one heap, so each growth of the process is
/// charged to those that were running.
/// </summary>
internal sealed class Watchdog(Limits limits, Progress progress)
{
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25);

    /// <summary>Z3 cannot report in a query, whose length is at most about twice that of all before it.</summary>
    private const int SilencePerTimeUsed = 3;

    private readonly TimeSpan patience = TimeSpan.FromSeconds(Math.Clamp(limits.Time.TotalSeconds / 4, 5, 20));
    private readonly Dictionary<string, long> growth = [];
    private long peak;
    private int turns;

    // Counted in ticks and not by the clock, which also runs while the job or the machine is suspended.
    private TimeSpan silence;

    /// <summary>To be called once a tick.</summary>
    public Fault? Inspect(long residentBytes)
    {
        var running = progress.Running;
        foreach (var (name, _) in running)
        {
            growth[name] = growth.GetValueOrDefault(name) + Math.Max(0, residentBytes - peak);
        }

        peak = Math.Max(peak, residentBytes);
        (silence, turns) = (turns == progress.Turns ? silence + Tick : TimeSpan.Zero, progress.Turns);
        if (residentBytes > limits.MemoryBytes)
        {
            return new Fault(Unknown.MemoryLimit, $"grew beyond {limits.MemoryBytes >> 20} MB", Hogs());
        }

        return running.Count > 0 && running.TrueForAll(worker => silence > patience + (worker.Used * SilencePerTimeUsed))
            ? new Fault("a worker stopped responding", "stopped responding", [.. running.Select(worker => worker.Name)])
            : null;
    }

    /// <summary>None where dropping a worker would free too little to matter.</summary>
    private List<string> Hogs()
    {
        var least = Math.Max(growth.Values.DefaultIfEmpty().Max() / 3 * 2, limits.MemoryBytes / 10);
        return
        [
            .. growth.Where(worker => worker.Value >= least).OrderByDescending(worker => worker.Value).Select(hog => hog.Key),
        ];
    }
}
