using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Analysis;

/// <summary>A program's graph, as the analyses want it.</summary>
public static class ControlFlow
{
    /// <summary>The loops of the graph as it is, where two calls of one procedure make a cycle.</summary>
    public static LoopNest Loops(Program program) => LoopNest.Of(program.Blocks.Count, block => Targets(program.Blocks[block]));

    /// <summary>
    /// The loops inside each procedure: a call block leads straight to its return block, and entries hang from block 0. Every
    /// cycle of the program passes a head of this nest, or the entry or exit of a procedure.
    /// </summary>
    public static LoopNest LocalLoops(Program program)
    {
        var replaced = new Dictionary<int, int[]>();
        var roots = new List<int>();
        foreach (var procedure in program.Procedures)
        {
            roots.Add(procedure.Entry);
            replaced[procedure.Exit] = [];
            foreach (var (call, back) in procedure.Calls)
            {
                replaced[call] = program.Blocks[call].Edges.Count == 0 ? [] : [back];
            }
        }

        // An exit may keep its edge to a return block whose call a pass has removed.
        roots.AddRange(program.Procedures.SelectMany(procedure => Targets(program.Blocks[procedure.Exit])));
        replaced[0] = [.. Successors(0), .. roots];
        return LoopNest.Of(program.Blocks.Count, Successors);

        int[] Successors(int block) => replaced.GetValueOrDefault(block) ?? Targets(program.Blocks[block]);
    }

    /// <summary>One entry for each edge, from unreachable blocks too.</summary>
    public static int[][] Predecessors(Program program)
    {
        var counts = new int[program.Blocks.Count];
        foreach (var block in program.Blocks)
        {
            for (var i = 0; i < block.Edges.Count; i++)
            {
                counts[block.Edges[i].Target]++;
            }
        }

        var predecessors = Array.ConvertAll(counts, count => count == 0 ? [] : new int[count]);
        for (var source = counts.Length - 1; source >= 0; source--)
        {
            var edges = program.Blocks[source].Edges;
            for (var i = 0; i < edges.Count; i++)
            {
                predecessors[edges[i].Target][--counts[edges[i].Target]] = source;
            }
        }

        return predecessors;
    }

    /// <summary>Every block, after its successors but for back edges. Those that block 0 leads to come first.</summary>
    public static List<int> PostOrder(Program program)
    {
        var (order, seen) = (new List<int>(program.Blocks.Count), new bool[program.Blocks.Count]);
        var path = new Stack<(int Block, int Next)>();
        for (var root = 0; root < seen.Length; root++)
        {
            Enter(root);
            while (path.TryPop(out var top))
            {
                var edges = program.Blocks[top.Block].Edges;
                if (top.Next == edges.Count)
                {
                    order.Add(top.Block);
                    continue;
                }

                path.Push((top.Block, top.Next + 1));
                Enter(edges[top.Next].Target);
            }
        }

        return order;

        void Enter(int block)
        {
            if (!seen[block])
            {
                seen[block] = true;
                path.Push((block, 0));
            }
        }
    }

    private static int[] Targets(Block block)
    {
        var targets = new int[block.Edges.Count];
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] = block.Edges[i].Target;
        }

        return targets;
    }
}
