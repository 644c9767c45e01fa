using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Cli;

internal sealed class VerifyOptions : SearchOptions
{
    [Option("all", HelpText = "Go on after the first failure, and give every check site its own verdict.")]
    public bool All { get; set; }

    [Option("list-checks", HelpText = "List the check sites with their names, and verify nothing.")]
    public bool ListChecks { get; set; }

    [Option("only", MetaValue = "SITE", HelpText = "Check only these sites: function.check.N, function.check or function.")]
    public IEnumerable<string> Only { get; set; } = [];

    [Option("baseline", MetaValue = "REPORT.json", HelpText = "Fail only on findings that this report lacks. Implies --all.")]
    public string? Baseline { get; set; }
}

internal static class VerifyVerb
{
    public static Answer Run(VerifyOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        var engines = options.ForEngines(channel);
        var allSites = options.All || options.Baseline is not null ? new AllSites(options, channel) : null;
        var start = Stopwatch.GetTimestamp();
        var problem = SiteChoice.Load(options, options.Only, clangFlags);
        channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
        if (options.ListChecks)
        {
            return SiteChoice.List(problem, options);
        }

        channel.OnAssumptions(problem.Program.Assumptions);
        var report = allSites?.Decide(problem, engines) ?? FirstFailure(problem, options, engines, channel);
        return Answer.Of(Caveats.AddTo(report, problem, engines, channel), options);
    }

    private static Report FirstFailure(Problem problem, VerifyOptions options, EngineOptions engines, Channel channel)
    {
        using var deadline = new CancellationTokenSource(channel.TimeLeft);
        var outcome = problem.Verify(engines, channel, deadline.Token);
        channel.OnConclusion();
        return problem.ReportOf(
            outcome is Unsafe failure
                ? new Unsafe(Shortener.Shorten(problem.Program, failure.Trace, options.ShorteningBudget))
                : outcome,
            options
        );
    }
}
