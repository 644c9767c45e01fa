using Kinduct.Ir.Evidence;
using Kinduct.Reports.Sites;
using Kinduct.Reports.Text;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports;

/// <summary>The answer as a person reads it. Its last line is the verdict.</summary>
public sealed class TextReport(TextWriter output, Report report)
{
    private const int MostUnreachableAssertions = 20;

    private readonly FailureText failures = new(output, report);

    /// <summary>Returns the exit code.</summary>
    public int Write()
    {
        var (outcome, program, _, nameOf) = report;
        WriteWarnings();
        switch (outcome)
        {
            case var _ when report.IsPerSite:
                new SiteText(output, report).Write();
                if (report.Obstacle is { } obstacle)
                {
                    WriteUnknown(obstacle);
                }

                break;
            case Safe safe:
                new ProofText(output, report).Write(safe.Proof, program!);
                break;
            case Unsafe failure:
                failures.Write(failure.Trace, $"error: {failure.Trace.Site.Message} [{nameOf(failure.Trace.Site.Kind)}]");
                break;
            case Unknown unknown:
                WriteUnknown(unknown);
                break;
        }

        foreach (var sentence in report.Assumptions)
        {
            output.WriteLine($"Assumed: {sentence}");
        }

        output.WriteLine($"VERDICT: {report.Verdict}{(report.Reason is { } why ? $" ({why.ReplaceLineEndings(" ")})" : "")}");
        var exitCode = outcome switch
        {
            Safe => 0,
            Unsafe => 10,
            Unknown { Reason: Unknown.InternalError } => 6,
            _ => 5,
        };
        return exitCode is 10 or 5 && report.Comparison is { HasNewFailure: false } comparison
            ? WriteBaselineVerdict(comparison)
            : exitCode;
    }

    /// <summary>One cause can put any number of assertions out of reach, so only those are cut short.</summary>
    private void WriteWarnings()
    {
        var isEffect = report.Warnings.ToLookup(warning => warning.Kind == ReachWarnings.UnreachableAssertion);
        foreach (var warning in isEffect[false].Concat(isEffect[true].Take(MostUnreachableAssertions)))
        {
            output.WriteLine($"{warning.Position}: warning: {warning.Message} [{warning.Kind}]");
            SourceExcerpt.Write(output, report.Sources, warning.Position);
            foreach (var (message, position) in warning.Notes)
            {
                output.WriteLine($"{position}: note: {message}");
                if (position != warning.Position)
                {
                    SourceExcerpt.Write(output, report.Sources, position);
                }
            }
        }

        var rest = isEffect[true].Count() - MostUnreachableAssertions;
        if (rest > 0)
        {
            output.WriteLine($"The report files have {Count(rest, "more unreachable assertion")}.");
        }
    }

    /// <summary>A line of its own, so that the verdict stays true, and has its own exit code wherever it is last.</summary>
    private int WriteBaselineVerdict(Comparison comparison)
    {
        output.WriteLine(comparison.Passes ? "BASELINE: PASS (no new findings)" : "BASELINE: UNKNOWN (newly undecided)");
        return comparison.Passes ? 0 : 5;
    }

    private void WriteUnknown(Unknown unknown)
    {
        if (unknown.Trace is { } trace)
        {
            failures.Write(trace, $"warning: unsupported: {trace.Site.Message}");
            output.WriteLine(
                "A run gets there, so no proof is possible. Replace the construct, or name its function with --stub."
            );
            return;
        }

        unknown.Details.ToList().ForEach(output.WriteLine);
        if (unknown.SafeDepth > 0)
        {
            output.WriteLine($"No run fails within {Count(unknown.SafeDepth, "step")}.");
        }

        output.WriteLine(
            unknown.Reason switch
            {
                Unknown.Timeout when report.Program is null => "Try a longer --timeout.",
                Unknown.Timeout =>
                    "Try a longer --timeout, fewer checks with --check, or a kinduct_invariant() hint in the loop.",
                Unknown.MemoryLimit when report.Program is null => "Try a larger --memory.",
                Unknown.MemoryLimit => "Try a larger --memory, or fewer checks with --check.",
                Unknown.BoundReached => "Try a larger --max-k, or the default engine.",
                Unknown.InternalError =>
                    "This is a fault in kinduct. Please report it with the lines above, the command and the input files.",
                _ => "Try the default engine and solver, or narrow the inputs with assumptions.",
            }
        );
    }
}
