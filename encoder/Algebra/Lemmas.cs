using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Algebra;

/// <summary>
/// What algebra has to say against the models of one query. An equation may follow from others outright. Failing that, an atom's
/// products may cancel against known equations and leave a linear atom, which a SAT solver can decide: given b = y * a, the
/// comparison r &gt;= 2 * y * a is r &gt;= 2 * b.
/// </summary>
internal sealed class Lemmas(Skeleton skeleton, Func<Term, Term> modelValue, IPacer pacer)
{
    private const int MostLemmas = 400;
    private const int MostSpeculations = 16;
    private const int MostPartsTried = 4;

    private readonly HashSet<Term> issued = [];
    private readonly Dictionary<(Term Goal, Term Left, Term Right), List<Reduction>> reductions = [];
    private Dictionary<Term, bool> literals = [];
    private int speculations;

    /// <summary>
    /// A new lemma about one of the goals, in the abstraction, or null. The literals are those that the model rests on.
    /// </summary>
    public Term? Against(IEnumerable<(Term Atom, bool Value)> justification, IReadOnlyList<Term> goals)
    {
        literals = justification.ToDictionary();
        reductions.Clear();
        var findings = goals.Select(Prove).Concat(goals.Where(IsNonLinear).Select(Linearize));
        return issued.Count >= MostLemmas ? null : findings.FirstOrDefault(lemma => lemma is not null && issued.Add(lemma));
    }

    private bool IsNonLinear(Term term) => skeleton.KindOf(term) == Arithmetic.NonLinear;

    private Term? Prove(Term goal) =>
        goal.Op == Op.Equal && !literals[goal] && First(goal, goal[0], goal[1], reduction => reduction.IsZero) is { } proof
            ? Lemma(proof.Premises, goal, goal.Factory.True)
            : null;

    private Term? Linearize(Term goal)
    {
        if (goal.Op == Op.Equal && First(goal, goal[0], goal[1], IsLinear) is { } whole)
        {
            return Lemma(whole.Premises, goal, whole.Rest.IsZero());
        }

        var (replacements, premises) = (new Substitution(variable => variable), new List<Term>());
        var parts = Traversal
            .PostOrder(goal)
            .Where(term => term.Op is not (Op.Add or Op.Multiply))
            .SelectMany(term => term.Arguments.ToArray())
            .Where(part => part.Op is Op.Add or Op.Multiply && IsNonLinear(part));
        foreach (var part in parts.Distinct().Take(MostPartsTried))
        {
            if (First(goal, part, part.Like(0), IsLinear) is { } reduction)
            {
                replacements.Set(part, reduction.Rest.ToTerm());
                premises.AddRange(reduction.Premises);
            }
        }

        return replacements.Apply(goal) is var linear && !IsNonLinear(linear) ? Lemma(premises, goal, linear) : null;

        bool IsLinear(Reduction reduction) => reduction.Rest.Degree <= 1 && !IsNonLinear(reduction.Rest.ToTerm());
    }

    private Reduction? First(Term goal, Term left, Term right, Predicate<Reduction> isEnough)
    {
        var equalities = literals
            .Where(literal => literal is { Value: true, Key.Op: Op.Equal } && literal.Key != goal)
            .Select(literal => new Equality(literal.Key[0], literal.Key[1], literal.Key));
        var comparisons = literals.Keys.Where(atom => atom.Op is Op.SignedLess or Op.UnsignedLess && !IsNonLinear(atom));
        if (!reductions.TryGetValue((goal, left, right), out var tried))
        {
            var all = new Derivation(left, right, ValueOf, pacer).From(equalities, IsNonLinear(goal) ? comparisons : []);
            reductions[(goal, left, right)] = tried = [];
            foreach (var reduction in speculations < MostSpeculations ? all : all.Take(1))
            {
                tried.Add(reduction);
                if (reduction.IsZero)
                {
                    break;
                }
            }
        }

        var found = tried.Find(isEnough);
        speculations += found is { IsSpeculative: true } ? 1 : 0;
        return found;
    }

    private Term Lemma(List<Term> premises, Term goal, Term meaning) =>
        goal.Factory.All(premises.Select(AsInModel)).Implies(skeleton.Abstract(goal).Equal(meaning));

    private Term ValueOf(Term term) => modelValue(AsInModel(term));

    /// <summary>
    /// Only the stand-ins that the model rests on can be taken for their atoms. The solver would set others at will.
    /// </summary>
    private Term AsInModel(Term term) =>
        literals.ContainsKey(term.Op == Op.Not ? term[0] : term) ? skeleton.Abstract(term) : term;
}
