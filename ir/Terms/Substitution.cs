namespace Kinduct.Ir.Terms;

/// <summary>
/// Replaces variables and rewrites what is above them. It visits only what matters: the dead branch of an ite, or the
/// second operand of a decided conjunction, costs nothing. With constants for all variables, it evaluates.
/// </summary>
public sealed class Substitution(Func<Variable, Term> valueOf)
{
    private readonly Dictionary<Term, Term> results = [];
    private readonly Stack<Term> pending = [];
    private Term[] buffer = new Term[8];

    public Substitution(IReadOnlyDictionary<Variable, Term> values)
        : this(variable => values.GetValueOrDefault(variable, variable)) { }

    /// <summary>Has the last word on each term that has been rebuilt.</summary>
    public Func<Term, Term>? Refine { get; init; }

    /// <summary>Replaces a whole term from now on.</summary>
    public void Set(Term term, Term replacement) => results[term] = replacement;

    /// <summary>Forgets all results, for when the variables' values have changed.</summary>
    public void Reset() => results.Clear();

    public Term Apply(Term root)
    {
        if (Known(root) is { } known)
        {
            return known;
        }

        pending.Push(root);
        while (pending.TryPeek(out var term))
        {
            if (TryRebuild(term) is { } result)
            {
                results[pending.Pop()] = Refine is null ? result : Refine(result);
            }
        }

        return results[root];
    }

    /// <summary>Returns null after pushing an argument that is needed first.</summary>
    private Term? TryRebuild(Term term)
    {
        var arguments = term.Arguments;
        if (buffer.Length < arguments.Length)
        {
            buffer = new Term[arguments.Length];
        }

        var changed = false;
        for (var i = 0; i < arguments.Length; i++)
        {
            if (Need(arguments[i]) is not { } argument)
            {
                return null;
            }

            if (i == 0 && argument is Constant decided)
            {
                if (term.Op == Op.Ite)
                {
                    return Need(arguments[decided.IsZero ? 2 : 1]);
                }

                if (term.Op == Op.And ? decided.IsZero : term.Op == Op.Or && decided.IsOnes)
                {
                    return decided;
                }
            }

            changed |= argument != arguments[i];
            buffer[i] = argument;
        }

        return changed ? term.With(buffer.AsSpan(0, arguments.Length)) : term;
    }

    private Term? Need(Term term)
    {
        var result = Known(term);
        if (result is null)
        {
            pending.Push(term);
        }

        return result;
    }

    private Term? Known(Term term) =>
        term is Constant ? term
        : results.TryGetValue(term, out var result) ? result
        : term is Variable variable ? results[term] = valueOf(variable)
        : null;
}
