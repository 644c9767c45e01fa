using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>Translates between the nodes of a graph and the numbers that they have in one of its heaps.</summary>
internal sealed class Objects
{
    /// <summary>A counter that is past the named objects stands here, above all nodes but the one that is its latest.</summary>
    public const int Latest = Symmetry.SmallCount << 8;

    private const int FirstUnnamed = Symmetry.SmallCount << 4;

    private readonly Symmetry symmetry;
    private readonly Vocabulary vocabulary;
    private readonly List<Constant> numbers = [];

    public Objects(Symmetry symmetry, Vocabulary vocabulary, Graph graph)
    {
        (this.symmetry, this.vocabulary) = (symmetry, vocabulary);
        for (var node = 0; node < graph.Tags.Length; node++)
        {
            numbers.Add(Number(graph.Tags[node], FirstUnnamed + node));
        }

        foreach (var cell in graph.Cells)
        {
            if (cell is { Owner: Cell.Root, IsPointer: true })
            {
                numbers[cell.Value] = vocabulary[cell.Field].Key switch
                {
                    Constant named => named,
                    Variable counter when symmetry.Numbering.Counters.TryGetValue(counter, out var tag) => Number(tag, Latest),
                    _ => numbers[cell.Value],
                };
            }
        }
    }

    public int Count => numbers.Count;

    public Constant this[int node] => numbers[node];

    public Constant Number(int tag, BigInteger count) =>
        symmetry.System.Terms.Constant(symmetry.Numbering.Width, (count << symmetry.Numbering.TagWidth) + tag);

    /// <summary>A number that no node has is that of a new object, or of a named one, and gets a node.</summary>
    public int NodeOf(Constant number)
    {
        if (numbers.IndexOf(number) is var node and >= 0)
        {
            return node;
        }

        numbers.Add(number);
        return numbers.Count - 1;
    }

    public int TagOf(int node) => (int)(numbers[node].Value & ((1 << symmetry.Numbering.TagWidth) - 1));

    public bool IsNamed(int node) => symmetry.IsNamed(TagOf(node), numbers[node].Value >> symmetry.Numbering.TagWidth);

    public Term IndexOf(Cell cell) =>
        vocabulary[cell.Field].Offset is not { } offset ? this[cell.Owner]
        : cell.Owner == Cell.Root ? offset
        : this[cell.Owner].Concat(offset);

    public (int Owner, int Field) PlaceOf(Term array, Constant index)
    {
        if (!symmetry.IsIndexedByObject(array))
        {
            return (Cell.Root, vocabulary.NumberOf(new Field(array, index)));
        }

        var (width, below) = (symmetry.Numbering.Width, index.Width - symmetry.Numbering.Width);
        var offset = below == 0 ? null : (Constant)index.Extract(0, below);
        return (NodeOf((Constant)index.Extract(below, width)), vocabulary.NumberOf(new Field(array, offset)));
    }
}
