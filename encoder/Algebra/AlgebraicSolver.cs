using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Algebra;

/// <summary>How far a query goes with non-linear atoms. A refutation is exact at every level.</summary>
public enum Precision
{
    /// <summary>A model may get them wrong.</summary>
    Linear,

    /// <summary>Algebra is tried, and where a model still gets one wrong, the answer is unknown.</summary>
    Algebraic,

    /// <summary>After algebra, their circuits are built.</summary>
    Exact,
}

/// <summary>
/// Puts algebra in front of a bit-level solver, which sees a Boolean variable in place of each arithmetic equation. That solver
/// makes the case splits and shows that sums do not wrap. Where its model calls an equation false that follows from those it
/// calls true, <see cref="Lemmas"/> has the lemma that says so. Only where algebra has nothing to say is a variable tied
/// to its equation's circuit. Lemmas and ties are valid when each variable means its equation, so a refutation is exact.
/// </summary>
public sealed class AlgebraicSolver : ITermSolver
{
    private const int GoalsPerModel = 4;

    private readonly ITermSolver inner;
    private readonly IPacer pacer;
    private readonly Skeleton skeleton;
    private readonly List<Term> assertions = [];

    public AlgebraicSolver(ITermSolver inner, IPacer pacer)
    {
        (this.inner, this.pacer) = (inner, pacer);
        skeleton = new Skeleton(
            (equation, standIn) =>
            {
                if (!IsNonLinear(equation))
                {
                    inner.Assert(standIn.Implies(equation));
                }
            }
        );
    }

    /// <summary>For the checks from now on.</summary>
    public Precision Precision { get; set; } = Precision.Exact;

    public bool IsNonLinear(Term condition) => skeleton.KindOf(condition) == Arithmetic.NonLinear;

    public void Assert(Term condition)
    {
        assertions.Add(condition);
        inner.Assert(skeleton.Abstract(condition));
    }

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget = -1)
    {
        List<Term> conditions = [.. assertions, .. assumptions];
        var query = conditions[assertions.Count..].ConvertAll(skeleton.Abstract);
        var arithmetic = conditions.FindAll(condition => skeleton.KindOf(condition) != Arithmetic.None);
        var lemmas = new Lemmas(skeleton, inner.ValueOf, pacer);
        while (true)
        {
            pacer.Checkpoint();
            var answer = inner.Check([.. query], budget);
            if (answer != Answer.Satisfiable || arithmetic.TrueForAll(condition => inner.ValueOf(condition).IsTrue))
            {
                return answer;
            }

            var literals = skeleton.Justify(conditions, inner.ValueOf);
            var wrong = literals.FindAll(literal =>
                inner.ValueOf(literal.Atom).IsTrue != literal.Value
                && (Precision != Precision.Linear || !IsNonLinear(literal.Atom))
            );
            if (wrong.Count == 0)
            {
                return answer;
            }

            // Where hypotheses are wrong in the model, a goal may be false in it and follow from them all the same.
            var suspects = wrong.Exists(IsHypothesis) ? literals : wrong;
            var goals = suspects.Where(literal => !IsHypothesis(literal) && skeleton.KindOf(literal.Atom) != Arithmetic.None);
            if (lemmas.Against(literals, [.. goals.Select(literal => literal.Atom).Take(GoalsPerModel)]) is { } lemma)
            {
                inner.Assert(lemma);
                continue;
            }

            var ties = wrong.FindAll(literal => !IsNonLinear(literal.Atom));
            if (ties.Count == 0 && Precision != Precision.Exact)
            {
                return Answer.Unknown;
            }

            // Hypotheses come before goals, since they may rule out the wrap that kept algebra from the goal.
            ties =
                ties.Count > 0 ? ties
                : wrong.Exists(IsHypothesis) ? wrong.FindAll(IsHypothesis)
                : wrong;
            query.AddRange(ties.Select(literal => skeleton.Abstract(literal.Atom).Equal(literal.Atom)));
        }
    }

    public Term ValueOf(Term term) => inner.ValueOf(term);

    public bool IsInCore(Term assumption) => inner.IsInCore(skeleton.Abstract(assumption));

    public void Dispose() => inner.Dispose();

    private static bool IsHypothesis((Term Atom, bool Value) literal) => literal is { Value: true, Atom.Op: Op.Equal };
}
