using System.Diagnostics;
using Kinduct.Cli.Supervision;
using Kinduct.Engines;
using Kinduct.Engines.Sites;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Sites;

namespace Kinduct.Cli;

/// <summary>What is added to a verdict once it stands: the reach of its proofs, and the warnings.</summary>
internal static class Caveats
{
    /// <summary>Of the processor time that the verdict took.</summary>
    private const double Share = 0.1;

    private static readonly TimeSpan LeastBudget = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LeastBudgetPerSite = TimeSpan.FromSeconds(1);

    public static Report AddTo(Report report, Problem problem, EngineOptions engines, Channel channel)
    {
        var start = Stopwatch.GetTimestamp();
        var unmatched = problem.Program.UnmatchedOptions.Select(message =>
            new Warning("unmatched-option", message, new SourcePosition(report.Subject.Files[0], 0, 0, ""))
        );
        if (!HasProofsToQualify(report, problem))
        {
            return report with { Warnings = [.. unmatched] };
        }

        var vacuity = problem.FormulaWarnings(report.Outcome, engines, channel.TimeLeft);
        var (least, share) = (report.IsPerSite ? LeastBudgetPerSite : LeastBudget, Environment.CpuUsage.TotalTime * Share);
        using var deadline = new CancellationTokenSource(channel.TimeLeft / 2);
        report = report with
        {
            Reach = EmptyProofs.Find(problem.Program, report.Sites, engines, share > least ? share : least, deadline.Token),
        };
        channel.OnStage("empty proofs", Stopwatch.GetElapsedTime(start));
        var gaps = problem.IsCompetitionTask ? [] : ReachWarnings.Of(report);
        return report with { Warnings = [.. unmatched, .. vacuity, .. gaps] };
    }

    /// <summary>Under SV-COMP's rules, an error that is out of reach is the very thing to prove, and time counts.</summary>
    private static bool HasProofsToQualify(Report report, Problem problem) =>
        problem.Subject is not null
        && (report.IsPerSite || !problem.IsCompetitionTask)
        && (report.Outcome is Safe || report.Sites.Any(result => result.Verdict == SiteVerdict.Proved));
}
