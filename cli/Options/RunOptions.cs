using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Engines;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;
using Kinduct.Solvers.Sat;

namespace Kinduct.Cli;

/// <summary>The options of every verb that works under the supervisor.</summary>
internal abstract class RunOptions
{
    [Value(0, MetaName = "FILE", HelpText = "The input files.")]
    public IEnumerable<string> Files { get; set; } = [];

    [Option("timeout", MetaValue = "S", Default = 60.0, HelpText = "Wall-clock limit.")]
    public double Timeout { get; set; }

    [Option("memory", MetaValue = "MB", HelpText = "Memory limit. Default: three quarters of the machine's.")]
    public long? Memory { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "Workers that run at once. Default: all cores.")]
    public int? Jobs { get; set; }

    [Option("stats", HelpText = "Show where the time went, per stage and worker.")]
    public bool Stats { get; set; }

    /// <summary>For a verb that makes a file instead of a verdict. The text of its answer goes to standard error.</summary>
    public virtual string? ProductPath => null;

    public Limits Limits() =>
        !(Timeout is > 0 and < 2e6)
            ? throw new UsageException("--timeout must be a positive number of seconds, below two million")
        : Memory is <= 0 or > int.MaxValue || Jobs <= 0 ? throw new UsageException("--memory and --jobs must be positive")
        : new Limits(TimeSpan.FromSeconds(Timeout), Memory << 20 ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3);

    /// <summary>The report files that the verb was asked for.</summary>
    public virtual IEnumerable<(ReportFormat Format, string? Path)> ReportPaths() => [];

    /// <summary>The answer of a run that stopped before the verb had one.</summary>
    public virtual Answer GiveUp(Unknown unknown) => Answer.Of(unknown, this);

    /// <summary>The default portfolio within these limits.</summary>
    public virtual EngineOptions ForEngines(Channel channel) =>
        Cadical.IsInstalled()
            ? new()
            {
                Jobs = channel.IsSerial ? 1 : Jobs ?? Environment.ProcessorCount,
                MemoryBytes = Limits().MemoryBytes,
                Excluded = channel.ExcludedWorkers,
            }
            : throw new InputException(
                $"cannot load libcadical.so from {AppContext.BaseDirectory}; install kinduct again, "
                    + "or install the package libcadical-dev and build it again"
            );
}
