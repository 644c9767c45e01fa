using System.Security.Cryptography;
using System.Text;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports.Formats;

namespace Kinduct.Reports.Witnesses;

/// <summary>
/// SV-COMP's YAML format 2.0. A violation is the values that the input functions return, then the failure. A proof is its loop
/// invariants. Either may leave things out, which gives a validator more to search and keeps the witness true.
/// </summary>
internal sealed class Witness(Report report)
{
    private readonly StringBuilder yaml = new();

    public string Render()
    {
        yaml.AppendLine($"- entry_type: {(report.Outcome is Safe ? "invariant_set" : "violation_sequence")}");
        WriteMetadata();
        if (report.Outcome is Safe safe)
        {
            WriteInvariants(safe.Proof);
        }
        else
        {
            WriteViolation(((Unsafe)report.Outcome).Trace);
        }

        return yaml.ToString();
    }

    /// <summary>A JSON string is a YAML string.</summary>
    private static string Quote(string text) => JsonText.Of(json => json.WriteStringValue(text)).TrimEnd();

    private static string? Formula(CheckKind kind) =>
        kind switch
        {
            CheckKind.Assertion => "G ! call(reach_error())",
            CheckKind.Overflow => "G ! overflow",
            CheckKind.Deref => "G valid-deref",
            CheckKind.Free => "G valid-free",
            CheckKind.Leak => "G valid-memtrack",
            CheckKind.Cleanup => "G valid-memcleanup",
            _ => null,
        };

    private string Specification()
    {
        var checks = report.Outcome is Unsafe failure ? [failure.Trace.Site.Kind] : report.Subject.Checks;
        return report.Subject.Property?.Trim()
            ?? string.Join(
                '\n',
                checks
                    .Distinct()
                    .Select(kind =>
                        $"CHECK( init({report.Program!.Linkage!.Entry}()), LTL({Formula(kind) ?? $"G ! {kind.Name()}"}) )"
                    )
            );
    }

    private void WriteMetadata()
    {
        var files = report.Subject.Files.Distinct().ToList();
        var hashes = files.Select(file =>
            $"{Quote(file)}: \"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)))}\""
        );
        yaml.AppendLine(
            $"""
              metadata:
                format_version: "2.0"
                uuid: "{Guid.NewGuid()}"
                creation_time: "{DateTime.UtcNow:s}Z"
                producer:
                  name: "{Report.ToolName}"
                  version: "{Report.ToolVersion}"
                task:
                  input_files:
                    - {string.Join("\n        - ", files.Select(Quote))}
                  input_file_hashes:
                    {string.Join("\n        ", hashes)}
                  specification: {Quote(Specification())}
                  data_model: "{(report.Program!.Linkage!.PointerBits == 64 ? "LP64" : "ILP32")}"
                  language: "C"
            """
        );
    }

    private void WriteInvariants(Proof proof)
    {
        var invariants = new LoopInvariants(report.Program!, proof, report.Syntax)
            .Find()
            .Where(found => InputFile(found.Loop) is not null)
            .ToList();
        yaml.AppendLine(invariants.Count == 0 ? "  content: []" : "  content:");
        foreach (var (loop, condition) in invariants)
        {
            yaml.AppendLine("    - invariant:\n        type: loop_invariant");
            WriteLocation(loop, "        ");
            yaml.AppendLine($"        value: {Quote(condition)}\n        format: c_expression");
        }
    }

    private void WriteViolation(Trace trace)
    {
        yaml.AppendLine("  content:");

        // After a gap, a waypoint would match an earlier call than the one that it is about.
        foreach (var step in trace.Events.TakeWhile(step => step.Kind is not null))
        {
            if (
                step is { Input: { Supply.Kind: SupplyKind.Function } input, Position: { } call }
                && InputFile(call) is not null
                && report.Syntax.EndOfCall(call, input.Supply.Name) is { } end
            )
            {
                var type = input.Supply.Type;
                var constraint = type.Kind switch
                {
                    ScalarKind.Pointer => input.IsNull ? "== 0" : "!= 0",
                    ScalarKind.Float when !double.IsFinite(Floats.ToDouble(input.Bits, type.Bits)) => null,
                    ScalarKind.Float => $"== {ValueLiterals.Float(input.Bits, type.Bits)}",
                    _ => $"== {input.Text}",
                };
                if (constraint is null)
                {
                    break;
                }

                WriteWaypoint("function_return", end);
                yaml.AppendLine($"            constraint:\n              value: {Quote($"\\result {constraint}")}");
                yaml.AppendLine("              format: acsl_expression");
            }
        }

        // A target names the start of a statement, while other checks are at their operator. Without a column it is the first.
        var (kind, _, position) = trace.Site;
        WriteWaypoint("target", kind == CheckKind.Assertion ? position : position with { Column = 0 });
    }

    private void WriteWaypoint(string type, SourcePosition position)
    {
        yaml.AppendLine($"    - segment:\n        - waypoint:\n            action: follow\n            type: {type}");
        WriteLocation(position, "            ");
    }

    private void WriteLocation(SourcePosition position, string indent)
    {
        string?[] members =
        [
            $"file_name: {Quote(InputFile(position) ?? position.File)}",
            $"line: {Math.Max(position.Line, 1)}",
            position.Column > 0 ? $"column: {report.Sources.CharacterColumn(position)}" : null,
            position.Function.Length > 0 ? $"function: {Quote(position.Function)}" : null,
        ];
        yaml.AppendLine($"{indent}location:").AppendJoin("", members.OfType<string>().Select(member => $"{indent}  {member}\n"));
    }

    private string? InputFile(SourcePosition position) =>
        report.Subject.Files.FirstOrDefault(file =>
            Path.GetFullPath(file) == Path.GetFullPath(position.File, Environment.CurrentDirectory)
        );
}
