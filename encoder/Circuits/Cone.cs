using System.Runtime.InteropServices;

namespace Kinduct.Encoder.Circuits;

/// <summary>A reusable list of the nodes that some literals depend on, operands first, without the constant.</summary>
public sealed class Cone(Aig aig)
{
    private readonly List<int> nodes = [];
    private readonly Stack<int> pending = [];
    private int[] stamps = [];
    private int stamp = 1;

    public ReadOnlySpan<int> Nodes => CollectionsMarshal.AsSpan(nodes);

    public bool Contains(int node) => node < stamps.Length && stamps[node] == stamp;

    public void Clear()
    {
        nodes.Clear();
        stamp++;
    }

    public void Add(Literal root)
    {
        if (stamps.Length < aig.NodeCount)
        {
            Array.Resize(ref stamps, Math.Max(aig.NodeCount, stamps.Length * 2));
        }
        pending.Push(root.Node);
        while (pending.TryPop(out var node))
        {
            // A complemented number stands for a node whose operands are done.
            if (node < 0)
            {
                nodes.Add(~node);
            }
            else if (node != 0 && stamps[node] != stamp)
            {
                stamps[node] = stamp;
                pending.Push(~node);
                if (aig.IsAnd(node))
                {
                    pending.Push(aig.Right(node).Node);
                    pending.Push(aig.Left(node).Node);
                }
            }
        }
    }
}
