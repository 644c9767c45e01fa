using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Analysis;

/// <summary>A persistent set of variables, 64 ordinals to a leaf. The default is empty.</summary>
internal readonly struct VariableSet
{
    private readonly Trie<ulong>? tree;

    private VariableSet(Trie<ulong>? tree) => this.tree = tree;

    public bool IsEmpty => tree is null;

    public bool Contains(Variable variable) => (Word(variable) & Bit(variable)) != 0;

    public VariableSet With(Variable variable) =>
        new(Trie<ulong>.With(tree, variable.Ordinal >> 6, Word(variable) | Bit(variable)));

    public VariableSet Without(Variable variable) =>
        new(Trie<ulong>.With(tree, variable.Ordinal >> 6, Word(variable) & ~Bit(variable)));

    public VariableSet Union(VariableSet other) =>
        new(Trie<ulong>.Combine(tree, other.tree, Unmatched.Keep, static (a, b) => a | b));

    public bool Includes(VariableSet other) => Union(other).tree == tree;

    public IEnumerable<int> Ordinals()
    {
        foreach (var (key, word) in Trie<ulong>.Entries(tree))
        {
            for (var rest = word; rest != 0; rest &= rest - 1)
            {
                yield return (key << 6) + (int)ulong.TrailingZeroCount(rest);
            }
        }
    }

    private static ulong Bit(Variable variable) => 1UL << variable.Ordinal;

    private ulong Word(Variable variable) => Trie<ulong>.Find(tree, variable.Ordinal >> 6);
}
