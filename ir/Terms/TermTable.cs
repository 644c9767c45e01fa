using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>
/// The set of all terms, by structure. Look-ups take no lock: a reader that races with a writer can only miss, and
/// <see cref="Add"/> looks again under the lock. Slots hold numbers, and the terms lie in the order of their making: with
/// references strewn over the slots, every collection of the young generation would have to scan them all.
/// </summary>
internal sealed class TermTable
{
    private const int ShardBits = 5;

    private readonly Shard[] shards = [.. Enumerable.Range(0, 1 << ShardBits).Select(_ => new Shard())];

    public Term? Find(uint hash, Op op, Sort sort, int parameter, ReadOnlySpan<Term> arguments)
    {
        for (var probe = new Probe(ShardOf(hash), hash); probe.Next() is { } term;)
        {
            if (term.Op == op && term.Sort == sort && term.Parameter == parameter && Same(term.Arguments, arguments))
            {
                return term;
            }
        }

        return null;
    }

    public Constant? FindConstant(uint hash, int width, BigInteger value)
    {
        for (var probe = new Probe(ShardOf(hash), hash); probe.Next() is { } term;)
        {
            if (term is Constant constant && constant.Width == width && constant.Value == value)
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
            if (twin is null)
            {
                shard.Append(term);
            }

            return twin ?? term;
        }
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

    /// <summary>The terms that have one hash.</summary>
    private struct Probe(Shard shard, uint hash)
    {
        private readonly Slot[] slots = Volatile.Read(ref shard.Slots);
        private int place = (int)hash;

        public Term? Next()
        {
            while (true)
            {
                ref var slot = ref slots[place++ & (slots.Length - 1)];
                var number = Volatile.Read(ref slot.Number);
                if (number == 0 || slot.Hash == hash)
                {
                    return number == 0 ? null : Volatile.Read(ref shard.Terms)[number];
                }
            }
        }
    }

    /// <summary>The number is written last, and is 0 in a free slot.</summary>
    private struct Slot
    {
        public int Number;
        public uint Hash;
    }

    private sealed class Shard
    {
        public readonly Lock Gate = new();
        public Slot[] Slots = new Slot[64];
        public Term[] Terms = new Term[64 * 2 / 3];
        private int count;

        public void Append(Term term)
        {
            if (++count == Terms.Length)
            {
                Grow();
            }

            Terms[count] = term;
            Place(Slots, term.Hash, count);
        }

        private static void Place(Slot[] slots, uint hash, int number)
        {
            var i = (int)hash & (slots.Length - 1);
            while (slots[i].Number != 0)
            {
                i = (i + 1) & (slots.Length - 1);
            }

            slots[i].Hash = hash;
            Volatile.Write(ref slots[i].Number, number);
        }

        private void Grow()
        {
            var (slots, terms) = (new Slot[Slots.Length * 2], new Term[Terms.Length * 2]);
            Terms.CopyTo(terms, 0);
            foreach (var slot in Slots)
            {
                if (slot.Number != 0)
                {
                    Place(slots, slot.Hash, slot.Number);
                }
            }

            Volatile.Write(ref Terms, terms);
            Volatile.Write(ref Slots, slots);
        }
    }
}
