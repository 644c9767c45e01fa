using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>The tasks that the command line names, by set. All are read first, so that a typo stops a run at once.</summary>
internal sealed class Selection
{
    private readonly Dictionary<string, List<BenchTask>> tasksByFile = [];
    private readonly SortedDictionary<string, int> skipped = new(StringComparer.Ordinal);

    private Selection(IEnumerable<string> arguments)
    {
        Sets =
        [
            .. arguments
                .SelectMany(Members)
                .GroupBy(member => member.Set, member => member.Task)
                .Select(set => new TaskSet(set.Key, [.. set.DistinctBy(task => task.Key)])),
        ];
        Tasks = [.. Sets.SelectMany(set => set.Tasks).DistinctBy(task => task.Key)];
    }

    public IReadOnlyList<TaskSet> Sets { get; }

    /// <summary>Each task once, even where several sets hold it.</summary>
    public IReadOnlyList<BenchTask> Tasks { get; }

    /// <summary>How many properties cannot be scored, by reason.</summary>
    public IReadOnlyDictionary<string, int> Skipped => skipped;

    public static Selection Load(IReadOnlyList<string> arguments) =>
        new Selection(arguments) is { Tasks.Count: > 0 } selection
            ? selection
            : throw new InputException($"{string.Join(", ", arguments)}: no task has a known property with an expected verdict");

    private IEnumerable<(string Set, BenchTask Task)> Members(string argument)
    {
        switch (Path.GetExtension(argument).ToLowerInvariant())
        {
            case ".set":
                var folder = Path.GetDirectoryName(Path.GetFullPath(argument))!;
                return SetFile
                    .Load(argument)
                    .SelectMany(file => TasksOf(file, Path.GetRelativePath(folder, file)))
                    .Select(task => (Path.GetFileNameWithoutExtension(argument), task));
            case ".yml" or ".yaml":
                var set = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(argument)))!;
                return TasksOf(argument, Path.Join(set, Path.GetFileName(argument))).Select(task => (set, task));
            default:
                throw new InputException($"{argument}: expected a .set file or an SV-COMP task (.yml)");
        }
    }

    private List<BenchTask> TasksOf(string path, string name)
    {
        var file = Path.GetFullPath(path);
        if (!tasksByFile.TryGetValue(file, out var tasks))
        {
            var definition = TaskFile.Load(path);
            tasks = [.. definition.Properties.Select(property => TaskOf(file, name, definition, property)).OfType<BenchTask>()];
            tasksByFile.Add(file, tasks);
            if (definition.Properties.Count == 0)
            {
                Skip("no property");
            }
        }
        return tasks;
    }

    private BenchTask? TaskOf(string file, string name, TaskFile definition, TaskProperty property)
    {
        if (property.ExpectedVerdict is not { } holds)
        {
            Skip("no expected verdict");
            return null;
        }
        if (PropertyFile.LoadIfKnown(property.File) is not { Properties: var checks })
        {
            Skip($"unknown property {Path.GetFileName(property.File)}");
            return null;
        }
        if (property.Subproperty is { } subproperty)
        {
            checks = checks.Contains(subproperty)
                ? [subproperty]
                : throw new InputException($"{file}: the subproperty {subproperty} is not in {property.File}");
        }
        var fingerprint = Fingerprint.OfFiles([file, property.File, .. definition.InputFiles]);
        return new BenchTask(name, file, Path.GetFullPath(property.File), holds, checks, fingerprint);
    }

    private void Skip(string reason) => skipped[reason] = skipped.GetValueOrDefault(reason) + 1;
}
