using System.Runtime.InteropServices;

namespace Kinduct.Engines.Concrete;

/// <summary>Byte strings, stored whole and numbered in the order in which they were first added.</summary>
internal sealed class StateSet
{
    private readonly List<byte> bytes = [];
    private readonly List<int> starts = [0];
    private int[] table = new int[1024];

    public int Count => starts.Count - 1;

    public long Size => bytes.Count + (Count * 24L);

    public ReadOnlySpan<byte> this[int number] => CollectionsMarshal.AsSpan(bytes)[starts[number]..starts[number + 1]];

    /// <summary>Returns whether it is new.</summary>
    public bool Add(ReadOnlySpan<byte> state)
    {
        var slot = SlotOf(state);
        if (table[slot] != 0)
        {
            return false;
        }

        bytes.AddRange(state);
        starts.Add(bytes.Count);
        table[slot] = Count;
        if (Count * 2 > table.Length)
        {
            table = new int[table.Length * 4];
            for (var number = 0; number < Count; number++)
            {
                table[SlotOf(this[number])] = number + 1;
            }
        }

        return true;
    }

    private int SlotOf(ReadOnlySpan<byte> state)
    {
        var hash = default(HashCode);
        hash.AddBytes(state);
        var slot = hash.ToHashCode() & (table.Length - 1);
        while (table[slot] != 0 && !this[table[slot] - 1].SequenceEqual(state))
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        return slot;
    }
}
