using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports;

/// <summary>Why a loop or a recursion ends, in the source's terms.</summary>
/// <param name="Position">Of the loop or the function.</param>
/// <param name="Function">The one that recurses; null for a loop.</param>
/// <param name="Measures">In lexicographic order.</param>
internal sealed record RankingFunction(SourcePosition? Position, string? Function, IReadOnlyList<string> Measures)
{
    public string Text => string.Join(", then ", Measures);

    /// <summary>Null unless termination is proved. Inlined copies of a loop that agree count once.</summary>
    public static List<RankingFunction>? AllOf(Report report)
    {
        if (report is not { Outcome: Safe { Rankings: { } rankings }, Program: { } program })
        {
            return null;
        }

        var printer = new CExpressions(program.Names);
        return [.. rankings.Select(Describe).DistinctBy(ranking => (ranking.Position, ranking.Function, ranking.Text))];

        RankingFunction Describe(Ranking ranking)
        {
            var head = program.Blocks[ranking.Block].Position;
            var function = program.Procedures.FirstOrDefault(procedure => procedure.Entry == ranking.Block)?.Name;
            return new RankingFunction(
                function is null ? report.Syntax.PlaceOfLoop(head) : head,
                function,
                [.. ranking.Measures.Select(measure => printer.TryPrint(measure) ?? "<a value without a name in the source>")]
            );
        }
    }
}
