using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Algebra;

/// <summary>
/// Puts algebra in front of a bit-level solver, which sees a Boolean variable in place of each arithmetic equation. That solver
/// makes the case splits and shows that sums do not wrap. Where its model calls an equation false that follows from those it
/// calls true, a <see cref="Derivation"/> gives the lemma that says so. Only where algebra has nothing to say is a variable tied
/// to its equation's circuit. Lemmas and ties are valid when each variable means its equation, so a refutation is exact.
/// </summary>
internal sealed class AlgebraicSolver : ITermSolver
{
    private const int MostLemmas = 400;
    private const int MostSpeculativeLemmas = 16;
    private const int GoalsPerModel = 4;

    private readonly ITermSolver inner;
    private readonly IPacer pacer;
    private readonly Skeleton skeleton;
    private readonly List<Term> assertions = [];

    public AlgebraicSolver(ITermSolver inner, IPacer pacer)
    {
        (this.inner, this.pacer) = (inner, pacer);
        skeleton = new Skeleton((equation, standIn) =>
        {
            if (!IsNonLinear(equation))
            {
                inner.Assert(standIn.Implies(equation));
            }
        });
    }

    public bool IsNonLinear(Term condition) => skeleton.KindOf(condition) == Arithmetic.NonLinear;

    public void Assert(Term condition)
    {
        assertions.Add(condition);
        inner.Assert(skeleton.Abstract(condition));
    }

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget = -1) => Check(assumptions, budget, isExact: true);

    /// <summary>Unless it is to be exact, a model may get non-linear equations wrong, which spares their multipliers.</summary>
    public Answer Check(ReadOnlySpan<Term> assumptions, long budget, bool isExact)
    {
        List<Term> conditions = [.. assertions, .. assumptions];
        var query = conditions[assertions.Count..].ConvertAll(skeleton.Abstract);
        var (lemmas, speculations) = (0, 0);
        while (true)
        {
            pacer.Checkpoint();
            var answer = inner.Check([.. query], budget);
            if (answer != Answer.Satisfiable)
            {
                return answer;
            }

            var literals = skeleton.Justify(conditions, inner.ValueOf);
            var wrong = literals.FindAll(literal => inner.ValueOf(literal.Atom).IsTrue != literal.Value);
            wrong.RemoveAll(literal => !isExact && IsNonLinear(literal.Atom));
            if (wrong.Count == 0)
            {
                return answer;
            }

            var goals = (isExact && wrong.Exists(literal => literal.Value) ? literals : wrong)
                .Where(literal => !literal.Value && skeleton.Abstract(literal.Atom) != literal.Atom).Select(literal => literal.Atom);
            if (lemmas++ < MostLemmas && Lemma(goals, literals, ref speculations) is { } lemma)
            {
                inner.Assert(lemma);
                continue;
            }

            // Hypotheses come first, since they may rule out the wrap that kept algebra from the goal.
            var ties = wrong.Exists(literal => literal.Value) && wrong.TrueForAll(literal => IsNonLinear(literal.Atom))
                ? wrong.FindAll(literal => literal.Value) : wrong;
            query.AddRange(ties.Select(literal => skeleton.Abstract(literal.Atom).Equal(literal.Atom)));
        }
    }

    public Term ValueOf(Term term) => inner.ValueOf(term);

    public bool IsInCore(Term assumption) => inner.IsInCore(skeleton.Abstract(assumption));

    public void Dispose() => inner.Dispose();

    private Term? Lemma(IEnumerable<Term> goals, List<(Term Atom, bool Value)> literals, ref int speculations)
    {
        var equalities = literals.Where(literal => literal is { Value: true, Atom.Op: Op.Equal })
            .Select(literal => new Equality(literal.Atom[0], literal.Atom[1], skeleton.Abstract(literal.Atom)));
        var comparisons = literals.Select(literal => literal.Atom).Where(atom => atom.Op is Op.SignedLess or Op.UnsignedLess);
        foreach (var goal in goals.Take(GoalsPerModel))
        {
            var derivation = new Derivation(goal, inner.ValueOf, pacer);
            if (derivation.From(equalities, comparisons, speculations < MostSpeculativeLemmas && IsNonLinear(goal)) is { } premises)
            {
                speculations += derivation.IsSpeculative ? 1 : 0;
                return goal.Factory.All(premises).Implies(skeleton.Abstract(goal));
            }
        }

        return null;
    }
}
