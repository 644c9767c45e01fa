using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sites;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports.Text;

/// <summary>What was checked and how it was proved, as a person reads it.</summary>
internal sealed class ProofText(TextWriter output, Report report)
{
    private const int MostInvariants = 8;
    private const int MostLoops = 12;

    public void Write(Proof proof, Program program)
    {
        var counts = program
            .Sites.Where(site => site.Kind != CheckKind.Unsupported)
            .GroupBy(site => site.Kind)
            .OrderBy(group => group.Key)
            .Select(group => $"{report.NameOf(group.Key)} {group.Count()}")
            .Concat(program.MustEnd ? [report.NameOf(CheckKind.Termination)] : [])
            .Concat(proof.Method == ProofMethod.Fixpoint ? [report.NameOf(CheckKind.Ctl)] : [])
            .ToList();
        var reach = new ReachText(output, report);
        reach.WriteSites();
        var scope = report.Warnings.Any(ReachWarnings.IsAboutUncheckedCode) ? "that a run reaches" : "in the program";
        output.WriteLine(
            counts.Count == 0
                ? $"Checked: nothing {scope} can fail a selected check."
                : $"Checked: {string.Join(", ", counts)}."
        );
        reach.WriteCounts();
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
                { Method: ProofMethod.Regions } =>
                    $"Proved by regions: the variables stay in {Count(proof.K, "combination")} of ranges, and none fails.",
                { Method: ProofMethod.Execution } =>
                    "Proved by running the program: no input matters, and its one run does not fail.",
                { Method: ProofMethod.Subdivision } =>
                    $"Proved by intervals, on {Count(proof.K, "range")} of the inputs in turn.",
                _ when proof.System.Locations.All(location => location.Failures.Count == 0) => "Proved by simplification.",
                _ => $"Proved by {proof.Engine}, with k = {proof.K}.",
            }
        );
        WriteRankings(RankingFunction.AllOf(report) ?? []);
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
            output.WriteLine($"Invariant{At(report.Syntax.PlaceOfLoop(position))}:");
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

    private static string At(SourcePosition? loop) => loop is null ? "" : $" at {loop with { Column = 0 }}";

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

    private void WriteRankings(List<RankingFunction> rankings)
    {
        foreach (var ranking in rankings.Take(MostLoops))
        {
            var place = ranking.Function is { } name ? $" of {name}()" : At(ranking.Position);
            output.WriteLine($"Ranking function{place}: {ranking.Text}");
        }

        if (rankings.Count > MostLoops)
        {
            output.WriteLine($"Ranking functions at {Count(rankings.Count - MostLoops, "more place")} are not shown.");
        }
    }
}
