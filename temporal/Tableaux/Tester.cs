using Kinduct.Encoder.Circuits;
using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Tableaux;

/// <summary>A state bit. It is false at time 0, and has the value of <paramref name="Next"/> a step later.</summary>
public sealed record TesterBit(Variable Current, Term Next);

/// <summary>
/// A symbolic tableau: a machine that reads the atoms at each time point and guesses which subformulas hold. A run satisfies
/// the formula exactly if some guesses keep <see cref="Constraint"/> true at every time point and make each of
/// <see cref="Fairness"/> true infinitely often. A state bit remembers that a clause of the separated normal form was left to
/// the next time point. So all terms speak of one time point only: of its atoms, its guesses, and the bits before it.
/// </summary>
/// <param name="Bits">The state. The initial constraint is that all are false.</param>
/// <param name="Guesses">One-bit inputs, fresh at each time point.</param>
/// <param name="Constraint">To be assumed at each time point.</param>
/// <param name="Fairness">Empty where the formula has no least fixpoint.</param>
/// <param name="IsSettled">Nothing is owed after this time point: the formula holds however the run goes on.</param>
public sealed record Tester(
    IReadOnlyList<TesterBit> Bits,
    IReadOnlyList<Variable> Guesses,
    Term Constraint,
    IReadOnlyList<Term> Fairness,
    Term IsSettled
)
{
    /// <summary>The bit that is true after time 0. Each of the others, when true, only strengthens the constraint.</summary>
    public TesterBit Started => Bits[0];

    /// <param name="formula">Any LTL formula. To look for counterexamples, pass the negation of the requirement.</param>
    /// <param name="terms">The factory of the atoms' terms.</param>
    /// <param name="atom">The one-bit term for an atom's name. It is asked at most once for each.</param>
    public static Tester Of(Formula formula, TermFactory terms, Func<string, Term> atom)
    {
        var form = SeparatedNormalForm.Of(NegationNormalForm.Of(formula));
        List<Variable> guesses = [];
        var values = new Term[form.Variables.Count];
        for (var variable = 1; variable < values.Length; variable++)
        {
            values[variable] = form.IsAtom(variable) ? atom(form.Variables[variable].Name) : Guess();
        }

        var started = terms.Variable("ltl.started", 1);
        List<TesterBit> bits = [new(started, terms.True)];
        List<Term> constraints =
        [
            .. form
                .Clauses.Where(clause => clause.Next.Length == 0)
                .Select(clause => clause.IsInitial ? started | Any(clause.Now) : Any(clause.Now)),
        ];
        List<Term> debts = [];
        var steps = form.Clauses.Where(clause => clause.Next.Length > 0);
        foreach (var group in steps.GroupBy(clause => string.Join(' ', clause.Next)))
        {
            var owed = group.First().Next;
            var bit = new TesterBit(
                terms.Variable($"ltl.owed{bits.Count}", 1),
                terms.Any(group.Select(clause => !Any(clause.Now)))
            );
            bits.Add(bit);
            constraints.Add(bit.Current.Implies(Any(owed)));

            // What a past operator leaves behind is met by never guessing that it holds.
            if (!owed.Any(literal => literal.IsNegated && !form.IsAtom(literal.Node)))
            {
                debts.Add(bit.Next);
            }
        }

        // What must hold always is owed for ever, unless it only defines a name.
        var isEndless = form.Clauses.Any(clause =>
            !clause.IsInitial && !clause.Now.Concat(clause.Next).Any(literal => literal.IsNegated && !form.IsAtom(literal.Node))
        );
        return new Tester(
            bits,
            guesses,
            terms.All(constraints),
            [.. form.Eventualities.Select(eventuality => Any([!eventuality.Waiting, eventuality.Goal])).Distinct()],
            isEndless ? terms.False : !terms.Any(debts)
        );

        Term Any(Literal[] literals) =>
            terms.Any(literals.Select(literal => literal.IsNegated ? !values[literal.Node] : values[literal.Node]));

        Variable Guess()
        {
            guesses.Add(terms.Variable($"ltl.guess{guesses.Count}", 1));
            return guesses[^1];
        }
    }
}
