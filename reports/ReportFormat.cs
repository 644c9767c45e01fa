using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Formats;
using Kinduct.Reports.Pages;
using Kinduct.Reports.Reproduction;
using Kinduct.Reports.Witnesses;

namespace Kinduct.Reports;

public enum ReportFormat
{
    Json,
    Sarif,
    Html,
    Witness,
    Harness,

    /// <summary>Made by the certificates project, which reports do not know.</summary>
    Certificate,
}

public static class ReportFormats
{
    public static string Option(this ReportFormat format) => $"--{format.ToString().ToLowerInvariant()}";

    /// <summary>The content of the file at <paramref name="path"/>, or null where the verdict has no such evidence.</summary>
    public static string? Render(this ReportFormat format, Report report, string path) =>
        (format, report.Outcome) switch
        {
            (ReportFormat.Json, _) => JsonText.Of(json => new JsonReport(json, report).Write()),
            (ReportFormat.Sarif, _) => JsonText.Of(json => new SarifReport(json, report).Write()),
            (ReportFormat.Html, _) => VerdictPage.Render(report),
            (_, _) when report.Program?.Linkage is null => null,
            (_, Safe { Rankings: not null } or Unsafe { Trace.Cycle: not null }) => null,
            (_, Safe { Bounds: not null } or Safe { Proof.Method: ProofMethod.Fixpoint }) => null,
            (_, Unsafe { Trace.Site.Kind: CheckKind.Ltl or CheckKind.Ctl }) => null,
            (ReportFormat.Witness, Safe or Unsafe) => new Witness(report).Render(),
            (ReportFormat.Harness, Unsafe failure) => new Harness(new HarnessPlan(report, failure.Trace)).Render(
                path == OutputFile.StandardOutput ? "harness.c" : path
            ),
            _ => null,
        };
}
