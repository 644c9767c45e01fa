using System.Text.Json;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Formats;

/// <summary>SARIF 2.1.0 as GitHub code scanning takes it: a result for each failure and warning.</summary>
internal sealed class SarifReport(Utf8JsonWriter json, Report report)
{
    private const string RootName = "%SRCROOT%";

    /// <summary>Viewers cut long flows short, and would cut off the failure.</summary>
    private const int MostSteps = 500;

    private readonly string root = SourceRoot.Find();

    public void Write() =>
        json.Object(() =>
        {
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.WriteString("version", "2.1.0");
            json.Objects("runs", [Findings()], WriteRun);
        });

    private static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    private static string Describe(CheckKind kind) =>
        kind switch
        {
            CheckKind.Assertion => "An assertion can fail",
            CheckKind.Overflow => "Signed arithmetic can overflow",
            CheckKind.Division => "An integer can be divided by zero",
            CheckKind.Shift => "A shift count can be negative or too large",
            CheckKind.Deref => "An access can be null, dangling, out of bounds or to read-only memory",
            CheckKind.Free => "A block can be freed twice, or a pointer that is no block",
            CheckKind.FloatCast => "A float can be converted to an integer that it does not fit",
            CheckKind.Leak => "A heap block can become unreachable",
            CheckKind.Cleanup => "A heap block can still be allocated when the run ends",
            CheckKind.Uninitialized => "A value that was never written can be used",
            CheckKind.UnsignedOverflow => "Unsigned arithmetic can wrap around",
            CheckKind.NaN => "An operation can produce NaN",
            CheckKind.Termination => "A run can go on for ever",
            CheckKind.Ltl or CheckKind.Ctl => "A temporal requirement can be violated",
            CheckKind.Equivalence => "Two implementations can differ",
            CheckKind.Unsupported => "A run reaches a construct that the verifier has no model for",
            _ => $"The check {kind.Name()} can fail",
        };

    /// <summary>Those with a place. The middle of a long stretch is left out.</summary>
    private static List<TraceEvent> Shown(IEnumerable<TraceEvent> events, int most) =>
        events.Where(step => step.Position is not null).ToList() is var steps && steps.Count <= most
            ? steps
            : [.. steps[..(most / 2)], .. steps[^(most / 2)..]];

    private List<Finding> Findings() =>
        [
            .. report.Traces.Select(trace => new Finding(
                report.NameOf(trace.Site.Kind),
                Describe(trace.Site.Kind),
                trace.Site.Kind == CheckKind.Unsupported ? "warning" : "error",
                trace.Site.Message + (trace.Detail.Length > 0 ? $": {trace.Detail}" : ""),
                trace.Site.Position,
                trace
            )),
            .. report.Warnings.Select(warning => new Finding(
                warning.Kind,
                warning.Kind,
                "warning",
                warning.Message,
                warning.Position,
                null
            )),
        ];

    private void WriteRun(List<Finding> findings)
    {
        json.Object("tool", () => json.Object("driver", () =>
            {
                json.WriteString("name", Report.ToolName);
                json.WriteString("semanticVersion", Report.ToolVersion);
                json.Objects("rules", findings.DistinctBy(finding => finding.Rule), finding =>
                {
                    json.WriteString("id", finding.Rule);
                    WriteText("shortDescription", finding.Description);
                    WriteText("fullDescription", $"{finding.Description}.");
                    WriteText("help", $"{finding.Description}. The code flow, where there is one, is a run that gets there.");
                    json.Object("defaultConfiguration", () => json.WriteString("level", finding.Level));
                });
            }));
        json.Objects("invocations", [report.Obstacle], unknown =>
        {
            json.WriteBoolean("executionSuccessful", unknown?.Reason != Unknown.InternalError);
            json.Objects("toolExecutionNotifications", unknown is null ? [] : new[] { unknown.Reason }, reason =>
            {
                json.WriteString("level", reason == Unknown.InternalError ? "error" : "warning");
                WriteText("message", $"The program is neither proved nor refuted: {reason}");
            });
        });
        json.Object("originalUriBaseIds", () =>
            json.Object(RootName, () => json.WriteString("uri", $"file://{Escape(root).TrimEnd('/')}/"))
        );
        json.WriteString("columnKind", "utf16CodeUnits");
        json.Objects("results", findings, WriteResult);
        json.Object("properties", () =>
        {
            json.WriteString("verdict", report.Verdict);
            json.Optional("reason", report.Reason);
            json.Strings("assumptions", report.Program?.Assumptions ?? []);
            if (RankingFunction.AllOf(report) is { } rankings)
            {
                json.Objects("rankings", rankings, WriteRanking);
            }
        });
    }

    private void WriteResult(Finding finding)
    {
        json.WriteString("ruleId", finding.Rule);
        json.WriteString("level", finding.Level);
        WriteText("message", finding.Message);
        json.Objects("locations", [finding.Position], WriteLocation);

        var site = finding.Trace?.Site;
        var fingerprint = site is null
            ? report.Fingerprints.Of(finding.Rule, finding.Position, finding.Message)
            : report.Fingerprints.Of(site);
        json.Object("partialFingerprints", () => json.WriteString("siteHash/v2", fingerprint));
        if (site is { Kind: not CheckKind.Unsupported })
        {
            json.Object("properties", () => json.WriteString("site", report.Names[site]));
            json.Optional(
                "baselineState",
                report.Comparison is null ? null
                    : report.Comparison.Known.Contains(site) ? "unchanged"
                    : "new"
            );
        }

        if (finding.Trace is { } trace)
        {
            json.Objects("codeFlows", [trace], _ => json.Objects("threadFlows", [trace], _ => WriteFlow(trace, finding)));
        }
    }

    /// <summary>A cycle begins with a step that says so, and its own steps are nested in that one.</summary>
    private void WriteFlow(Trace trace, Finding finding)
    {
        var most = trace.Cycle is null ? MostSteps : MostSteps / 2;
        var start = trace.Cycle?.Start ?? trace.Events.Count;
        var flow = Shown(trace.Events.Take(start), most).ConvertAll(step => (Step: step, Level: 0));
        if (trace.Cycle is { } cycle)
        {
            var round = Shown(trace.Events.Skip(start), most);
            var text = cycle.Set is { } set
                ? $"From here it goes on for ever, and this is the first round. {set.Describe()}"
                : "From here, this cycle repeats for ever";
            flow.Add((new TraceEvent(null, round.FirstOrDefault()?.Position ?? finding.Position, text, null), 0));
            flow.AddRange(round.Select(step => (step, 1)));
        }

        flow.Add((new TraceEvent(null, finding.Position, finding.Message, trace.Loop), 0));
        json.Objects("locations", flow, entry =>
        {
            var (step, level) = entry;
            json.Object("location", () =>
            {
                WriteLocation(step.Position!);
                WriteText("message", step.Iteration is { } turn ? $"{step.Text} (iteration {turn.Number})" : step.Text);
            });
            json.WriteString("importance", step.Kind is NoteKind.Input or null ? "essential" : "important");
            if (trace.Cycle is not null)
            {
                json.WriteNumber("nestingLevel", level);
            }
        });
    }

    private void WriteRanking(RankingFunction ranking)
    {
        if (ranking.Position is { } position)
        {
            json.Object("location", () => WriteLocation(position));
        }

        json.Optional("recursion", ranking.Function);
        json.Strings("measures", ranking.Measures);
    }

    private void WriteLocation(SourcePosition position) => json.Object("physicalLocation", () =>
        {
            json.Object("artifactLocation", () =>
            {
                var path = Path.GetFullPath(position.File, Environment.CurrentDirectory);
                var relative = Path.GetRelativePath(root, path);
                var isOutside = relative.StartsWith("../", StringComparison.Ordinal);
                json.WriteString("uri", isOutside ? $"file://{Escape(path)}" : Escape(relative));
                json.Optional("uriBaseId", isOutside ? null : RootName);
            });
            json.Object("region", () =>
            {
                json.WriteNumber("startLine", Math.Max(position.Line, 1));
                json.WriteNumber("startColumn", Math.Max(report.Sources.CharacterColumn(position), 1));
            });
        });

    private void WriteText(string name, string text) => json.Object(name, () => json.WriteString("text", text));

    private sealed record Finding(
        string Rule,
        string Description,
        string Level,
        string Message,
        SourcePosition Position,
        Trace? Trace
    );
}
