using System.Text.Json;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Formats;

/// <summary>SARIF 2.1.0 as GitHub code scanning takes it: a result for each failure, warning and site out of reach.</summary>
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

    /// <summary>Those with a place. The middle of a long stretch is left out.</summary>
    private static List<TraceEvent> Shown(IEnumerable<TraceEvent> events, int most) =>
        events.Where(step => step.Position is not null).ToList() is var steps && steps.Count <= most
            ? steps
            : [.. steps[..(most / 2)], .. steps[^(most / 2)..]];

    private List<Finding> Findings() =>
        [
            .. report.Traces.Select(FindingOf),
            .. report.Warnings.Select(FindingOf),
            .. report.ProvedSites(SiteReach.Unreachable).Where(site => !report.IsMeantToBeUnreachable(site)).Select(OutOfReach),
        ];

    private Finding FindingOf(Trace trace) =>
        new(
            report.NameOf(trace.Site.Kind),
            SarifRules.Describe(trace.Site.Kind),
            trace.Site.Kind == CheckKind.Unsupported ? "warning" : "error",
            trace.Site.Message + (trace.Detail.Length > 0 ? $": {trace.Detail}" : ""),
            trace.Site.Position,
            report.Fingerprints.Of(trace.Site)
        )
        {
            Site = trace.Site.Kind == CheckKind.Unsupported ? null : trace.Site,
            Trace = trace,
        };

    /// <summary>Not every viewer shows related locations, so the notes about the warning's own place join its message.</summary>
    private Finding FindingOf(Warning warning)
    {
        var isHere = warning.Notes.ToLookup(note => note.Position == warning.Position);
        var message = string.Join("; ", isHere[true].Select(note => note.Message).Prepend(warning.Message));
        var fingerprint = report.Fingerprints.Of(warning.Kind, warning.Position, warning.Message);
        return new(warning.Kind, SarifRules.Describe(warning.Kind), "warning", message, warning.Position, fingerprint)
        {
            Related = [.. isHere[false]],
        };
    }

    private Finding OutOfReach(CheckSite site) =>
        new(
            SarifRules.OutOfReach,
            SarifRules.Describe(SarifRules.OutOfReach),
            "note",
            $"out of reach, so its proof says nothing: {site.Message} [{report.NameOf(site.Kind)}]",
            site.Position,
            report.Fingerprints.Of($"{SarifRules.OutOfReach} {site.Kind.Name()}", site.Position, site.Message)
        )
        {
            Site = site,
        };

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
            json.Strings("assumptions", report.Assumptions);
            json.Object("provedSites", () =>
            {
                json.Strings("reached", ProvedNames(SiteReach.Reached));
                json.Strings("outOfReach", ProvedNames(SiteReach.Unreachable));
                json.Strings("reachUnknown", ProvedNames(SiteReach.Unknown));
            });
            if (report.Reach is { } found)
            {
                json.Strings("functionsNotEntered", found.Unentered.Select(function => function.Name));
            }

            if (RankingFunction.AllOf(report) is { } rankings)
            {
                json.Objects("rankings", rankings, WriteRanking);
            }
        });
    }

    private IEnumerable<string> ProvedNames(SiteReach reach) => report.ProvedSites(reach).Select(site => report.Names[site]);

    private void WriteResult(Finding finding)
    {
        json.WriteString("ruleId", finding.Rule);
        json.WriteString("level", finding.Level);
        WriteText("message", finding.Message);
        json.Objects("locations", [finding.Position], WriteLocation);
        if (finding.Related.Count > 0)
        {
            json.Objects("relatedLocations", finding.Related, note =>
            {
                WriteLocation(note.Position);
                WriteText("message", note.Message);
            });
        }

        json.Object("partialFingerprints", () => json.WriteString("siteHash/v2", finding.Fingerprint));
        if (finding.Site is { } site)
        {
            json.Object("properties", () =>
            {
                json.WriteString("site", report.Names[site]);
                json.WriteBoolean("reachable", finding.Trace is not null);
            });
            if (finding.Trace is not null && report.Comparison is { } comparison)
            {
                json.WriteString("baselineState", comparison.Known.Contains(site) ? "unchanged" : "new");
            }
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

    /// <summary>A single brace would begin or end a placeholder (SARIF 3.11.5).</summary>
    private void WriteText(string name, string text) =>
        json.Object(name, () => json.WriteString("text", text.Replace("{", "{{").Replace("}", "}}")));

    private sealed record Finding(
        string Rule,
        string Description,
        string Level,
        string Message,
        SourcePosition Position,
        string Fingerprint
    )
    {
        public CheckSite? Site { get; init; }

        public Trace? Trace { get; init; }

        public IReadOnlyList<WarningNote> Related { get; init; } = [];
    }
}
