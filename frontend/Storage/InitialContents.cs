using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;

namespace Kinduct.Frontend.Storage;

/// <summary>A global's initializer, to be read by the byte.</summary>
internal sealed class InitialContents(Value initializer, Func<Value, Scalar> evaluate, Objects objects)
{
    private readonly List<(long Offset, Value Value)> leaves = [.. Aggregate.Leaves(initializer)];

    /// <summary>The offsets of all the bytes that may not be zero.</summary>
    public IEnumerable<long> Offsets =>
        leaves.SelectMany(leaf => Enumerable.Range(0, leaf.Value.Type.StoreSize).Select(i => leaf.Offset + i));

    public Scalar Read(long offset, long bytes)
    {
        var found = leaves.BinarySearch(
            (offset, initializer),
            Comparer<(long Offset, Value)>.Create((a, b) => a.Offset.CompareTo(b.Offset))
        );
        var (pieces, end) = (new List<Scalar>(), offset + bytes);
        for (var i = found >= 0 ? found : Math.Max(0, ~found - 1); i < leaves.Count && leaves[i].Offset < end; i++)
        {
            var (start, size) = (leaves[i].Offset, leaves[i].Value.Type.StoreSize);
            if (start + size > offset)
            {
                PadTo(start);
                var count = Math.Min(start + size, end) - offset;
                var value = evaluate(leaves[i].Value);
                pieces.Add(
                    objects.Slice(
                        value.IsPointer ? value : value with { Bits = Ir.Terms.Build.Resize(value.Bits, size * 8) },
                        size,
                        offset - start,
                        count
                    )
                );
                offset += count;
            }
        }

        PadTo(end);
        return objects.Join(pieces);

        void PadTo(long limit)
        {
            if (limit > offset)
            {
                pieces.Add(new Scalar(objects.None.Factory.Constant((int)(limit - offset) * 8, 0)));
                offset = limit;
            }
        }
    }
}
