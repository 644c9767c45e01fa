using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports;

/// <summary>The answer as a person reads it. Its last line is the verdict.</summary>
/// <param name="output">Where it goes.</param>
/// <param name="nameOf">What a check is called, which under SV-COMP's rules is not its usual name.</param>
public sealed class TextReport(TextWriter output, Func<CheckKind, string> nameOf)
{
    private const int MostAssumptions = 12;
    private const int MostInvariants = 8;
    private const int MostLoops = 12;

    private readonly SourceFiles sources = new();

    /// <summary>Returns the exit code. The program is null where the run stopped before there was one.</summary>
    public int Write(Outcome outcome, Program? program)
    {
        switch (outcome)
        {
            case Safe safe:
                WriteProof(safe.Proof, program!);
                break;
            case Unsafe failure:
                WriteFailure(failure.Trace, $"error: {failure.Trace.Site.Message} [{nameOf(failure.Trace.Site.Kind)}]");
                break;
            case Unknown unknown:
                WriteUnknown(unknown);
                break;
        }

        var assumptions = outcome is Unknown ? [] : program!.Assumptions;
        assumptions.Take(MostAssumptions).ToList().ForEach(sentence => output.WriteLine($"Assumed: {sentence}"));
        if (assumptions.Count > MostAssumptions)
        {
            output.WriteLine($"Assumed: {assumptions.Count - MostAssumptions} more of the kind.");
        }

        var (verdict, exitCode) = outcome switch
        {
            Safe => ("SAFE", 0),
            Unsafe failure => ($"UNSAFE ({nameOf(failure.Trace.Site.Kind)})", 10),
            _ => (
                $"UNKNOWN ({((Unknown)outcome).Reason.ReplaceLineEndings(" ")})",
                ((Unknown)outcome).Reason == Unknown.InternalError ? 6 : 5
            ),
        };
        output.WriteLine($"VERDICT: {verdict}");
        return exitCode;
    }

    private static string Count(long number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";

    private SourcePosition? Keyword(SourcePosition? head) =>
        head is null ? null : new SourceSyntax(sources).LoopKeyword(head) ?? head;

    private void WriteFailure(Trace trace, string headline)
    {
        output.WriteLine($"{trace.Site.Position}: {headline}");
        SourceExcerpt.Write(output, sources, trace.Site.Position);
        if (trace.Detail.Length > 0)
        {
            output.WriteLine($"{trace.Site.Position}: note: {trace.Detail}");
        }

        TraceTable.Write(output, trace with { Loop = trace.Loop is { } turn ? turn with { Loop = Keyword(turn.Loop) } : null });
    }

    private void WriteProof(Proof proof, Program program)
    {
        var counts = program
            .Sites.Where(site => site.Kind != CheckKind.Unsupported)
            .GroupBy(site => site.Kind)
            .OrderBy(group => group.Key)
            .Select(group => $"{nameOf(group.Key)} {group.Count()}")
            .ToList();
        output.WriteLine(
            counts.Count == 0
                ? "Checked: nothing in the program can fail a selected check."
                : $"Checked: {string.Join(", ", counts)}."
        );
        output.WriteLine(
            proof switch
            {
                { Method: ProofMethod.Unrolling } =>
                    $"Proved by the forward condition: every run ends within {Count(proof.K, "step")}.",
                { Method: ProofMethod.Enumeration } =>
                    $"Proved by enumeration: all inputs lead to {Count(proof.K, "state")}, and none fails.",
                { Method: ProofMethod.Execution } =>
                    "Proved by running the program: no input matters, and its one run does not fail.",
                { Method: ProofMethod.Subdivision } =>
                    $"Proved by intervals, on {Count(proof.K, "range")} of the inputs in turn.",
                _ when proof.System.Locations.All(location => location.Failures.Count == 0) => "Proved by simplification.",
                _ => $"Proved by {proof.Engine}, with k = {proof.K}.",
            }
        );
        var printer = new CExpressions(proof.System.Program.Names);
        var shown = proof
            .System.Locations.Skip(1)
            .Select(location => (proof.System.Program.Blocks[location.Block].Position, Facts: proof.Invariants[location.Index]))
            .Where(loop => loop.Facts.Count > 0)
            .ToList();
        foreach (var (position, facts) in shown.Take(MostLoops))
        {
            var texts = facts.Select(printer.TryPrint).OfType<string>().Distinct().Take(MostInvariants).ToList();
            var rest = facts.Count - texts.Count;
            output.WriteLine($"Invariant{(Keyword(position) is { } loop ? $" at {loop with { Column = 0 }}" : "")}:");
            texts.ForEach(text => output.WriteLine($"  {text}"));
            if (rest > 0)
            {
                output.WriteLine($"  ({Count(rest, texts.Count > 0 ? "more fact" : "fact")}, not shown)");
            }
        }

        if (shown.Count > MostLoops)
        {
            output.WriteLine($"Invariants at {Count(shown.Count - MostLoops, "more place")} are not shown.");
        }
    }

    private void WriteUnknown(Unknown unknown)
    {
        if (unknown.Trace is { } trace)
        {
            WriteFailure(trace, $"warning: unsupported: {trace.Site.Message}");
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
                Unknown.Timeout =>
                    "Try a longer --timeout, fewer checks with --check, or a kinduct_invariant() hint in the loop.",
                Unknown.MemoryLimit => "Try a larger --memory, or fewer checks with --check.",
                Unknown.BoundReached => "Try a larger --max-k, or the default engine.",
                Unknown.InternalError =>
                    "This is a fault in kinduct. Please report it with the lines above, the command and the input files.",
                _ => "Try the default engine and solver, or narrow the inputs with assumptions.",
            }
        );
    }
}
