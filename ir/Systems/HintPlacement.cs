using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// Offers each hint, as it is written, to the loop that it stands in and to those that begin just after it. Hints are checked
/// like any other guess, so one at the wrong loop does no harm.
/// </summary>
internal static class HintPlacement
{
    private const int MostBlocksAhead = 32;

    public static ILookup<int, Term> ByHead(Program program, LoopNest nest) =>
        (
            from block in nest.ReversePostOrder
            where program.Blocks[block].Statements.Count > 0
            from hint in program.Blocks[block].Statements.OfType<Hint>()
            from head in HeadsAhead(program, nest, block).Append(nest.Innermost(block))
            select (head, hint.Condition)
        ).ToLookup(pair => pair.head, pair => pair.Condition);

    private static IEnumerable<int> HeadsAhead(Program program, LoopNest nest, int start)
    {
        var found = new List<int> { start };
        for (var i = 0; i < found.Count && i < MostBlocksAhead; i++)
        {
            if (i == 0 || !nest.IsHead(found[i]))
            {
                found.AddRange([.. program.Blocks[found[i]].Edges.Select(edge => edge.Target).Except(found)]);
            }
        }

        return found.Where(nest.IsHead);
    }
}
