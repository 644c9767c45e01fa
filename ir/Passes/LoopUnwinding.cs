using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Peels short innermost loops, so that they cost no location and no depth. Constants are propagated through one turn after
/// another without joining them at the head; when a turn has no way back, the turns so far are all that any run takes, and
/// their folded blocks take the loop's place. The original stays behind, for constant propagation to delete.
/// </summary>
public sealed class LoopUnwinding
{
    private const int MostTrips = 20;

    /// <summary>Sizes count blocks, statements and assignments.</summary>
    private const int LoopBudget = 4_000;
    private const int ProgramBudget = 40_000;
    private const int LongestEnding = 8;

    private readonly Program program;
    private readonly LoopNest nest;
    private readonly FoldedBlock?[] folded;
    private readonly int[][] predecessors;
    private readonly ConstantFolder folder = new();
    private readonly List<Block> blocks;
    private int budget = ProgramBudget;

    private LoopUnwinding(Program program, LoopNest nest, IReadOnlyList<Variable> zeros)
    {
        (this.program, this.nest) = (program, nest);
        folded = ConstantPropagation.Analyze(program, zeros);
        predecessors = ControlFlow.Predecessors(program);
        blocks = [.. program.Blocks];
    }

    /// <summary>Returns the same object where no loop qualifies.</summary>
    public static Program Apply(Program program) => Apply(program, Liveness.Of(program).LiveIn(0));

    internal static Program Apply(Program program, IReadOnlyList<Variable> zeros) =>
        ControlFlow.LocalLoops(program) is { Heads.Count: > 0 } nest
            ? new LoopUnwinding(program, nest, zeros).Unwind()
            : program;

    private Program Unwind()
    {
        var excluded = nest.Heads.Select(nest.Parent).ToHashSet();
        foreach (var procedure in program.Procedures)
        {
            int[] fixedBlocks =
            [
                procedure.Entry,
                procedure.Exit,
                .. procedure.Calls.SelectMany(site => new[] { site.Call, site.Return }),
            ];
            excluded.UnionWith(fixedBlocks.Select(nest.Innermost));
        }

        var firstCopies = new Dictionary<int, int>();
        foreach (var head in nest.Heads)
        {
            if (!excluded.Contains(head) && KnownOnEntry(head) is { } known && Turns(head, known) is { } turns)
            {
                firstCopies[head] = blocks.Count;
                turns.ForEach(turn => Append(head, turn));
            }
        }

        return firstCopies.Count == 0 ? program : program with { Blocks = [.. blocks.Select(Redirect)] };

        Block Redirect(Block block, int source) =>
            block with
            {
                Edges =
                [
                    .. block.Edges.Select(edge =>
                        firstCopies.TryGetValue(edge.Target, out var copy)
                        && !(source < folded.Length && nest.Contains(edge.Target, source))
                            ? edge with
                            {
                                Target = copy,
                            }
                            : edge
                    ),
                ],
            };
    }

    /// <summary>Null where the loop is never entered, or also from the side.</summary>
    private VariableMap? KnownOnEntry(int head)
    {
        VariableMap? known = null;
        foreach (var member in nest.Members(head))
        {
            foreach (var source in predecessors[member])
            {
                if (nest.Contains(head, source) || folded[source] is not var (block, after))
                {
                    continue;
                }

                if (member != head)
                {
                    return null;
                }

                for (var i = 0; i < after.Count; i++)
                {
                    known = block.Edges[i].Target == head ? known?.Intersect(after[i]) ?? after[i] : known;
                }
            }
        }

        return known;
    }

    /// <summary>The blocks that each turn may reach, head first; or null where the loop is better left alone.</summary>
    private List<List<(int Index, Block Block)>>? Turns(int head, VariableMap known)
    {
        int[] body = [head, .. nest.Members(head)[..^1]];
        var arriving = new Dictionary<int, VariableMap> { [head] = known };
        var turns = new List<List<(int, Block)>>();
        var size = 0;
        while (arriving.ContainsKey(head))
        {
            turns.Add([]);
            foreach (var index in body)
            {
                if (!arriving.Remove(index, out known))
                {
                    continue;
                }

                var (block, after) = folder.Fold(program.Blocks[index], known);
                turns[^1].Add((index, block));
                size += 1 + block.Statements.Count + block.Assignments.Count;
                if (
                    turns.Count > MostTrips + 1
                    || size > Math.Min(LoopBudget, budget)
                    || (nest.Parent(head) == LoopNest.None && MayLeaveEarly(head, block))
                )
                {
                    return null;
                }

                for (var i = 0; i < after.Count; i++)
                {
                    if (block.Edges[i].Target is var target && nest.Contains(head, target))
                    {
                        arriving[target] = arriving.TryGetValue(target, out var other) ? other.Intersect(after[i]) : after[i];
                    }
                }
            }
        }

        budget -= size;
        return turns;
    }

    /// <summary>The way to a failed assertion or an abort is no exit: nothing after the loop has to merge it.</summary>
    private bool MayLeaveEarly(int head, Block block) =>
        block.Edges.Any(edge => !edge.Guard.IsTrue && !nest.Contains(head, edge.Target) && !StopsSoon(edge.Target));

    private bool StopsSoon(int index)
    {
        for (var i = 0; i < LongestEnding && predecessors[index].Length == 1 && program.Blocks[index].Edges is [var only]; i++)
        {
            index = only.Target;
        }

        var block = program.Blocks[index];
        return block.Edges.Count == 0 && block.Statements.All(statement => statement is not Check { Condition.IsFalse: false });
    }

    private void Append(int head, List<(int Index, Block Block)> turn)
    {
        var numbers = turn.Select((copy, i) => (copy.Index, blocks.Count + i)).ToDictionary();
        numbers[head] = blocks.Count + turn.Count;
        foreach (var (index, block) in turn)
        {
            blocks.Add(
                WithNewInputs(
                    block with
                    {
                        Origin = block.Origin ?? index,
                        Edges =
                        [
                            .. block.Edges.Select(edge =>
                                edge with
                                {
                                    Target = numbers.GetValueOrDefault(edge.Target, edge.Target),
                                }
                            ),
                        ],
                    }
                )
            );
        }
    }

    private Block WithNewInputs(Block block)
    {
        if (block.Inputs.Count == 0)
        {
            return block;
        }

        var inputs = block
            .Inputs.Select(input => new Input(program.Terms.Variable(input.Variable.Name, input.Variable.Sort), input.Kind, input)
            {
                HostFunction = input.HostFunction,
            })
            .ToList();
        var renaming = block.Inputs.Zip(inputs).ToDictionary(pair => pair.First.Variable, Term (pair) => pair.Second.Variable);
        return block.MapTerms(new Substitution(renaming).Apply) with { Inputs = inputs };
    }
}
