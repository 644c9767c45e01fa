namespace Kinduct.SvBenchmarks;

/// <summary>The selected tasks that have a result, by set: what every report is made from.</summary>
internal sealed class RunResults
{
    public RunResults(Selection selection, Func<BenchTask, TaskResult?> find)
    {
        Sets = [.. selection.Sets.Select(set => Collect(set.Name, set.Tasks))];
        Total = Collect("Total", selection.Tasks);

        SetResults Collect(string name, IEnumerable<BenchTask> tasks) =>
            new(name, [.. tasks.Select(task => find(task) is { } result ? new Entry(task, result) : null).OfType<Entry>()]);
    }

    public IReadOnlyList<SetResults> Sets { get; }

    /// <summary>Counts a task once, even where several sets hold it.</summary>
    public SetResults Total { get; }

    public IEnumerable<SetResults> TableRows => Sets.Count > 1 ? [.. Sets, Total] : Sets;
}

internal sealed record Entry(BenchTask Task, TaskResult Result);

internal sealed record SetResults(string Name, IReadOnlyList<Entry> Entries)
{
    public IEnumerable<TaskResult> Results => Entries.Select(entry => entry.Result);

    public IEnumerable<TaskResult> With(Outcome outcome) => Results.Where(result => result.Outcome == outcome);

    public int Count(Outcome outcome) => With(outcome).Count();
}
