using System.Runtime.InteropServices;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>An immutable array, as a stack of layers. Each answers for some indices and hands the rest down.</summary>
internal abstract class ArrayValue
{
    /// <summary>Shorter copies are made cell by cell, so that a loop of them does not pile up layers.</summary>
    private const int LongestEagerCopy = 256;

    public UInt128 Read(UInt128 index)
    {
        for (var layer = this; layer is not null;)
        {
            layer = layer.Resolve(ref index);
        }

        return index;
    }

    public virtual ArrayValue Write(UInt128 index, UInt128 value) =>
        new WrittenArray(this, new(IndexComparer.Instance) { [index] = value });

    public ArrayValue Copy(UInt128 start, UInt128 count, ArrayValue source, UInt128 sourceStart, UInt128 mask, UInt128 sourceMask)
    {
        if (count > LongestEagerCopy)
        {
            return new CopiedArray(this, start, count, source, sourceStart, mask, sourceMask);
        }

        Span<UInt128> values = stackalloc UInt128[(int)count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = source.Read((sourceStart + (uint)i) & sourceMask);
        }

        var result = this;
        for (var i = 0; i < values.Length; i++)
        {
            result = result.Write((start + (uint)i) & mask, values[i]);
        }

        return result;
    }

    /// <summary>Turns the index into the value there and returns null, or into an index of the layer that it returns.</summary>
    protected abstract ArrayValue? Resolve(ref UInt128 word);
}

/// <summary>Keeps neighbouring cells close in a table. With the usual hash, a sweep misses the cache at each.</summary>
internal sealed class IndexComparer : IEqualityComparer<UInt128>
{
    public static readonly IndexComparer Instance = new();

    public bool Equals(UInt128 x, UInt128 y) => x == y;

    public int GetHashCode(UInt128 index) => (int)(uint)index + (int)(((uint)(index >> 32) + (uint)(index >> 64)) * 0x9E3779B1);
}

internal sealed class UniformArray(UInt128 value) : ArrayValue
{
    public UInt128 Value => value;

    protected override ArrayValue? Resolve(ref UInt128 word)
    {
        word = value;
        return null;
    }
}

/// <summary>A pure function of the index.</summary>
internal sealed class ComputedArray(Func<UInt128, UInt128> function) : ArrayValue
{
    protected override ArrayValue? Resolve(ref UInt128 word)
    {
        word = function(word);
        return null;
    }
}

/// <summary><see cref="Op.Copy"/>, done when a cell is read. The masks are those of the two index widths.</summary>
internal sealed class CopiedArray(
    ArrayValue target,
    UInt128 start,
    UInt128 count,
    ArrayValue source,
    UInt128 sourceStart,
    UInt128 mask,
    UInt128 sourceMask
) : ArrayValue
{
    /// <summary>Where an index leads, and how many indices after it lead to the cells after that.</summary>
    public (ArrayValue Layer, UInt128 Index, UInt128 Further) Follow(UInt128 index)
    {
        var distance = (index - start) & mask;
        var sourceIndex = (sourceStart + distance) & sourceMask;
        return distance < count
            ? (source, sourceIndex, UInt128.Min(count - 1 - distance, sourceMask - sourceIndex))
            : (target, index, mask - distance);
    }

    protected override ArrayValue? Resolve(ref UInt128 word)
    {
        (var layer, word, _) = Follow(word);
        return layer;
    }
}

/// <summary>Cells that never change, over another array. Writes go to a new layer, so this one is shared freely.</summary>
internal sealed class FixedArray(ArrayValue under, Dictionary<UInt128, UInt128> cells) : CellArray(under)
{
    public override Dictionary<UInt128, UInt128> Cells => cells;
}

internal abstract class CellArray(ArrayValue under) : ArrayValue
{
    public ArrayValue Under => under;

    /// <summary>Valid until another array is used.</summary>
    public abstract Dictionary<UInt128, UInt128> Cells { get; }

    protected sealed override ArrayValue? Resolve(ref UInt128 word)
    {
        if (!Cells.TryGetValue(word, out var value))
        {
            return under;
        }

        word = value;
        return null;
    }
}

/// <summary>
/// Baker's persistent array. All versions share one table, which the version used last owns; each of the others is one
/// difference from a neighbour. Using a version reverses the differences on the way to the owner, which costs nothing where a run
/// only goes forward.
/// </summary>
internal sealed class WrittenArray(ArrayValue under, Dictionary<UInt128, UInt128> table, int age = 0) : CellArray(under)
{
    /// <summary>An old version keeps all later ones alive, so now and then a write starts a table of its own.</summary>
    private const int ShortestHistory = 1024;

    private WrittenArray? neighbour;
    private UInt128 index;
    private UInt128 value;
    private bool isPresent;

    public override Dictionary<UInt128, UInt128> Cells
    {
        get
        {
            if (neighbour is not null)
            {
                TakeTable();
            }

            return table;
        }
    }

    public override ArrayValue Write(UInt128 index, UInt128 value)
    {
        if (age > ShortestHistory + (2 * Cells.Count))
        {
            return new WrittenArray(Under, new(table, IndexComparer.Instance) { [index] = value });
        }

        ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(table, index, out isPresent);
        if (isPresent && cell == value)
        {
            return this;
        }

        (this.index, this.value, cell) = (index, cell, value);
        return neighbour = new WrittenArray(Under, table, age + 1);
    }

    private void TakeTable()
    {
        WrittenArray? previous = null;
        for (var version = this; version is not null;)
        {
            var next = version.neighbour;
            version.neighbour = previous;
            (previous, version) = (version, next);
        }

        for (var owner = previous!; owner.neighbour is { } next; owner = next)
        {
            owner.index = next.index;
            owner.isPresent = table.Remove(next.index, out owner.value);
            if (next.isPresent)
            {
                table[next.index] = next.value;
            }
        }
    }
}
