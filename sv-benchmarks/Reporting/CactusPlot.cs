using System.Net;
using Kinduct.Reports;

namespace Kinduct.SvBenchmarks;

/// <summary>
/// An SVG image in which a point (n, t) says that a tool solves n tasks, each within t seconds. It has no background, and all its
/// colours are mid-tones, since an image cannot know whether the page around it is light or dark.
/// </summary>
internal sealed class CactusPlot
{
    private const double Left = 72,
        Right = 700,
        Top = 16,
        Bottom = 300;

    /// <summary>Peers' times come in hundredths of a second, and a logarithmic axis has no zero.</summary>
    private const double Shortest = 0.01;

    private const int MostTicks = 10;
    private const string Ink = "#757d8a";

    private static readonly string[] Colours = ["#3b78e7", "#c27c0e", "#a05ad8", "#13939f", "#2f9552", "#dc4c52", Ink];

    private readonly List<(string Tool, List<double> Times)> curves;
    private readonly int tasks;
    private readonly double longest;

    public CactusPlot(SetResults set, PeerResults? peers, double timeoutSeconds)
    {
        var others = set.Entries.SelectMany(entry => peers?.On(entry.Task) ?? [])
            .Where(run => run.Outcome == Outcome.Solved)
            .ToLookup(run => run.Tool, run => run.Seconds);
        curves =
        [
            (Report.ToolName, [.. set.With(Outcome.Solved).Select(result => result.Seconds).Order()]),
            .. (peers?.Tools ?? []).Select(tool => (tool, others[tool].Order().ToList())),
        ];
        tasks = Math.Max(set.Entries.Count, 1);
        longest = curves.SelectMany(curve => curve.Times).Append(timeoutSeconds).Append(10 * Shortest).Max();
    }

    /// <summary>We are tool 0, and the peers follow in their order.</summary>
    public static string ColourOf(int tool) => Colours[tool % Colours.Length];

    public string Render()
    {
        string[] lines =
        [
            $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 344" role="img" fill="{Ink}" font-size="12" """
                + """font-family="system-ui, sans-serif" aria-label="Time per task against tasks solved">""",
            .. TimeAxis(),
            .. TaskAxis(),
            .. Enumerable.Range(0, curves.Count).Reverse().Where(tool => curves[tool].Times.Count > 0).Select(Curve),
            .. Enumerable.Range(0, curves.Count).Select(Legend),
            "</svg>\n",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>XML has no way to spell most control characters.</summary>
    private static string Label(double x, double y, string anchor, string text) =>
        $"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}">"""
        + $"{WebUtility.HtmlEncode(string.Concat(text.Where(letter => !char.IsControl(letter))))}</text>";

    private double X(int solved) => Left + ((Right - Left) * solved / tasks);

    private double Y(double time) => Bottom - ((Bottom - Top) * Math.Log(Math.Max(time / Shortest, 1), longest / Shortest));

    private IEnumerable<string> TimeAxis()
    {
        for (var power = (int)Math.Round(Math.Log10(Shortest)); power <= Math.Log10(longest); power++)
        {
            var time = Math.Pow(10, power);
            yield return $"""<path d="M{Left} {Y(time):0.#}H{Right}" stroke="{Ink}" stroke-opacity="0.3"/>""";
            yield return Label(Left - 8, Y(time) + 4, "end", $"{time:0.##} s");
        }

        yield return $"""<g transform="rotate(-90)">{Label(-(Top + Bottom) / 2, 18, "middle", "time per task")}</g>""";
    }

    private IEnumerable<string> TaskAxis()
    {
        var unit = (int)Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10((double)tasks / MostTicks))));
        var stride = unit * ((int[])[1, 2, 5, 10]).First(factor => tasks <= MostTicks * factor * unit);
        for (var solved = 0; solved <= tasks; solved += stride)
        {
            yield return Label(X(solved), Bottom + 17, "middle", $"{solved}");
        }

        yield return Label((Left + Right) / 2, Bottom + 36, "middle", "tasks solved");
    }

    private string Curve(int tool)
    {
        var times = curves[tool].Times;
        var points = string.Join(' ', times.Select((time, index) => $"{X(index + 1):0.#},{Y(time):0.#}"));
        return $"""
            <polyline fill="none" stroke="{ColourOf(tool)}" stroke-width="2" stroke-linejoin="round" points="{points}"/>
            <circle fill="{ColourOf(tool)}" cx="{X(times.Count):0.#}" cy="{Y(times[^1]):0.#}" r="3.5"/>
            """;
    }

    /// <summary>At the bottom right, since the curves rise.</summary>
    private string Legend(int tool)
    {
        var y = Bottom - (18 * (curves.Count - tool));
        return $"""<path d="M{Right - 18} {y}h18" stroke="{ColourOf(tool)}" stroke-width="3"/>"""
            + Label(Right - 26, y + 4, "end", $"{curves[tool].Tool}: {curves[tool].Times.Count} solved");
    }
}
