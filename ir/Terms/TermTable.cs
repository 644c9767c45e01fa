using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>
/// The set of all terms, by structure. Look-ups take no lock: a reader that races with a writer can only miss, and
/// <see cref="Add"/> looks again under the lock.
/// </summary>
internal sealed class TermTable
{
    private const int ShardBits = 5;

    private readonly Shard[] shards = [.. Enumerable.Range(0, 1 << ShardBits).Select(_ => new Shard())];

    public Term? Find(uint hash, Op op, Sort sort, int parameter, ReadOnlySpan<Term> arguments)
    {
        var slots = Volatile.Read(ref ShardOf(hash).Slots);
        for (var i = (int)hash & (slots.Length - 1); slots[i].Term is { } term; i = (i + 1) & (slots.Length - 1))
        {
            if (
                slots[i].Hash == hash
                && term.Op == op
                && term.Sort == sort
                && term.Parameter == parameter
                && Same(term.Arguments, arguments)
            )
            {
                return term;
            }
        }

        return null;
    }

    public Constant? FindConstant(uint hash, int width, BigInteger value)
    {
        var slots = Volatile.Read(ref ShardOf(hash).Slots);
        for (var i = (int)hash & (slots.Length - 1); slots[i].Term is { } term; i = (i + 1) & (slots.Length - 1))
        {
            if (slots[i].Hash == hash && term is Constant constant && constant.Width == width && constant.Value == value)
            {
                return constant;
            }
        }

        return null;
    }

    /// <summary>Returns the term, or its twin if another thread was first.</summary>
    public Term Add(Term term)
    {
        var shard = ShardOf(term.Hash);
        lock (shard.Gate)
        {
            var twin = term is Constant constant
                ? FindConstant(term.Hash, term.Width, constant.Value)
                : Find(term.Hash, term.Op, term.Sort, term.Parameter, term.Arguments);
            if (twin is not null)
            {
                return twin;
            }

            if (++shard.Count * 3 > shard.Slots.Length * 2)
            {
                var larger = new Slot[shard.Slots.Length * 2];
                foreach (var slot in shard.Slots)
                {
                    if (slot.Term is not null)
                    {
                        Place(larger, slot.Hash, slot.Term);
                    }
                }

                Volatile.Write(ref shard.Slots, larger);
            }

            Place(shard.Slots, term.Hash, term);
            return term;
        }
    }

    private static void Place(Slot[] slots, uint hash, Term term)
    {
        var i = (int)hash & (slots.Length - 1);
        while (slots[i].Term is not null)
        {
            i = (i + 1) & (slots.Length - 1);
        }

        slots[i].Hash = hash;
        Volatile.Write(ref slots[i].Term, term);
    }

    private static bool Same(ReadOnlySpan<Term> left, ReadOnlySpan<Term> right)
    {
        if (left.Length != right.Length)
        {
            return false;
        }

        for (var i = 0; i < left.Length; i++)
        {
            if (left[i] != right[i])
            {
                return false;
            }
        }

        return true;
    }

    private Shard ShardOf(uint hash) => shards[hash >> (32 - ShardBits)];

    private struct Slot
    {
        public Term? Term;
        public uint Hash;
    }

    private sealed class Shard
    {
        public readonly Lock Gate = new();
        public Slot[] Slots = new Slot[64];
        public int Count;
    }
}
