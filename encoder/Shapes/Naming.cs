using System.Runtime.InteropServices;
using Kinduct.Ir.Evidence;

namespace Kinduct.Encoder.Shapes;

/// <summary>
/// Gives parts of heaps their nonterminals. There are finitely many for each arity, and parts with the same one become
/// interchangeable: that is all the abstraction there is.
/// </summary>
internal sealed class Naming(Vocabulary vocabulary, ShapeAbstraction settings)
{
    private const int Colourless = 0;

    private readonly Dictionary<int[], Nonterminal> labels = new(Sequences.Comparer);
    private readonly Dictionary<int[], int> colours = new(Sequences.Comparer);

    /// <summary>
    /// For a part whose last node is its only inner one. The others are attached, in the order that is returned.
    /// </summary>
    public (Nonterminal Label, int[] Order) Name(Graph part)
    {
        var inner = part.Tags.Length - 1;
        var end = settings.Detail >= ShapeDetail.Ends ? Colour(part, inner, withPointers: true) : Colourless;
        var (ports, outlets) = (PortsOf(part, inner, end), OutletsOf(part, inner, end));
        int[] order = [.. Enumerable.Range(0, inner).OrderBy(node => Role(node, part, ports, outlets))];
        var described = new Nonterminal(
            inner,
            [
                .. ports
                    .Select(port => port with { Owner = order.IndexOf(port.Owner), Reach = Gather(port.Reach, order) })
                    .OrderBy(port => (port.Owner, port.Field)),
            ],
            [
                .. outlets
                    .Select(outlet => outlet with { Target = order.IndexOf(outlet.Target) })
                    .Distinct()
                    .OrderBy(outlet => (outlet.Target, outlet.Field, outlet.Colour)),
            ],
            [.. part.Edges.SelectMany(edge => edge.Label.Colours).Union(ContentsOf(part, inner)).Order()],
            Math.Min(settings.Length, 1 + part.Edges.Sum(edge => edge.Label.Length)),
            IsWatched(part, inner) || part.Edges.Any(edge => edge.Label.HasWatched)
        );
        var key = KeyOf(described, Array.ConvertAll(order, node => part.Tags[node]));
        return (labels.TryAdd(key, described) ? described : labels[key], order);
    }

    /// <summary>Like parts should list their attached nodes alike, but any order is sound.</summary>
    private static (int, int, int, int) Role(int node, Graph part, List<Port> ports, List<Outlet> outlets) =>
        (
            Least(ports.Where(port => port.Owner == node).Select(port => port.Field)),
            Least(outlets.Where(outlet => outlet.Target == node).Select(outlet => outlet.Field)),
            Least(ports.Where(port => (port.Reach >> node & 1) != 0).Select(port => port.Field)),
            part.Tags[node]
        );

    private static int Least(IEnumerable<int> numbers) => numbers.DefaultIfEmpty(int.MaxValue).Min();

    /// <summary>From bits for nodes to bits for their places in the list.</summary>
    private static int Gather(int bits, int[] nodes) =>
        (bits & Port.ToWatched) + nodes.Select((node, place) => (bits >> node & 1) << place).Sum();

    private static int Scatter(int bits, int[] nodes) =>
        (bits & Port.ToWatched) + nodes.Select((node, place) => (bits >> place & 1) << node).Sum();

    private static List<Outlet> OutletsOf(Graph part, int inner, int colour) =>
        [
            .. part
                .Cells.Where(cell => cell.Owner == inner && cell.IsPointer)
                .Select(cell => new Outlet(cell.Value, cell.Field, colour))
                .Concat(
                    part.Edges.SelectMany(edge =>
                        edge.Label.Outlets.Select(outlet => outlet with { Target = edge.Nodes[outlet.Target] })
                    )
                )
                .Where(outlet => outlet.Target != inner),
        ];

    private static bool IsWatched(Graph part, int node) =>
        part.Cells.Any(cell => cell.Owner == node && cell.Field == Vocabulary.Mark);

    private static int[] KeyOf(Nonterminal label, int[] sites) =>
        [
            label.Arity,
            label.Length,
            label.Ports.Length,
            .. MemoryMarshal.Cast<Port, int>(label.Ports),
            label.Colours.Length,
            .. label.Colours,
            label.HasWatched ? 1 : 0,
            .. sites,
            .. MemoryMarshal.Cast<Outlet, int>(label.Outlets),
        ];

    private List<Port> PortsOf(Graph part, int inner, int colour)
    {
        List<Port> all =
        [
            .. from cell in part.Cells
            where cell.IsPointer
            select new Port(cell.Owner, cell.Field, vocabulary.IsLink(cell.Field) ? 1 << cell.Value : 0, colour),
            .. from edge in part.Edges
            from port in edge.Label.Ports
            select port with { Owner = edge.Nodes[port.Owner], Reach = Scatter(port.Reach, edge.Nodes) },
        ];
        var own = IsWatched(part, inner) ? Port.ToWatched : 0;
        var onward = all.Where(port => port.Owner == inner).Aggregate(own, (reach, port) => reach | port.Reach);
        return
        [
            .. from port in all
            where port.Owner != inner
            select port with { Reach = (port.Reach | ((port.Reach >> inner & 1) != 0 ? onward : 0)) & ~(1 << inner) },
        ];
    }

    /// <summary>That an object is freed shows as a flag that is false.</summary>
    private int[] ContentsOf(Graph part, int node) =>
        settings.Detail >= ShapeDetail.Contents ? [Colour(part, node, withPointers: false)]
        : part.Cells.Any(cell => cell.Owner == node && !cell.IsPointer && vocabulary.ConstantIn(cell).IsFalse) ? [Colourless]
        : [];

    /// <summary>An object's site and constants, and if asked for, which of its pointers are not null.</summary>
    private int Colour(Graph part, int node, bool withPointers)
    {
        var own = part.Cells.Where(cell => cell.Owner == node && cell.Field != Vocabulary.Mark).ToLookup(cell => cell.IsPointer);
        var ports = part.Edges.SelectMany(edge => edge.Label.Ports.Where(port => edge.Nodes[port.Owner] == node));
        int[] key =
        [
            part.Tags[node],
            .. own[false].SelectMany(cell => new[] { cell.Field, cell.Value }),
            .. own[true].Select(cell => cell.Field).Concat(ports.Select(port => port.Field)).Where(_ => withPointers).Order(),
        ];
        return colours.TryGetValue(key, out var colour) ? colour : colours[key] = colours.Count + 1;
    }

    private sealed class Sequences : IEqualityComparer<int[]>
    {
        public static Sequences Comparer { get; } = new();

        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] obj) => obj.Aggregate(0, HashCode.Combine);
    }
}
