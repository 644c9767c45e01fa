using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Solving;

/// <summary>
/// Finds the abstractions that a model's satisfaction of some conditions rests on. It follows only the taken branch of an ite,
/// and only one reason for a false conjunction or a true disjunction. If the model is right about all that it finds, then by
/// induction the conditions hold exactly. Terms with no abstraction below them are not entered.
/// </summary>
internal sealed class Relevance(IBackEnd backEnd)
{
    private readonly HashSet<Term> seen = [];
    private readonly Stack<Term> pending = [];

    /// <summary>The operators that a variable stands for, and the reachability tests that the model makes false.</summary>
    public List<Term> Abstractions(List<Term> assertions, ReadOnlySpan<Term> assumptions)
    {
        seen.Clear();
        assertions.ForEach(Visit);
        foreach (var assumption in assumptions)
        {
            Visit(assumption);
        }

        var found = new List<Term>();
        while (pending.TryPop(out var term))
        {
            var definition = backEnd.Translation.DefinitionOf(term);
            if (term.Op == Op.Reachable)
            {
                if (!Holds(term))
                {
                    found.Add(term);
                    Visit(definition!);
                }
            }
            else if (term.Op == Op.Select && term[0] is not Variable)
            {
                Visit(definition!);
            }
            else
            {
                if (definition is Variable)
                {
                    found.Add(term);
                }

                VisitArguments(term);
            }
        }

        return found;
    }

    private void VisitArguments(Term term)
    {
        if (term.Op == Op.Ite)
        {
            Visit(term[0]);
            Visit(term[Holds(term[0]) ? 1 : 2]);
        }
        else if (term is { Op: Op.And or Op.Or, Width: 1 } && Holds(term) is var value && value == (term.Op == Op.Or))
        {
            var secondIsBetter = Holds(term[0]) != value || (Holds(term[1]) == value && IsSettled(term[1]));
            Visit(term[secondIsBetter ? 1 : 0]);
        }
        else
        {
            foreach (var argument in term.Arguments)
            {
                Visit(argument);
            }
        }
    }

    private bool Holds(Term condition) => !backEnd.Value(condition).IsZero;

    private bool IsSettled(Term term) => term.Sort.IsArray || !backEnd.Translation.IsApproximate(term) || seen.Contains(term);

    private void Visit(Term term)
    {
        if (!IsSettled(term))
        {
            seen.Add(term);
            pending.Push(term);
        }
    }
}
