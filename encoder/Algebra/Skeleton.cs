using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Algebra;

/// <summary>How much arithmetic a term has. SAT solvers are slow on equations between sums, and lost between products.</summary>
internal enum Arithmetic
{
    None,
    Linear,
    NonLinear,
}

/// <summary>Conditions in which a Boolean variable stands for each arithmetic equation and non-linear comparison.</summary>
internal sealed class Skeleton(Action<Term, Variable> onNewAtom)
{
    private readonly Dictionary<Term, Term> abstractions = [];
    private readonly Dictionary<Term, Arithmetic> kinds = [];
    private readonly HashSet<Term> classified = [];

    /// <summary>For a condition, the hardest of the atoms that it is made of.</summary>
    public Arithmetic KindOf(Term root)
    {
        foreach (var term in Traversal.PostOrder([root], classified))
        {
            kinds[term] = Classify(term);
        }

        return kinds[root];
    }

    public Term Abstract(Term root)
    {
        var pending = new Stack<Term>([root]);
        while (pending.TryPeek(out var term))
        {
            if (abstractions.ContainsKey(term))
            {
                pending.Pop();
            }
            else if (KindOf(term) == Arithmetic.None)
            {
                abstractions[term] = term;
            }
            else if (!IsConnective(term))
            {
                var standIn = term.Factory.Variable("atom", 1);
                abstractions[term] = standIn;
                onNewAtom(term, standIn);
            }
            else if (Array.Find(term.Arguments.ToArray(), part => !abstractions.ContainsKey(part)) is { } needed)
            {
                pending.Push(needed);
            }
            else
            {
                abstractions[term] = term.With(Array.ConvertAll(term.Arguments.ToArray(), part => abstractions[part]));
            }
        }

        return abstractions[root];
    }

    /// <summary>
    /// Atoms whose values in a model of the abstraction are enough to make the conditions true, the last one's first.
    /// </summary>
    public List<(Term Atom, bool Value)> Justify(IEnumerable<Term> conditions, Func<Term, Term> valueOf)
    {
        var literals = new List<(Term, bool)>();
        var seen = new HashSet<Term>();
        var pending = new Stack<Term>(conditions);
        while (pending.TryPop(out var term))
        {
            if (!seen.Add(term))
            {
                continue;
            }

            var value = Holds(term);
            if (!IsConnective(term))
            {
                literals.Add((term, value));
            }
            else if (term.Op == (value ? Op.Or : Op.And))
            {
                pending.Push(Holds(term[0]) == value ? term[0] : term[1]);
            }
            else
            {
                Array.ForEach(term.Arguments.ToArray(), pending.Push);
            }
        }

        return literals;

        bool Holds(Term condition) => valueOf(Abstract(condition)).IsTrue;
    }

    private static bool IsConnective(Term term) =>
        term.Sort == Sort.Boolean && term.Op is Op.Not or Op.And or Op.Or or Op.Xor or Op.Ite;

    private Arithmetic Classify(Term term)
    {
        if (term.Op.IsArrayTheory() || term.Sort.IsArray)
        {
            return Arithmetic.None;
        }

        var kind = term.Op switch
        {
            Op.Add => term[1] is Constant ? Arithmetic.None : Arithmetic.Linear,
            Op.Multiply
            or Op.SignedMultiplyOverflows
            or Op.UnsignedMultiplyOverflows
            or (>= Op.UnsignedDivide and <= Op.SignedRemainder) => term[1] is Constant ? Arithmetic.Linear : Arithmetic.NonLinear,
            >= Op.FloatAdd and <= Op.FloatFusedMultiplyAdd => Arithmetic.NonLinear,
            _ => Arithmetic.None,
        };
        foreach (var part in term.Arguments[(term.Op == Op.Ite && term.Width > 1 ? 1 : 0)..])
        {
            kind = kinds[part] > kind ? kinds[part] : kind;
        }

        var isComparison = term.Sort == Sort.Boolean && !IsConnective(term) && term.Op != Op.Equal;
        return isComparison && kind == Arithmetic.Linear ? Arithmetic.None : kind;
    }
}
