namespace Kinduct.SvBenchmarks;

/// <summary>One task file with one of its properties: the unit that is run and scored.</summary>
/// <param name="Name">The task file as its set spells it.</param>
/// <param name="File">The task file's full path.</param>
/// <param name="PropertyFile">The property file's full path.</param>
/// <param name="Holds">The expected verdict.</param>
/// <param name="Violations">The checks that a correct UNSAFE may name.</param>
/// <param name="Fingerprint">Changes when the task file, its inputs or its property file do.</param>
internal sealed record BenchTask(
    string Name,
    string File,
    string PropertyFile,
    bool Holds,
    IReadOnlyList<string> Violations,
    string Fingerprint
)
{
    public string Property => Path.GetFileNameWithoutExtension(PropertyFile);

    public TaskKey Key => new(File, PropertyFile);

    public string Expected => Holds ? "SAFE" : $"UNSAFE ({string.Join(" or ", Violations)})";
}

internal readonly record struct TaskKey(string File, string PropertyFile);

internal sealed record TaskSet(string Name, IReadOnlyList<BenchTask> Tasks);
