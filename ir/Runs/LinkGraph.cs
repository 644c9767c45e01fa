using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// Decides <see cref="Op.Reachable"/> on concrete links. An array has too many cells to list, so it is taken apart into ranges
/// of indices that hold one value. A range that spans two objects includes an even one, so it is a link from a root.
/// </summary>
internal sealed class LinkGraph(UInt128 target, int objectWidth)
{
    /// <summary>A longer stretch of hashed cells is taken to hold every value.</summary>
    private const int LongestScan = 1 << 16;

    private readonly List<(BigInteger From, BigInteger To)> edges = [];
    private readonly Dictionary<CellArray, UInt128[]> sortedIndices = [];

    public bool ReachesTarget() => UInt128.IsEvenInteger(target) || Reachability.From(edges).Contains(target);

    public void Add(BigInteger link) => edges.Add((link >> objectWidth, BitVectors.Wrap(link, objectWidth)));

    public void Add(ArrayValue array, int indexWidth)
    {
        var shift = indexWidth - objectWidth;
        var pending = new Stack<Stretch>([new(array, 0, Words.Mask(indexWidth), 0)]);
        while (pending.TryPop(out var stretch))
        {
            var (layer, first, last, offset) = stretch;
            if (layer is CopiedArray copy)
            {
                var (next, index, further) = copy.Follow(first);
                further = UInt128.Min(further, last - first);
                if (further < last - first)
                {
                    pending.Push(stretch with { First = first + further + 1 });
                }

                pending.Push(new(next, index, index + further, offset + first - index));
            }
            else if (layer is CellArray cells && first != last)
            {
                Split(cells, stretch, pending);
            }
            else if (layer is UniformArray || first == last || last - first > LongestScan)
            {
                var (from, to) = ((first + offset) >> shift, layer is UniformArray || first == last ? layer.Read(first) : target);
                if (UInt128.IsOddInteger(to))
                {
                    edges.Add((from == (last + offset) >> shift ? from : 0, to));
                }
            }
            else
            {
                pending.Push(stretch with { First = first + 1 });
                pending.Push(stretch with { Last = first });
            }
        }
    }

    private void Split(CellArray cells, Stretch stretch, Stack<Stretch> pending)
    {
        if (!sortedIndices.TryGetValue(cells, out var indices))
        {
            sortedIndices[cells] = indices = [.. cells.Cells.Keys.Order()];
        }

        var (first, place) = (stretch.First, Array.BinarySearch(indices, stretch.First));
        for (place = place < 0 ? ~place : place; place < indices.Length && indices[place] <= stretch.Last; place++)
        {
            var index = indices[place];
            pending.Push(stretch with { First = index, Last = index });
            if (index > first)
            {
                pending.Push(new(cells.Under, first, index - 1, stretch.Offset));
            }

            if (index == stretch.Last)
            {
                return;
            }

            first = index + 1;
        }

        pending.Push(stretch with { Layer = cells.Under, First = first });
    }

    /// <summary>Indices of a layer, which with the offset added are those of the whole array.</summary>
    private readonly record struct Stretch(ArrayValue Layer, UInt128 First, UInt128 Last, UInt128 Offset);
}
