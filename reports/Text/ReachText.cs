using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports.Text;

/// <summary>How much of the program the proofs are about, as a person reads it.</summary>
internal sealed class ReachText(TextWriter output, Report report)
{
    private const int MostSites = 12;
    private const int MostFunctions = 8;

    /// <summary>Those come first that only their being out of reach keeps from failing.</summary>
    public void WriteSites()
    {
        var doomed = DoomedSites();
        var sites = report
            .ProvedSites(SiteReach.Unreachable)
            .OrderBy(site => (report.IsMeantToBeUnreachable(site), !doomed.Contains(site)))
            .ToList();
        foreach (var site in sites.Take(MostSites))
        {
            var state = doomed.Contains(site) ? "out of reach, and fails if reached" : "out of reach";
            output.WriteLine($"{site.Position}: note: {state}: {report.Describe(site)}");
        }

        if (sites.Count > MostSites)
        {
            output.WriteLine($"--json and --html also list the {Count(sites.Count - MostSites, "other site")} out of reach.");
        }
    }

    public void WriteCounts()
    {
        if (report.Reach is not { } found)
        {
            return;
        }

        (SiteReach Reach, string Phrase)[] kinds =
        [
            (SiteReach.Reached, "reached"),
            (SiteReach.Unreachable, "out of reach"),
            (SiteReach.Unknown, "of unknown reach"),
        ];
        var counts = kinds.Select(kind => (Number: report.ProvedSites(kind.Reach).Count(), kind.Phrase)).ToList();
        if (counts.Exists(count => count.Number > 0))
        {
            var parts = counts.Where(count => count.Number > 0).Select(count => $"{count.Number} {count.Phrase}");
            output.WriteLine($"Proved sites: {string.Join(", ", parts)}.");
        }

        if (found.Unentered.Count > 0)
        {
            var names = Listing([.. found.Unentered.Select(function => function.Name)], MostFunctions);
            var all = Count(report.Program!.Outline.Functions.Count, "function");
            output.WriteLine($"No run enters {found.Unentered.Count} of the program's {all}: {names}.");
        }
    }

    /// <summary>Those whose every check is plainly false. An assertion is a branch to such a check, and is left out.</summary>
    private HashSet<CheckSite> DoomedSites() =>
        [
            .. (report.Program?.Blocks ?? [])
                .SelectMany(block => block.Statements.OfType<Check>())
                .GroupBy(check => check.Site)
                .Where(checks => checks.Key.Kind != CheckKind.Assertion && checks.All(check => check.Condition.IsFalse))
                .Select(checks => checks.Key),
        ];
}
