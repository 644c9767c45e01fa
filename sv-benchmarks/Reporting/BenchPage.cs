using Kinduct.Reports;
using Kinduct.Reports.Formats;
using Kinduct.Reports.Pages;

namespace Kinduct.SvBenchmarks;

/// <summary>The results as one page: totals, a cactus plot beside the peers, and a table to sort and filter.</summary>
internal static class BenchPage
{
    public static string Render(RunResults results, PeerResults? peers, double timeoutSeconds)
    {
        var assembly = typeof(BenchPage).Assembly;
        var setsOf = results
            .Sets.SelectMany(set => set.Entries.Select(entry => (entry.Task.Key, set.Name)))
            .ToLookup(member => member.Key, member => member.Name);
        var (style, script) = (Page.Asset(assembly, "bench.css"), Page.Asset(assembly, "bench.js"));
        string[] tools = [Report.ToolName, .. peers?.Tools ?? []];
        var plots = results.Sets.Prepend(results.Total).Select(set => new CactusPlot(set, peers, timeoutSeconds).Render());
        return Page.Render($"{Report.ToolName} bench", style, script, json => json.Object(() =>
            {
                json.WriteString("version", Report.ToolVersion);
                json.WriteNumber("timeout", timeoutSeconds);
                json.Strings("tools", tools);
                json.Strings("colours", tools.Select((_, tool) => CactusPlot.ColourOf(tool)));
                json.Strings("plots", plots);
                json.Strings("sets", results.Sets.Select(set => set.Name));
                json.Objects("tasks", results.Total.Entries, entry =>
                {
                    json.WriteString("name", entry.Task.Name);
                    json.WriteString("property", entry.Task.Property);
                    json.WriteString("expected", entry.Result.Expected);
                    json.WriteString("verdict", entry.Result.Description.Replace("VERDICT: ", "", StringComparison.Ordinal));
                    json.WriteNumber("score", entry.Result.Score);
                    json.WriteNumber("megabytes", entry.Result.PeakMegabytes);
                    json.Strings("sets", setsOf[entry.Task.Key]);

                    // One for each tool, in their order, and empty where a peer has no result.
                    var others = (peers?.Tools ?? []).Select(tool =>
                        peers!.On(entry.Task).FirstOrDefault(peer => peer.Tool == tool)
                    );
                    var ours = new PeerResult(Report.ToolName, entry.Result.Outcome, entry.Result.Seconds);
                    json.Objects("runs", others.Prepend(ours), run =>
                    {
                        if (run is not null)
                        {
                            json.WriteString("outcome", run.Outcome.ToString().ToLowerInvariant());
                            json.WriteNumber("seconds", run.Seconds);
                        }
                    });
                });
            }));
    }
}
