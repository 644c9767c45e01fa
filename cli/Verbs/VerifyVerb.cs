using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Cli;

internal sealed class VerifyOptions : ProgramOptions
{
    [Option("timeout", MetaValue = "S", Default = 60.0, HelpText = "Wall-clock limit.")]
    public double Timeout { get; set; }

    [Option("memory", MetaValue = "MB", HelpText = "Memory limit. Default: three quarters of the machine's.")]
    public long? Memory { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "Workers that run at once. Default: all cores.")]
    public int? Jobs { get; set; }

    [Option("engine", MetaValue = "E", HelpText = "portfolio (the default), kind, bmc, ic3, kic3, simulate or horn.")]
    public EngineKind Engine { get; set; }

    [Option("max-k", MetaValue = "N", HelpText = "Bound on the unrolling of kind and bmc.")]
    public int? MaxK { get; set; }

    [Option("solver", MetaValue = "cadical|z3", HelpText = "Back end. Default: cadical.")]
    public SolverKind Solver { get; set; }

    [Option("stats", HelpText = "Show where the time went, per stage and worker.")]
    public bool Stats { get; set; }

    [Option("json", MetaValue = "FILE", HelpText = "Write the answer as JSON. For every report, - is standard output.")]
    public string? Json { get; set; }

    [Option("sarif", MetaValue = "FILE", HelpText = "Write the findings as SARIF 2.1.0, for code scanning.")]
    public string? Sarif { get; set; }

    [Option("html", MetaValue = "FILE", HelpText = "Write a page with the source, and the trace or the proof.")]
    public string? Html { get; set; }

    [Option("witness", MetaValue = "FILE", HelpText = "Write an SV-COMP witness, in the YAML format 2.0.")]
    public string? Witness { get; set; }

    [Option("harness", MetaValue = "FILE.c", HelpText = "Write a C file that reproduces the failure natively.")]
    public string? Harness { get; set; }

    public Limits Limits() =>
        !(Timeout is > 0 and < 2e6)
            ? throw new UsageException("--timeout must be a positive number of seconds, below two million")
        : Memory is <= 0 or > int.MaxValue || Jobs <= 0 || MaxK < 0
            ? throw new UsageException("--memory and --jobs must be positive, and --max-k not negative")
        : new Limits(
            TimeSpan.FromSeconds(Timeout),
            Memory << 20 ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3,
            Stats
        );
}

/// <summary>The child process's side of verify: it does the work, and the supervisor prints what it sends.</summary>
internal static class VerifyVerb
{
    private static readonly TimeSpan QuickShortening = TimeSpan.FromMilliseconds(15),
        ThoroughShortening = TimeSpan.FromSeconds(1);

    public static int Run(VerifyOptions options, IReadOnlyList<string> clangFlags)
    {
        using var channel = Channel.ToSupervisor();
        var (outcome, problem) = Solve(options, clangFlags, channel);
        var files = new ReportFiles(options);
        channel.OnConclusion();
        if (outcome is Unsafe failure)
        {
            var budget = (options.Harness ?? options.Html) is null ? QuickShortening : ThoroughShortening;
            outcome = failure with { Trace = Shortener.Shorten(problem!.Program, failure.Trace, budget) };
        }

        var text = new StringWriter();
        var exitCode = new TextReport(text, problem?.NameOf ?? CheckKinds.Name).Write(outcome, problem?.Program);
        var reports = files.IsEmpty
            ? []
            : files.Render(
                new Report(
                    outcome,
                    problem?.Program,
                    problem?.Subject ?? new Subject([.. options.Files]),
                    problem?.NameOf ?? CheckKinds.Name
                )
            );
        channel.Finish(exitCode, [text.ToString(), .. reports]);
        return exitCode;
    }

    private static (Outcome Outcome, Problem? Problem) Solve(
        VerifyOptions options,
        IReadOnlyList<string> clangFlags,
        Channel channel
    )
    {
        try
        {
            using var deadline = new CancellationTokenSource(channel.TimeLeft);
            var start = Stopwatch.GetTimestamp();
            var problem = Problem.Load(options, clangFlags);
            channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
            var engine = new EngineOptions
            {
                Engine = options.Engine,
                Solver = options.Solver,
                Blocks = options.Blocks,
                Jobs = options.Jobs ?? Environment.ProcessorCount,
                MaxK = options.MaxK ?? int.MaxValue,
                MemoryBytes = options.Limits().MemoryBytes,
                Excluded = channel.ExcludedWorkers,
            };
            return (Verifier.Verify(problem.Program, engine, channel, deadline.Token), problem);
        }
        catch (NotSupportedException error)
        {
            return (new Unknown($"unsupported: {error.Message}", 0), null);
        }
        catch (Exception error) when (error is not (InputException or UsageException))
        {
            var places = error.StackTrace?.Split('\n').Take(3).Select(line => line.Trim()) ?? [];
            return (
                new Unknown(error is OutOfMemoryException ? Unknown.MemoryLimit : Unknown.InternalError, 0)
                {
                    Details = [$"{error.Message} {string.Join(' ', places)}"],
                },
                null
            );
        }
    }
}
