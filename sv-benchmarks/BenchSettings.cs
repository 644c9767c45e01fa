namespace Kinduct.SvBenchmarks;

/// <summary>What <c>kinduct bench</c> is asked to do.</summary>
/// <param name="Executable">The verifier's full path.</param>
/// <param name="Inputs">Set files and task files.</param>
public sealed record BenchSettings(string Executable, IReadOnlyList<string> Inputs)
{
    public const double DefaultTimeoutSeconds = 60;
    public const int DefaultMemoryMegabytes = 4096;
    public const string DefaultOutputFolder = "bench-results";

    /// <summary>Timers count milliseconds in 32 bits.</summary>
    private const double MaxTimeoutSeconds = 1_000_000;

    public double TimeoutSeconds { get; init; } = DefaultTimeoutSeconds;

    public int MemoryMegabytes { get; init; } = DefaultMemoryMegabytes;

    public int Parallel { get; init; } = 1;

    public string OutputFolder { get; init; } = DefaultOutputFolder;

    public string? PeersFile { get; init; }

    public IReadOnlyList<string> VerifyOptions { get; init; } = [];

    /// <summary>What is wrong with these settings, in the command line's words; null where nothing is.</summary>
    internal string? UsageError =>
        this switch
        {
            { Inputs.Count: 0 } => "name at least one .set or .yml file",
            { TimeoutSeconds: not (> 0 and <= MaxTimeoutSeconds) } =>
                $"--timeout must be above 0 and at most {MaxTimeoutSeconds}",
            { MemoryMegabytes: < 1 } => "--memory must be at least 1",
            { Parallel: < 1 } => "--parallel must be at least 1",
            { OutputFolder: "" or "-" } => "--out must name a folder",
            { ReservedOption: { } option } => $"{option} cannot follow --, since bench sets it for each task",
            _ => null,
        };

    private string? ReservedOption =>
        VerifyOptions
            .TakeWhile(option => option != "--")
            .Select(option => option.Split('=')[0])
            .FirstOrDefault(option => option is "--timeout" or "--memory" or "--property");
}
