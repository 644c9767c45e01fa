using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Removes what cannot bear on a failure. A run that can reach no more checks may as well end, and an assignment matters only
/// if its value can flow into a check, an assumption, a guard or a hint. Guards all stay, so a run takes the same path and draws
/// the same inputs as before.
/// </summary>
public static class Slicing
{
    public static Program Apply(Program program)
    {
        var matters = LeadsToCheck(program);
        program = program with
        {
            Blocks =
            [
                .. program.Blocks.Select(
                    (block, index) =>
                        !matters[index]
                            ? Block.Empty
                            : block with
                            {
                                Statements =
                                [
                                    .. block.Statements.Where(statement => statement is not Note).Select(WithoutDetail),
                                ],
                                Edges = [.. block.Edges.Where(edge => matters[edge.Target])],
                            }
                ),
            ],
        };

        var liveness = Liveness.Strong(program);
        return program with
        {
            Blocks = [.. program.Blocks.Select((block, index) => WithoutDead(block, liveness.LiveOut(index)))],
        };
    }

    private static Statement WithoutDetail(Statement statement) =>
        statement is Check { Detail: not null } check ? check with { Detail = null } : statement;

    private static Block WithoutDead(Block block, VariableSet live) =>
        block.Assignments.Count == 0
            ? block
            : block with
            {
                Assignments =
                [
                    .. block.Assignments.Where(assignment =>
                        live.Contains(assignment.Target) && assignment.Value != assignment.Target
                    ),
                ],
            };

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
