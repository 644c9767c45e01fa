using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Analysis;

/// <summary>A persistent set of variables, 64 ordinals to a leaf. The default is empty.</summary>
internal readonly struct VariableSet
{
    private readonly Trie<Word>? tree;

    private VariableSet(Trie<Word>? tree) => this.tree = tree;

    public int Count => tree?.Count ?? 0;

    public bool IsEmpty => tree is null;

    public bool Contains(Variable variable) => (Bits(variable) & Bit(variable)) != 0;

    public VariableSet With(Variable variable) =>
        new(Trie<Word>.With(tree, variable.Ordinal >> 6, new(Bits(variable) | Bit(variable))));

    public VariableSet Without(Variable variable) =>
        new(Trie<Word>.With(tree, variable.Ordinal >> 6, new(Bits(variable) & ~Bit(variable))));

    public VariableSet Union(VariableSet other) =>
        new(Trie<Word>.Combine(tree, other.tree, Unmatched.Keep, static (a, b) => new(a.Bits | b.Bits)));

    public IEnumerable<int> Ordinals()
    {
        foreach (var (key, word) in Trie<Word>.Entries(tree))
        {
            for (var rest = word.Bits; rest != 0; rest &= rest - 1)
            {
                yield return (key << 6) + (int)ulong.TrailingZeroCount(rest);
            }
        }
    }

    private static ulong Bit(Variable variable) => 1UL << variable.Ordinal;

    private ulong Bits(Variable variable) => Trie<Word>.Find(tree, variable.Ordinal >> 6).Bits;

    private readonly record struct Word(ulong Bits) : ICounted
    {
        public int Count => (int)ulong.PopCount(Bits);
    }
}
