using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Analysis;

/// <summary>
/// A persistent map from variables to terms. Merging two versions costs only their difference. The default is empty.
/// </summary>
public readonly struct VariableMap
{
    private readonly Trie<Entry>? tree;

    private VariableMap(Trie<Entry>? tree) => this.tree = tree;

    public int Count => tree?.Count ?? 0;

    public IEnumerable<(Variable Variable, Term Value)> Entries =>
        Trie<Entry>.Entries(tree).Select(entry => (entry.Value.Variable!, entry.Value.Value!));

    public Term? this[Variable variable] => Trie<Entry>.Find(tree, variable.Ordinal).Value;

    /// <summary>A null value removes the variable.</summary>
    public VariableMap With(Variable variable, Term? value) =>
        new(Trie<Entry>.With(tree, variable.Ordinal, Entry.Of(variable, value)));

    /// <summary>The entries on which both maps agree.</summary>
    public VariableMap Intersect(VariableMap other) =>
        new(Trie<Entry>.Combine(tree, other.tree, Unmatched.Drop, static (_, _) => default));

    /// <summary>
    /// Asks <paramref name="combine"/> about each variable on which the maps differ. Null is absence, both ways.
    /// </summary>
    public VariableMap Merge(VariableMap other, Func<Variable, Term?, Term?, Term?> combine) =>
        new(Trie<Entry>.Combine(tree, other.tree, Unmatched.Combine, (left, right) =>
            {
                var variable = (left.Variable ?? right.Variable)!;
                return Entry.Of(variable, combine(variable, left.Value, right.Value));
            }));

    /// <summary>The variables on which the maps differ.</summary>
    public List<Variable> Differences(VariableMap other)
    {
        var found = new List<Variable>();
        Merge(other, (variable, own, _) =>
        {
            found.Add(variable);
            return own;
        });
        return found;
    }

    private readonly record struct Entry(Variable? Variable, Term? Value) : ICounted
    {
        public int Count => 1;

        public static Entry Of(Variable variable, Term? value) => value is null ? default : new(variable, value);
    }
}
