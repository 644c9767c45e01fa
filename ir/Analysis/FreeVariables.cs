using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Analysis;

/// <summary>The variables under terms. Each term is visited once, however many questions share it.</summary>
internal sealed class FreeVariables
{
    private readonly Dictionary<Term, VariableSet> sets = [];
    private readonly Dictionary<int, Variable> byOrdinal = [];
    private readonly Stack<Term> pending = [];

    public VariableSet Of(Term root)
    {
        if (TryGet(root, out var known))
        {
            return known;
        }

        pending.Push(root);
        while (pending.TryPeek(out var term))
        {
            var (set, waiting) = (default(VariableSet), pending.Count);
            foreach (var argument in term.Arguments)
            {
                if (TryGet(argument, out var part))
                {
                    set = set.Union(part);
                }
                else
                {
                    pending.Push(argument);
                }
            }

            if (term is Variable variable)
            {
                byOrdinal[variable.Ordinal] = variable;
                set = set.With(variable);
            }

            if (pending.Count == waiting)
            {
                sets[pending.Pop()] = set;
            }
        }

        return sets[root];
    }

    /// <summary>Whether the term is a constant, or an array of them.</summary>
    public bool IsGround(Term term) => term is Constant || (term.Sort.IsArray && Of(term).IsEmpty);

    /// <summary>The members of a set that was built from this object's answers, by ordinal.</summary>
    public List<Variable> Members(VariableSet set) => [.. set.Ordinals().Select(ordinal => byOrdinal[ordinal])];

    private bool TryGet(Term term, out VariableSet set)
    {
        set = default;
        return term is Constant || sets.TryGetValue(term, out set);
    }
}
