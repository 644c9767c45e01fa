using System.Text.Json;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports.Formats;

/// <summary>The whole answer for scripts and for the page. <c>docs/report.schema.json</c> describes it.</summary>
internal sealed class JsonReport(Utf8JsonWriter json, Report report)
{
    /// <summary>Goes up when a member is removed or changes its meaning, and not when one is added.</summary>
    public const int FormatVersion = 1;

    private readonly HashSet<(string? Function, string Name)> locals =
    [
        .. report.Program?.Names.Values.Select(variable => (variable.Function, Root(variable.Name))) ?? [],
    ];

    public void Write() =>
        json.Object(() =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.Object("tool", () =>
            {
                json.WriteString("name", Report.ToolName);
                json.WriteString("version", Report.ToolVersion);
            });
            json.Strings("files", report.Subject.Files);
            json.WriteString("verdict", report.Verdict);
            json.Optional("reason", report.Reason);
            json.Objects("checks", report.Sites, result =>
            {
                json.WriteString("name", report.Names[result.Site]);
                WriteSite(result.Site);
                json.WriteString("fingerprint", report.Fingerprints.Of(result.Site));
                json.WriteString("verdict", Lower(result.Verdict.ToString()));
                if (result.Verdict == SiteVerdict.Proved)
                {
                    WriteReach(report.ReachOf(result.Site));
                }
                else if (report.Comparison is { } comparison)
                {
                    json.WriteString("baseline", comparison.Known.Contains(result.Site) ? "known" : "new");
                }

                WriteTrace(result.Trace);
            });
            if (report.Outcome is Safe safe)
            {
                json.Object("proof", () => WriteProof(safe.Proof));
            }

            if (report.Obstacle is { } obstacle)
            {
                json.Object("search", () => WriteSearch(obstacle));
            }

            if (report.Comparison is { } baseline)
            {
                json.Object("baseline", () =>
                {
                    json.WriteBoolean("passes", baseline.Passes);
                    json.Strings("fixed", baseline.Fixed.Select(entry => entry.Name));
                });
            }

            if (report.Reach is { } reach)
            {
                json.Object("functions", () => WriteFunctions(reach));
            }

            json.Strings("assumptions", report.Assumptions);
            json.Objects("warnings", report.Warnings, warning =>
            {
                json.WriteString("kind", warning.Kind);
                json.WriteString("message", warning.Message);
                WriteLocation(warning.Position);
                if (warning.Notes.Count > 0)
                {
                    json.Objects("notes", warning.Notes, note =>
                    {
                        json.WriteString("message", note.Message);
                        WriteLocation(note.Position);
                    });
                }
            });
        });

    private static string Lower(string name) => name.ToLowerInvariant();

    private static string Root(string name) => name.Split('.', '[')[0];

    private void WriteSite(CheckSite site)
    {
        json.WriteString("check", report.NameOf(site.Kind));
        json.WriteString("message", site.Message);
        WriteLocation(site.Position);
    }

    /// <summary>Unknown is null, and not left out, since a reader may take a missing member to mean true.</summary>
    private void WriteReach(SiteReach reach)
    {
        if (reach == SiteReach.Unknown)
        {
            json.WriteNull("reachable");
        }
        else
        {
            json.WriteBoolean("reachable", reach == SiteReach.Reached);
        }
    }

    private void WriteFunctions(ReachFindings reach)
    {
        json.WriteNumber("count", report.Program!.Outline.Functions.Count);
        json.Objects("not_entered", reach.Unentered, function =>
        {
            json.WriteString("name", function.Name);
            WriteLocation(function.Position);
        });
    }

    private void WriteLocation(SourcePosition? position)
    {
        if (position is not null)
        {
            json.Object("location", () =>
            {
                json.WriteString("file", position.File);
                json.WriteNumber("line", position.Line);
                json.WriteNumber("column", position.Column);
                json.Optional("function", position.Function);
            });
        }
    }

    private void WriteProof(Proof proof)
    {
        json.WriteString("engine", proof.Engine);
        json.WriteString("method", Lower(proof.Method.ToString()));
        json.WriteNumber("k", proof.K);
        if (proof.Method == ProofMethod.Fixpoint)
        {
            // As text, because the number can be too large for a reader's numbers.
            json.WriteString("states", $"{proof.States}");
            json.WriteBoolean("ignores_runs", proof.IgnoresRuns);
        }

        var printer = new CExpressions(proof.System.Program.Names);
        var places = proof.System.Locations.Skip(1).Where(place => proof.Invariants[place.Index].Count > 0);
        json.Objects("invariants", places, place =>
        {
            WriteLocation(report.Syntax.PlaceOfLoop(proof.System.Program.Blocks[place.Block].Position));
            WriteFacts(printer, proof.Invariants[place.Index]);
        });
        if (RankingFunction.AllOf(report) is { } rankings)
        {
            json.Objects("rankings", rankings, ranking =>
            {
                WriteLocation(ranking.Position);
                json.Optional("recursion", ranking.Function);
                json.Strings("measures", ranking.Measures);
            });
        }
    }

    private void WriteFacts(CExpressions printer, IEnumerable<Term> facts)
    {
        var texts = facts.Select(printer.TryPrint).ToList();
        json.Strings("facts", texts.OfType<string>().Distinct());
        json.WriteNumber("facts_not_shown", texts.Count(text => text is null));
    }

    private void WriteSearch(Unknown unknown)
    {
        json.WriteNumber("safe_depth", unknown.SafeDepth);
        json.Strings("details", unknown.Details);
        if (unknown.Trace is { } trace)
        {
            json.Object("unsupported", () =>
            {
                WriteSite(trace.Site);
                WriteTrace(trace);
            });
        }
    }

    private void WriteTrace(Trace? trace)
    {
        if (trace is not null)
        {
            json.Object("trace", () =>
            {
                json.Optional("detail", trace.Detail);
                WriteIteration(trace.Loop);
                if (trace.Cycle is { } cycle)
                {
                    json.Object("cycle", () => WriteCycle(cycle));
                }

                json.Objects("events", trace.Events, WriteEvent);
            });
        }
    }

    private void WriteCycle(Cycle cycle)
    {
        json.WriteNumber("start", cycle.Start);
        if (cycle.Set is { } set)
        {
            json.Object("recurrent_set", () => WriteFacts(new CExpressions(set.Names), set.Conditions));
        }
    }

    private void WriteIteration(Iteration? iteration)
    {
        if (iteration is not null)
        {
            json.Object("loop", () =>
            {
                json.WriteNumber("iteration", iteration.Number);
                WriteLocation(report.Syntax.PlaceOfLoop(iteration.Loop));
            });
        }
    }

    private void WriteEvent(TraceEvent step)
    {
        json.WriteString("kind", Lower(step.Kind?.ToString() ?? "gap"));
        json.WriteString("text", step.Text);
        WriteLocation(step.Position);
        WriteIteration(step.Iteration);
        if (step.Input is { } input)
        {
            json.Object("input", () =>
            {
                json.WriteString("source", Lower(input.Supply.Kind.ToString()));
                json.WriteString("name", input.Supply.Name);
                json.WriteString("type", input.Supply.Type.Spelling);
                json.WriteString("value", input.Text);
            });
        }

        if (Assignments(step) is [_, ..] assignments)
        {
            json.Objects("assignments", assignments, assignment =>
            {
                var function = step.Position?.Function;
                json.WriteString("name", assignment.Name);
                json.WriteString("value", assignment.Value);
                json.Optional("function", locals.Contains((function, Root(assignment.Name))) ? function : null);
            });
        }
    }

    private static List<(string Name, string Value)> Assignments(TraceEvent step) =>
        step.Input is { Supply.Kind: SupplyKind.Uninitialized } input ? [(input.Supply.Name, input.Text)] : [.. step.Stores()];
}
