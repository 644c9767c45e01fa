using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports;

/// <summary>What was checked and how it was proved, as a person reads it.</summary>
internal sealed class ProofText(TextWriter output, SourceFiles sources, Func<CheckKind, string> nameOf)
{
    private const int MostInvariants = 8;
    private const int MostLoops = 12;

    public void Write(Proof proof, Program program, IReadOnlyList<Ranking>? rankings = null)
    {
        var counts = program
            .Sites.Where(site => site.Kind != CheckKind.Unsupported)
            .GroupBy(site => site.Kind)
            .OrderBy(group => group.Key)
            .Select(group => $"{nameOf(group.Key)} {group.Count()}")
            .Concat(program.MustEnd ? [nameOf(CheckKind.Termination)] : [])
            .Concat(proof.Method == ProofMethod.Fixpoint ? [nameOf(CheckKind.Ctl)] : [])
            .ToList();
        output.WriteLine(
            counts.Count == 0
                ? "Checked: nothing in the program can fail a selected check."
                : $"Checked: {string.Join(", ", counts)}."
        );
        if (proof.Method == ProofMethod.Fixpoint)
        {
            WriteFixpoint(proof);
            if (proof.Parts is not [var checks])
            {
                return;
            }

            output.Write("The other checks: ");
            proof = checks.Proof;
        }

        output.WriteLine(
            proof switch
            {
                { Method: ProofMethod.Unrolling } =>
                    $"Proved by the forward condition: every run ends within {Count(proof.K, "step")}.",
                { Method: ProofMethod.Enumeration } =>
                    $"Proved by enumeration: all inputs lead to {Count(proof.K, "state")}, and none fails.",
                { Method: ProofMethod.Shapes } =>
                    $"Proved by shape analysis: heaps of any size come in {Count(proof.K, "shape")}, and none fails.",
                { Method: ProofMethod.Execution } =>
                    "Proved by running the program: no input matters, and its one run does not fail.",
                { Method: ProofMethod.Subdivision } =>
                    $"Proved by intervals, on {Count(proof.K, "range")} of the inputs in turn.",
                _ when proof.System.Locations.All(location => location.Failures.Count == 0) => "Proved by simplification.",
                _ => $"Proved by {proof.Engine}, with k = {proof.K}.",
            }
        );
        WriteRankings(rankings ?? [], program);
        var printer = new CExpressions(proof.System.Program.Names);
        var shown = proof
            .System.Locations.Skip(1)
            .Select(location => (proof.System.Program.Blocks[location.Block].Position, Facts: proof.Invariants[location.Index]))
            .Where(loop => loop.Facts.Count > 0 && proof.Method == ProofMethod.Induction)
            .ToList();
        foreach (var (position, facts) in shown.Take(MostLoops))
        {
            var texts = facts.Select(printer.TryPrint).OfType<string>().Distinct().Take(MostInvariants).ToList();
            var rest = facts.Count - texts.Count;
            output.WriteLine(
                $"Invariant{(LoopKeyword(sources, position) is { } loop ? $" at {loop with { Column = 0 }}" : "")}:"
            );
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

    private void WriteFixpoint(Proof proof)
    {
        output.WriteLine($"Proved by fixpoints over BDDs, on {proof.States} reachable state{(proof.States.IsOne ? "" : "s")}.");
        if (proof.States.IsZero)
        {
            output.WriteLine("warning: no run has a time point, so the formula says nothing");
        }
        else if (proof.IgnoresRuns)
        {
            output.WriteLine("warning: some runs have no time point, and are ignored");
        }
    }

    private void WriteRankings(IReadOnlyList<Ranking> rankings, Program program)
    {
        var printer = new CExpressions(program.Names);
        var lines = rankings.Select(Describe).Distinct().ToList();
        lines.Take(MostLoops).ToList().ForEach(output.WriteLine);
        if (lines.Count > MostLoops)
        {
            output.WriteLine($"Ranking functions at {Count(lines.Count - MostLoops, "more place")} are not shown.");
        }

        string Describe(Ranking ranking)
        {
            var position = program.Blocks[ranking.Block].Position;
            var place =
                program.Procedures.FirstOrDefault(procedure => procedure.Entry == ranking.Block) is { } recursive
                    ? $" of {recursive.Name}()"
                : LoopKeyword(sources, position) is { } loop ? $" at {loop with { Column = 0 }}"
                : "";
            var texts = ranking.Measures.Select(measure => printer.TryPrint(measure) ?? "<a value without a name in the source>");
            return $"Ranking function{place}: {string.Join(", then ", texts)}";
        }
    }
}
