using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Conditional constant propagation (Wegman and Zadeck). It follows only edges whose guards may hold, and a block knows what
/// all the edges followed to it agree on. Knowledge only shrinks, so this ends, and what is left holds in every run.
/// </summary>
public static class ConstantPropagation
{
    /// <summary>A delay line loses one constant a turn. After this many, a loop forgets all that it assigns.</summary>
    private const int MostTurns = 12;

    public static Program Apply(Program program) => Apply(program, Liveness.Of(program).LiveIn(0));

    /// <summary>Every variable starts as zero, but only the <paramref name="zeros"/> are known to.</summary>
    internal static Program Apply(Program program, IReadOnlyList<Variable> zeros) =>
        program with
        {
            Blocks = [.. Analyze(program, zeros).Select(folded => folded?.Block ?? Block.Empty)],
        };

    /// <summary>Null for the blocks that no run reaches.</summary>
    internal static FoldedBlock?[] Analyze(Program program, IReadOnlyList<Variable> zeros)
    {
        var count = program.Blocks.Count;
        var (nest, folder) = (ControlFlow.Loops(program), new ConstantFolder());
        var (folded, known) = (new FoldedBlock?[count], new VariableMap?[count]);
        var (queued, visits) = (new bool[count], new int[count]);
        var pending = new PriorityQueue<int, int>([(0, 0)]);
        known[0] = zeros.Aggregate(default(VariableMap), (map, zero) => map.With(zero, program.Terms.Zero(zero.Sort)));
        while (pending.TryDequeue(out var index, out _))
        {
            queued[index] = false;
            if (++visits[index] == MostTurns && nest.IsHead(index))
            {
                known[index] = ForgetAssigned(known[index]!.Value, program, nest.Members(index));
            }

            var (block, after) = (folded[index] = folder.Fold(program.Blocks[index], known[index]!.Value)).Value;
            for (var i = 0; i < after.Count; i++)
            {
                var target = block.Edges[i].Target;
                var joined = known[target] is { } before ? after[i].Intersect(before) : after[i];
                if (joined.Count != known[target]?.Count && !queued[target])
                {
                    queued[target] = true;
                    pending.Enqueue(target, nest.Rank(target));
                }

                known[target] = joined;
            }
        }

        return folded;
    }

    private static VariableMap ForgetAssigned(VariableMap known, Program program, ReadOnlySpan<int> members)
    {
        foreach (var member in members)
        {
            foreach (var assignment in program.Blocks[member].Assignments)
            {
                known = known.With(assignment.Target, null);
            }
        }

        return known;
    }
}
