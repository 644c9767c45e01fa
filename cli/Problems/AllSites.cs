using System.Collections.Concurrent;
using System.Diagnostics;
using Kinduct.Cli.Supervision;
using Kinduct.Engines;
using Kinduct.Engines.Sites;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;
using Kinduct.Reports.Sites;

namespace Kinduct.Cli;

/// <summary>
/// The run of --all and --baseline. It keeps the supervisor told, so that an interrupted run still has its results.
/// </summary>
internal sealed class AllSites(VerifyOptions options, Channel channel)
{
    private static readonly TimeSpan BetweenPartialAnswers = TimeSpan.FromSeconds(1);

    private readonly Baseline? baseline = options.Baseline is null ? null : Baseline.Load(options.Baseline);
    private readonly ConcurrentDictionary<CheckSite, SiteResult> decided = [];

    public Report Decide(Problem problem, EngineOptions engines)
    {
        if (problem.Requirement is { } requirement)
        {
            throw new UsageException($"{requirement.Source.Name} has one verdict, and so excludes --all and --baseline");
        }

        using var deadline = channel.EarlyDeadline();
        using var done = new CancellationTokenSource();
        _ = Task.Run(() => SendPartialAnswers(problem, done.Token));
        var query = new SiteQuery([.. problem.Program.Sites]) { OnResult = result => decided[result.Site] = result };
        var found = SiteVerifier.Verify(problem.Program, query, engines, channel, deadline.Token);
        done.Cancel();

        // That all runs end is no site's business.
        var ending = problem.Program.MustEnd && found.Outcome is Safe ? problem.Verify(engines, channel, deadline.Token) : null;
        channel.OnConclusion();
        return Compared(
            ending is null
                ? PerSite(problem, Shortened(problem.Program, found.Sites), found.Outcome, found.Obstacle)
                : problem.ReportOf(ending, options)
        );
    }

    /// <summary>The verdict names a new failure where there is one.</summary>
    private Report Compared(Report report)
    {
        if (baseline?.Compare(report) is not { } comparison)
        {
            return report;
        }

        var news = report.Sites.FirstOrDefault(result => result.Trace is not null && !comparison.Known.Contains(result.Site));
        return report with { Comparison = comparison, Outcome = news is null ? report.Outcome : new Unsafe(news.Trace!) };
    }

    private async Task SendPartialAnswers(Problem problem, CancellationToken done)
    {
        var open = new Unknown("interrupted", 0);
        var sent = 0;
        while (true)
        {
            await Task.Delay(BetweenPartialAnswers, done);
            if (decided.Count > sent)
            {
                sent = decided.Count;
                var sites = problem.ReportOf(open, options).Sites.Select(site => decided.GetValueOrDefault(site.Site, site));
                channel.OnPartialAnswer(Answer.Of(PerSite(problem, [.. sites], open, open), options));
            }
        }
    }

    private Report PerSite(Problem problem, List<SiteResult> sites, Outcome withoutFailure, Unknown? obstacle) =>
        problem.ReportOf(
            sites.Find(site => site.Trace is not null)?.Trace is { } first ? new Unsafe(first) : withoutFailure,
            options
        ) with
        {
            Sites = sites,
            IsPerSite = true,
            Obstacle = obstacle,
        };

    /// <summary>The failures share a second, or a quarter of the time that is left.</summary>
    private List<SiteResult> Shortened(Program program, IReadOnlyList<SiteResult> sites)
    {
        var (start, allowed) = (Stopwatch.GetTimestamp(), TimeSpan.FromSeconds(Math.Min(channel.TimeLeft.TotalSeconds / 4, 1)));
        var share = allowed / Math.Max(1, sites.Count(site => site.Trace is not null));
        var each = share < options.ShorteningBudget ? share : options.ShorteningBudget;
        return
        [
            .. sites.Select(site =>
                site.Trace is { } trace && Stopwatch.GetElapsedTime(start) < allowed
                    ? site with
                    {
                        Trace = Shortener.Shorten(program, trace, each),
                    }
                    : site
            ),
        ];
    }
}
