using System.Runtime.InteropServices;

namespace Kinduct.Encoder.Shapes;

/// <summary>
/// What a field of a node holds: a node, or the complement of a constant's number in the <see cref="Vocabulary"/>.
/// </summary>
internal readonly record struct Cell(int Owner, int Field, int Value)
{
    /// <summary>The owner of variables.</summary>
    public const int Root = -1;

    public bool IsPointer => Value >= 0;
}

/// <summary>Stands for any part of the heap that the nonterminal derives, attached at these nodes.</summary>
internal readonly record struct Edge(Nonterminal Label, int[] Nodes);

/// <summary>
/// A set of heaps. Its nodes are distinct objects, and so are those that its edges derive. A field belongs to at most one cell or
/// edge. Where it belongs to neither, a pointer in an object is null, and anything else is unknown. Graphs in canonical form are
/// equal if they are written alike.
/// </summary>
internal sealed class Graph(int[] tags, Cell[] cells, Edge[] edges) : IEquatable<Graph>
{
    public static Graph Empty { get; } = new([], [], []);

    /// <summary>Each node's allocation site.</summary>
    public int[] Tags => tags;

    public Cell[] Cells => cells;

    public Edge[] Edges => edges;

    /// <summary>The edge that has the field, and the port by which it does.</summary>
    public (int Edge, int Port)? Summarizing(int owner, int field)
    {
        for (var i = 0; i < edges.Length; i++)
        {
            var ports = edges[i].Label.Ports;
            for (var port = 0; port < ports.Length; port++)
            {
                if (ports[port].Field == field && edges[i].Nodes[ports[port].Owner] == owner)
                {
                    return (i, port);
                }
            }
        }

        return null;
    }

    /// <summary>The part takes the edge's place, with its first nodes at the edge's. All nodes here keep their numbers.</summary>
    public Graph Replace(int edge, Graph part)
    {
        var attached = edges[edge].Nodes;
        int[] place = [.. attached, .. Enumerable.Range(tags.Length, part.Tags.Length - attached.Length)];
        return new Graph(
            [.. tags, .. part.Tags.AsSpan(attached.Length)],
            [.. cells, .. Array.ConvertAll(part.Cells, cell => Renumbered(cell, place))],
            [.. edges.AsSpan(0, edge), .. edges.AsSpan(edge + 1), .. Array.ConvertAll(part.Edges, one => Renumbered(one, place))]
        );
    }

    /// <summary>
    /// Numbers the given nodes first, and the others as a walk from the variables and from those meets them. What the walk does
    /// not meet is dropped, which only forgets facts.
    /// </summary>
    public Graph Canonical(ReadOnlySpan<int> first)
    {
        var place = new int[tags.Length];
        Array.Fill(place, -1);
        var (order, keptCells, keptEdges) = (new List<int>(), new List<Cell>(cells.Length), new List<Edge>(edges.Length));
        foreach (var node in first)
        {
            Meet(node);
        }

        var sorted = (Cell[])cells.Clone();
        Array.Sort(sorted, static (a, b) => a.Field - b.Field);
        var (ports, isMet) = (SortedPorts(), new bool[edges.Length]);
        for (var next = -1; next < order.Count; next++)
        {
            var owner = next < 0 ? Cell.Root : order[next];
            foreach (var cell in sorted)
            {
                if (cell.Owner == owner)
                {
                    Meet(cell.Value);
                    keptCells.Add(Renumbered(cell, place));
                }
            }

            foreach (var port in ports)
            {
                if (port.Owner == owner && !isMet[port.Edge])
                {
                    isMet[port.Edge] = true;
                    Array.ForEach(edges[port.Edge].Nodes, Meet);
                    keptEdges.Add(Renumbered(edges[port.Edge], place));
                }
            }
        }

        return new Graph([.. order.ConvertAll(node => tags[node])], [.. keptCells], [.. keptEdges]);

        void Meet(int node)
        {
            if (node >= 0 && place[node] < 0)
            {
                place[node] = order.Count;
                order.Add(node);
            }
        }
    }

    public bool Equals(Graph? other)
    {
        if (
            other is null
            || edges.Length != other.Edges.Length
            || !tags.AsSpan().SequenceEqual(other.Tags)
            || !cells.AsSpan().SequenceEqual(other.Cells)
        )
        {
            return false;
        }

        for (var i = 0; i < edges.Length; i++)
        {
            if (edges[i].Label != other.Edges[i].Label || !edges[i].Nodes.AsSpan().SequenceEqual(other.Edges[i].Nodes))
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Graph);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(tags.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(cells.AsSpan()));
        foreach (var edge in edges)
        {
            hash.Add(edge.Label);
            hash.AddBytes(MemoryMarshal.AsBytes(edge.Nodes.AsSpan()));
        }

        return hash.ToHashCode();
    }

    private static Cell Renumbered(Cell cell, int[] place) =>
        new(cell.Owner == Cell.Root ? Cell.Root : place[cell.Owner], cell.Field, cell.IsPointer ? place[cell.Value] : cell.Value);

    private static Edge Renumbered(Edge edge, int[] place) => new(edge.Label, Array.ConvertAll(edge.Nodes, node => place[node]));

    private List<(int Field, int Owner, int Edge)> SortedPorts()
    {
        var ports = new List<(int Field, int Owner, int Edge)>();
        for (var i = 0; i < edges.Length; i++)
        {
            foreach (var port in edges[i].Label.Ports)
            {
                ports.Add((port.Field, edges[i].Nodes[port.Owner], i));
            }
        }

        ports.Sort(static (a, b) => a.Field - b.Field);
        return ports;
    }
}
