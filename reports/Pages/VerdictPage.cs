using Kinduct.Ir.Evidence;
using Kinduct.Reports.Formats;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Pages;

/// <summary>The page about one verdict: the JSON report and the sources, with a script that shows them.</summary>
internal static class VerdictPage
{
    private static readonly string[] Scripts = ["source-view.js", "trace-view.js", "verdict.js"];

    public static string Render(Report report)
    {
        var assembly = typeof(VerdictPage).Assembly;
        var title = $"{string.Join(", ", report.Subject.Files.Select(Path.GetFileName))}: {report.Verdict}";
        var script = string.Concat(Scripts.Select(name => Page.Asset(assembly, name)));
        return Page.Render(title, Page.Asset(assembly, "verdict.css"), script, json => json.Object(() =>
            {
                json.WritePropertyName("report");
                new JsonReport(json, report).Write();
                json.Objects("sources", Files(report).Where(file => report.Sources.Lines(file).Length > 0), file =>
                {
                    json.WriteString("file", file);
                    json.Strings("lines", report.Sources.Lines(file).Select(SourceFiles.Decode));
                });
            }));
    }

    /// <summary>Those that the report points into, and the C files among the inputs.</summary>
    private static IEnumerable<string> Files(Report report)
    {
        var positions = report
            .Sites.Select(result => result.Site.Position)
            .Concat(report.Warnings.Select(warning => warning.Position))
            .Concat(report.Warnings.SelectMany(warning => warning.Notes.Select(note => note.Position)))
            .Concat(report.Traces.SelectMany(trace => trace.Events.Select(step => step.Position).Append(trace.Site.Position)))
            .Concat(
                report.Outcome is Safe { Proof.System: var system }
                    ? system.Locations.Select(location => system.Program.Blocks[location.Block].Position)
                    : []
            );
        return positions
            .Where(position => position is { Line: > 0, File.Length: > 0 })
            .Select(position => position!.File)
            .Distinct()
            .Concat(report.Subject.Files.Where(file => Path.GetExtension(file).ToLowerInvariant() is ".c" or ".i"))
            .DistinctBy(Path.GetFullPath);
    }
}
