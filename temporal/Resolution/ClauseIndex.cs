using System.Runtime.InteropServices;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// Finds partners for resolution and subsumption. A clause that would subsume another but for one sign strengthens it: their
/// resolvent is the other clause without that literal.
/// </summary>
internal sealed class ClauseIndex
{
    public const int Subsumes = -1;
    private const int Unrelated = -2;

    private readonly Dictionary<int, List<Entry>> byGreatest = [];
    private readonly Dictionary<int, List<Entry>> byVariable = [];
    private readonly List<Derivation> all = [];

    public IEnumerable<Derivation> Clauses => all.Where(clause => !clause.IsRetired);

    /// <summary>The clauses whose greatest literal this is.</summary>
    public ReadOnlySpan<Entry> Ending(int literal) => CollectionsMarshal.AsSpan(byGreatest.GetValueOrDefault(literal));

    public void Add(Derivation clause)
    {
        var entry = new Entry(clause.Signature, clause);
        all.Add(clause);
        (CollectionsMarshal.GetValueRefOrAddDefault(byGreatest, clause.Literals[^1], out _) ??= []).Add(entry);
        foreach (var literal in clause.Literals)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(byVariable, literal >> 1, out _) ??= []).Add(entry);
        }
    }

    /// <summary>A clause that subsumes this one, or else one that strengthens it, with the literal that it removes.</summary>
    public (Derivation Clause, int Removed)? FindSimplifier(Derivation clause)
    {
        (Derivation, int)? found = null;
        var absent = ~clause.Signature;
        for (var sign = 0; sign < 2 && found is null; sign++)
        {
            foreach (var literal in clause.Literals)
            {
                foreach (var (signature, other) in Ending(literal ^ sign))
                {
                    if ((signature & absent) == 0 && Compare(other.Literals, clause.Literals) is var removed and not Unrelated)
                    {
                        if (removed == Subsumes)
                        {
                            return (other, removed);
                        }
                        found ??= (other, removed);
                    }
                }
            }
        }
        return found;
    }

    /// <summary>Takes out the clauses that this one subsumes or strengthens, and reports the latter.</summary>
    public void RetireWeaker(Derivation clause, Action<Derivation, int> strengthen)
    {
        List<Entry>? rarest = null;
        foreach (var literal in clause.Literals)
        {
            if (!byVariable.TryGetValue(literal >> 1, out var entries))
            {
                return;
            }
            rarest = rarest is null || entries.Count < rarest.Count ? entries : rarest;
        }
        var kept = 0;
        var candidates = CollectionsMarshal.AsSpan(rarest);
        foreach (var entry in candidates)
        {
            var other = entry.Clause;
            if ((clause.Signature & ~entry.Signature) != 0)
            {
                candidates[kept++] = entry;
            }
            else if (!other.IsRetired && Compare(clause.Literals, other.Literals) is var removed)
            {
                if (removed == Unrelated)
                {
                    candidates[kept++] = entry;
                    continue;
                }
                other.IsRetired = true;
                byGreatest[other.Literals[^1]].Remove(entry);
                if (removed != Subsumes)
                {
                    strengthen(other, removed);
                }
            }
        }
        CollectionsMarshal.SetCount(rarest!, kept);
    }

    /// <summary>The literal of the larger clause that can go, <see cref="Subsumes"/>, or <see cref="Unrelated"/>.</summary>
    private static int Compare(int[] smaller, int[] larger)
    {
        var (removed, index) = (Subsumes, 0);
        if (smaller.Length > larger.Length)
        {
            return Unrelated;
        }
        foreach (var literal in smaller)
        {
            while (index < larger.Length && larger[index] < (literal & ~1))
            {
                index++;
            }
            if (index == larger.Length || (larger[index] != literal && (larger[index] != (literal ^ 1) || removed != Subsumes)))
            {
                return Unrelated;
            }
            removed = larger[index] == literal ? removed : larger[index];
        }
        return removed;
    }

    internal readonly record struct Entry(ulong Signature, Derivation Clause);
}
