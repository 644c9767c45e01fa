using Kinduct.Ir.Evidence;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports.Text;

/// <summary>The verdicts of all sites as a person reads them: what needs attention, and then the counts.</summary>
internal sealed class SiteText(TextWriter output, Report report)
{
    private const int MostTraces = 5;
    private const int MostUnknown = 30;

    public void Write()
    {
        WriteFailures([.. With(SiteVerdict.Failed).Where(result => !IsKnown(result))]);
        foreach (var (site, _, _) in With(SiteVerdict.Failed).Where(IsKnown))
        {
            output.WriteLine($"{site.Position}: note: known failure: {report.Describe(site)}");
        }

        var unknown = With(SiteVerdict.Unknown).OrderBy(IsKnown).ToList();
        foreach (var result in unknown.Take(MostUnknown))
        {
            var label = report.Comparison is null || IsKnown(result) ? "undecided" : "newly undecided";
            output.WriteLine($"{result.Site.Position}: warning: {label}: {report.Describe(result.Site)}");
        }

        if (unknown.Count > MostUnknown)
        {
            output.WriteLine($"--json and --html also list the {Count(unknown.Count - MostUnknown, "other undecided site")}.");
        }

        var reach = new ReachText(output, report);
        reach.WriteSites();
        WriteCounts();
        reach.WriteCounts();
        if (report.Comparison is { } comparison)
        {
            comparison.Fixed.ToList().ForEach(entry => output.WriteLine($"Fixed: {entry.Name}, which failed at {entry.Place}."));
            var known = With(SiteVerdict.Failed).Count(IsKnown);
            output.WriteLine(
                $"Against the baseline: {Count(With(SiteVerdict.Failed).Count() - known, "new failure")}, {known} known, "
                    + $"{comparison.Fixed.Count} fixed, {unknown.Count(result => !IsKnown(result))} newly undecided."
            );
        }
    }

    private IEnumerable<SiteResult> With(SiteVerdict verdict) => report.Sites.Where(result => result.Verdict == verdict);

    private bool IsKnown(SiteResult result) => report.Comparison?.Known.Contains(result.Site) == true;

    private void WriteFailures(List<SiteResult> failed)
    {
        foreach (var (site, _, trace) in failed.Take(MostTraces))
        {
            new FailureText(output, report).Write(trace!, $"error: {report.Describe(site)}");
            output.WriteLine();
        }

        foreach (var (site, _, _) in failed.Skip(MostTraces))
        {
            output.WriteLine($"{site.Position}: error: {report.Describe(site)}");
        }

        if (failed.Count > MostTraces)
        {
            output.WriteLine($"Only the first {MostTraces} runs are shown. --html and --json have them all.");
        }
    }

    private void WriteCounts()
    {
        if (report.Sites.Count == 0)
        {
            output.WriteLine("Checked: nothing in the program can fail a selected check.");
            return;
        }

        var rows = report
            .Sites.GroupBy(result => result.Site.Kind)
            .OrderBy(group => group.Key)
            .Select(group => (Name: report.NameOf(group.Key), Results: (IEnumerable<SiteResult>)group))
            .Append(("in all", report.Sites))
            .ToList();
        var width = rows.Max(row => row.Item1.Length);
        output.WriteLine($"{"Check".PadRight(width)}  proved  failed  unknown");
        foreach (var (name, results) in rows)
        {
            output.WriteLine(
                $"{name.PadRight(width)}{Of(SiteVerdict.Proved),8}{Of(SiteVerdict.Failed),8}{Of(SiteVerdict.Unknown),9}"
            );

            int Of(SiteVerdict verdict) => results.Count(result => result.Verdict == verdict);
        }
    }
}
