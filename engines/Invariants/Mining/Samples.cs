using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// States of one location, from any source. A state is kept as the values of some observed terms, the scalar variables and a few
/// array cells, and other terms are evaluated from those, a column at a time. A wrong sample can cost a proof but not soundness.
/// </summary>
internal sealed class Samples(IReadOnlyList<Term> observed)
{
    private const int Capacity = 240;

    private readonly List<BigInteger[]> rows = [];
    private readonly HashSet<int> hashes = [];
    private readonly Dictionary<Term, BigInteger[]> columns = [];
    private readonly Random random = new(1);
    private HashSet<Term> evaluated = [];

    public int Count => rows.Count;

    /// <summary>The values of a term that reads arrays only in observed cells.</summary>
    public BigInteger[] this[Term root]
    {
        get
        {
            if (columns.Count == 0)
            {
                evaluated = [.. observed];
                foreach (var (i, term) in observed.Index())
                {
                    columns[term] = [.. rows.Select(row => row[i])];
                }
            }

            foreach (var term in Traversal.PostOrder([root], evaluated))
            {
                columns[term] = Evaluate(term);
            }

            return columns[root];
        }
    }

    /// <summary>The value of an operator that is not of the theory of arrays.</summary>
    public static BigInteger Apply(Term term, BigInteger first, BigInteger middle, BigInteger last) =>
        term.Op == Op.Ite
            ? (first.IsZero ? last : middle)
            : BitVectors.Evaluate(term.Op, term.Width, term.Parameter, term.Arguments[^1].Width, first, middle, last);

    /// <summary>Keeps a fair choice among the distinct states, by reservoir sampling.</summary>
    public void Add(Valuation state)
    {
        BigInteger[] row = [.. observed.Select(term => state(term))];
        if (!hashes.Add(row.Aggregate(0, (hash, value) => (hash * 1000003) + (int)(value % int.MaxValue))))
        {
            return;
        }

        columns.Clear();
        if (rows.Count < Capacity)
        {
            rows.Add(row);
        }
        else if (random.Next(hashes.Count) is var place and < Capacity)
        {
            rows[place] = row;
        }
    }

    public bool Always(Term condition) => Array.TrueForAll(this[condition], value => value.IsOne);

    public Samples Where(Term condition)
    {
        var (subset, truth) = (new Samples(observed), this[condition]);
        subset.rows.AddRange(rows.Where((_, i) => truth[i].IsOne));
        return subset;
    }

    public Samples Only(Valuation state)
    {
        var single = new Samples(observed);
        single.Add(state);
        return single;
    }

    public Valuation Row(int index) => term => (columns.GetValueOrDefault(term) ?? this[term])[index];

    private BigInteger[] Evaluate(Term term)
    {
        var values = new BigInteger[rows.Count];
        if (term is Constant constant)
        {
            Array.Fill(values, constant.Value);
            return values;
        }

        var (first, middle, last) = (columns[term[0]], columns[term[term.Arguments.Length / 2]], columns[term.Arguments[^1]]);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Apply(term, first[i], middle[i], last[i]);
        }

        return values;
    }
}
