using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Removes what cannot bear on a failure. A run that can reach no more checks may as well end, and an assignment matters only
/// if its value can flow into a check, an assumption, a guard or a hint. Guards all stay, so a run takes the same path and draws
/// the same inputs as before.
/// </summary>
public static class Slicing
{
    public static Program Apply(Program program) => Apply(program, out _);

    /// <summary>Also gives the variables that a run of the result may read before it assigns them.</summary>
    internal static Program Apply(Program program, out IReadOnlyList<Variable> readFirst)
    {
        var matters = LeadsToCheck(program);
        Block[] blocks = [.. program.Blocks.Select((block, index) => matters[index] ? Trim(block, matters) : Block.Empty)];
        var liveness = Liveness.Strong(program with { Blocks = blocks });
        readFirst = liveness.LiveIn(0);
        return program with { Blocks = [.. blocks.Select((block, index) => WithoutDead(block, index, liveness))] };
    }

    /// <summary>A block that loses nothing is not copied, here and below, since most lose nothing.</summary>
    private static Block Trim(Block block, bool[] matters)
    {
        if (block.Statements.Any(statement => statement is Note or Check { Detail: not null }))
        {
            block = block with { Statements = [.. block.Statements.Where(statement => statement is not Note).Select(Bare)] };
        }

        return block.Edges.All(edge => matters[edge.Target])
            ? block
            : block with { Edges = [.. block.Edges.Where(edge => matters[edge.Target])] };
    }

    private static Statement Bare(Statement statement) =>
        statement is Check { Detail: not null } check ? check with { Detail = null } : statement;

    private static Block WithoutDead(Block block, int index, Liveness liveness)
    {
        if (block.Assignments.Count == 0)
        {
            return block;
        }

        var live = liveness.LiveOut(index);
        Assignment[] kept = [.. block.Assignments.Where(entry => live.Contains(entry.Target) && entry.Value != entry.Target)];
        return kept.Length == block.Assignments.Count ? block : block with { Assignments = kept };
    }

    private static bool[] LeadsToCheck(Program program)
    {
        var predecessors = ControlFlow.Predecessors(program);
        var leads = new bool[program.Blocks.Count];
        var pending = new Stack<int>(
            Enumerable
                .Range(0, leads.Length)
                .Where(index => program.Blocks[index].Statements.Any(statement => statement is Check))
        );
        while (pending.TryPop(out var index))
        {
            if (!leads[index])
            {
                leads[index] = true;
                Array.ForEach(predecessors[index], pending.Push);
            }
        }

        return leads;
    }
}
