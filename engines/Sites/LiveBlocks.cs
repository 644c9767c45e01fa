using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Sites;

/// <summary>
/// The blocks that a run may enter, as far as the graph tells: those that block 0 leads to without passing a block that is proved
/// dead. A procedure returns only to the calls that are live.
/// </summary>
internal sealed class LiveBlocks
{
    private readonly Program graph;
    private readonly bool[] isLive;

    public LiveBlocks(Program graph, IReadOnlySet<int> dead)
    {
        (this.graph, isLive) = (graph, new bool[graph.Blocks.Count]);
        var calls = graph.Procedures.SelectMany(procedure => procedure.Calls).ToList();
        var callOf = calls.ToDictionary(site => site.Return, site => site.Call);
        var returnOf = calls.ToLookup(site => site.Call, site => site.Return);
        var (waiting, pending) = (new HashSet<int>(), new Stack<int>([0]));
        while (pending.TryPop(out var block))
        {
            if (callOf.TryGetValue(block, out var call) && !isLive[call])
            {
                waiting.Add(block);
            }
            else if (!isLive[block] && !dead.Contains(block))
            {
                isLive[block] = true;
                foreach (var next in Successors(block).Concat(returnOf[block].Where(waiting.Contains)))
                {
                    pending.Push(next);
                }
            }
        }
    }

    /// <summary>The program with only the edges that constant propagation leaves. Blocks keep their numbers.</summary>
    public static Program Folded(Program program)
    {
        // Slicing makes the propagation cheaper, but keeps only the blocks that lead to a check.
        var anchor = new Check(new CheckSite(CheckKind.Goal, "", new SourcePosition("", 0, 0, "")), program.Terms.True);
        var anchored = program.Blocks.Select(block => block with { Statements = [anchor, .. block.Statements.OfType<Assume>()] });
        return ConstantPropagation.Apply(Slicing.Apply(program with { Blocks = [.. anchored] }));
    }

    /// <summary>False for <see cref="FunctionCopy.NoBlock"/>.</summary>
    public bool Contains(int block) => block != FunctionCopy.NoBlock && isLive[block];

    /// <summary>The live blocks that a run may enter after this one.</summary>
    public HashSet<int> After(int block)
    {
        var (found, pending) = (new HashSet<int>(), new Stack<int>(Successors(block)));
        while (pending.TryPop(out var next))
        {
            if (isLive[next] && found.Add(next))
            {
                foreach (var later in Successors(next))
                {
                    pending.Push(later);
                }
            }
        }

        return found;
    }

    private IEnumerable<int> Successors(int block) => graph.Blocks[block].Edges.Select(edge => edge.Target);
}
