using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Engines;
using Kinduct.Engines.Sites;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;
using Kinduct.Reports.Sites;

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
    private static readonly TimeSpan QuickShortening = TimeSpan.FromMilliseconds(15),
        ThoroughShortening = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan EmptyProofBudget = TimeSpan.FromMilliseconds(300);

    public static Answer Run(VerifyOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        var engines = options.ForEngines(channel);
        var baseline = options.Baseline is null ? null : Baseline.Load(options.Baseline);
        var start = Stopwatch.GetTimestamp();
        var whole = Problem.Load(options, clangFlags);
        var names = new SiteNames(whole.Program.Sites, whole.NameOf);
        var problem = SiteChoice.Narrow(whole, names, options, clangFlags);
        channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
        if (options.ListChecks)
        {
            return SiteChoice.List(problem.Program, names, options);
        }

        var report = options.All || baseline is not null ? AllSites(problem, options, engines, channel) : FirstFailure();
        report = report with
        {
            SkippedSites = [.. names.Sites.Except(problem.Program.Sites)],
            Warnings = Warnings(report, engines, channel),
        };
        channel.OnConclusion();
        return Answer.Of(baseline is null ? report : Compared(report, baseline), options);

        Report FirstFailure()
        {
            using var deadline = new CancellationTokenSource(channel.TimeLeft);
            var outcome = problem.Verify(engines, channel, deadline.Token);
            channel.OnConclusion();
            return ReportOf(
                outcome is Unsafe failure
                    ? new Unsafe(Shortener.Shorten(problem.Program, failure.Trace, ShorteningBudget(options)))
                    : outcome,
                problem,
                options
            );
        }
    }

    /// <summary>The verdict names a new failure where there is one.</summary>
    internal static Report Compared(Report report, Baseline baseline)
    {
        var comparison = baseline.Compare(report);
        var news = report.Sites.FirstOrDefault(result => result.Trace is not null && !comparison.Known.Contains(result.Site));
        return report with { Comparison = comparison, Outcome = news is null ? report.Outcome : new Unsafe(news.Trace!) };
    }

    private static TimeSpan ShorteningBudget(VerifyOptions options) =>
        (options.Harness ?? options.Html) is null ? QuickShortening : ThoroughShortening;

    private static Report ReportOf(Outcome outcome, Problem problem, VerifyOptions options) =>
        new(outcome, problem.Program, problem.Subject ?? new Subject([.. options.Files]), problem.NameOf);

    /// <summary>Fires early enough for the answer to be written before the supervisor ends this process.</summary>
    private static CancellationTokenSource EarlyDeadline(Channel channel) =>
        new(TimeSpan.FromSeconds(Math.Max(0, channel.TimeLeft.TotalSeconds - Margin(channel.TimeLeft.TotalSeconds))));

    private static double Margin(double seconds) => Math.Min(seconds / 4, Math.Clamp(seconds / 15, 0.4, 3));

    private static Report AllSites(Problem problem, VerifyOptions options, EngineOptions engines, Channel channel)
    {
        var program = problem.Program;
        using var deadline = EarlyDeadline(channel);
        var result = SiteVerifier.Verify(program, new SiteQuery([.. program.Sites]), engines, channel, deadline.Token);

        // That all runs end is no site's business.
        if (program.MustEnd && result.Outcome is Safe)
        {
            return ReportOf(Verifier.Verify(program, engines, channel, deadline.Token), problem, options);
        }

        channel.OnConclusion();
        var (start, allowed) = (Stopwatch.GetTimestamp(), Math.Min(channel.TimeLeft.Ticks / 4, ThoroughShortening.Ticks));
        var failures = Math.Max(1, result.Sites.Count(site => site.Trace is not null));
        var each = TimeSpan.FromTicks(Math.Clamp(allowed / failures, QuickShortening.Ticks, ShorteningBudget(options).Ticks));
        List<SiteResult> sites = [.. result.Sites.Select(Shortened)];
        var outcome = sites.Find(site => site.Trace is not null)?.Trace is { } first ? new Unsafe(first) : result.Outcome;
        return ReportOf(outcome, problem, options) with { Sites = sites, IsPerSite = true, Obstacle = result.Obstacle };

        SiteResult Shortened(SiteResult site) =>
            site.Trace is { } trace && Stopwatch.GetElapsedTime(start).Ticks < allowed
                ? site with
                {
                    Trace = Shortener.Shorten(program, trace, each),
                }
                : site;
    }

    /// <summary>Under SV-COMP's rules, an error that is out of reach is the very thing to prove.</summary>
    private static List<Warning> Warnings(Report report, EngineOptions engines, Channel channel)
    {
        if (report is not { Outcome: Safe safe, Program: { } program, Subject.Property: null })
        {
            return [];
        }

        using var deadline = EarlyDeadline(channel);
        var start = Stopwatch.GetTimestamp();
        var warnings = EmptyProofs.Find(program, safe.Proof.System, engines, EmptyProofBudget, deadline.Token);
        channel.OnStage("empty proofs", Stopwatch.GetElapsedTime(start));
        return warnings;
    }
}
