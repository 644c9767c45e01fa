using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Reports;

namespace Kinduct.Cli;

/// <summary>How to search for a verdict on a program, and which files to write about it.</summary>
internal abstract class SearchOptions : ProgramOptions
{
    [Option("engine", MetaValue = "E", HelpText = "portfolio (the default), kind, bmc, ic3, kic3, simulate, horn or bdd.")]
    public EngineKind Engine { get; set; }

    [Option("max-k", MetaValue = "N", HelpText = "Bound on the unrolling of kind and bmc.")]
    public int? MaxK { get; set; }

    [Option("solver", MetaValue = "cadical|z3", HelpText = "Back end. Default: cadical.")]
    public SolverKind Solver { get; set; }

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

    [Option("certificate", MetaValue = "FILE", HelpText = "Write the proof, for 'kinduct check' to re-check.")]
    public string? Certificate { get; set; }

    /// <summary>A trace that will be compiled or stepped through is worth more time.</summary>
    public TimeSpan ShorteningBudget => TimeSpan.FromMilliseconds((Harness ?? Html) is null ? 15 : 1000);

    public override IEnumerable<(ReportFormat Format, string? Path)> ReportPaths() =>
        [
            (ReportFormat.Json, Json),
            (ReportFormat.Sarif, Sarif),
            (ReportFormat.Html, Html),
            (ReportFormat.Witness, Witness),
            (ReportFormat.Harness, Harness),
            (ReportFormat.Certificate, Certificate),
        ];

    public override EngineOptions ForEngines(Channel channel) =>
        base.ForEngines(channel) with
        {
            Engine = Engine,
            Solver = Solver,
            Blocks = Blocks,
            MaxK = MaxK < 0 ? throw new UsageException("--max-k must not be negative") : MaxK ?? int.MaxValue,
        };
}
