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

    public bool Certify { get; init; }

    public bool Slurm { get; init; }

    /// <summary>Further options, as on an <c>#SBATCH</c> line.</summary>
    public string? Sbatch { get; init; }

    /// <summary>The kinduct that runs the verifier on a node, where that is not the verifier itself.</summary>
    internal string? Worker { get; init; }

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
            { Slurm: false, Sbatch: not null } => "--sbatch needs --slurm",
            { Slurm: true, Parallel: > 1 } => "--parallel is for local runs; with --slurm, the cluster decides",
            { Sbatch: { } text } when text.Any(char.IsControl) => "--sbatch must be one line",
            { ReservedSbatchOption: { } option } => $"--sbatch cannot have {option}, since bench must keep track of its jobs",
            _ => null,
        };

    private string? ReservedOption =>
        VerifyOptions
            .TakeWhile(option => option != "--")
            .Select(option => option.Split('=')[0])
            .FirstOrDefault(option =>
                option is "--timeout" or "--memory" or "--property" || (Certify && option is "--certificate" or "--harness")
            );

    private string? ReservedSbatchOption =>
        Sbatch
            ?.Split(' ')
            .Select(option => option.Split('=')[0])
            .FirstOrDefault(option =>
                option
                    is "--array"
                        or "--job-name"
                        or "--output"
                        or "--clusters"
                        or "--wait"
                        or "--wrap"
                        or "--test-only"
                        or ['-', 'a' or 'J' or 'o' or 'M' or 'W', ..]
            );
}
