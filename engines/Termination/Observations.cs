using System.Numerics;
using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Evaluates many small terms in the states of a run. A state is kept as the values of the few variables and cells that the terms
/// read, so that only the states that are used cost more than that.
/// </summary>
internal sealed class Observations
{
    private const int LargestTerm = 60;

    private readonly IReadOnlyList<Term> terms;
    private readonly List<Term> order;
    private readonly List<Term> leafOrder;

    public Observations(IReadOnlyList<Term> terms)
    {
        this.terms = terms;
        var parts = Traversal.PostOrder(terms).FindAll(term => !term.Sort.IsArray);
        (Leaves, order) = (parts.FindAll(IsLeaf), parts.FindAll(term => !IsLeaf(term)));
        leafOrder = Traversal.PostOrder(Leaves).FindAll(term => !term.Sort.IsArray);
    }

    public IReadOnlyList<Term> Leaves { get; }

    /// <summary>Whether the term is small, and reads only these variables and their cells.</summary>
    public static bool CanObserve(Term root, IReadOnlySet<Term> variables)
    {
        var (parts, pending) = (new HashSet<Term> { root }, new Stack<Term>([root]));
        while (pending.TryPop(out var term))
        {
            if (
                parts.Count > LargestTerm
                || (term is Variable ? !variables.Contains(term) : term.Sort.IsArray || term.Op == Op.Reachable)
            )
            {
                return false;
            }

            foreach (var argument in term.Arguments)
            {
                if (parts.Add(argument))
                {
                    pending.Push(argument);
                }
            }
        }

        return root is not Constant && !root.Sort.IsArray;
    }

    /// <summary>The values of the leaves.</summary>
    public BigInteger[] Read(Interpreter interpreter)
    {
        var values = new Dictionary<Term, BigInteger>(leafOrder.Count);
        foreach (var term in leafOrder)
        {
            values[term] = term switch
            {
                Variable variable => interpreter.Read(variable),
                { Op: Op.Select } => interpreter.Read((Variable)term[0], (UInt128)values[term[1]]),
                _ => Apply(term, values),
            };
        }

        return [.. Leaves.Select(leaf => values[leaf])];
    }

    /// <summary>The values of the terms, as unsigned numbers.</summary>
    public BigInteger[] Evaluate(BigInteger[] leaves)
    {
        var values = Leaves.Zip(leaves).ToDictionary();
        foreach (var term in order)
        {
            values[term] = Apply(term, values);
        }

        return [.. terms.Select(term => values[term])];
    }

    private static bool IsLeaf(Term term) => term.Op is Op.Variable or Op.Select;

    private static BigInteger Apply(Term term, Dictionary<Term, BigInteger> values) =>
        term is Constant constant
            ? constant.Value
            : Samples.Apply(term, values[term[0]], values[term[term.Arguments.Length / 2]], values[term.Arguments[^1]]);
}
