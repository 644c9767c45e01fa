using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>A variable to which turns of a loop add a constant: all turns if it is steady, and otherwise some.</summary>
internal sealed record Counter(Change Change, BigInteger Step, bool IsSteady)
{
    public Variable Symbol => Change.Symbol;

    public Term Entry => Change.Entry;

    public static List<Counter> Of(Cut head) =>
        [
            .. head
                .Changes.Where(change => change.Symbol is { Sort.IsArray: false, Width: > 1 })
                .Select(change => Of(head, change))
                .OfType<Counter>(),
        ];

    public static List<Counter> SteadyIn(Cut head) => Of(head).FindAll(counter => counter.IsSteady);

    /// <summary>How far it has moved, at another width.</summary>
    public Term Distance(int width) => Symbol.Resize(width, signed: true) - Entry.Resize(width, signed: true);

    /// <summary>The comparisons, with something other than a cell, that it must pass for its loop to go on.</summary>
    public IEnumerable<Term> Tests(CutSystem system, Cut head) =>
        head
            .Exits.Where(exit => system[exit.Target].Nest().Contains(head))
            .SelectMany(exit => Traversal.Conjuncts(exit.Guard))
            .Where(test =>
                (test.Op == Op.Not ? test[0] : test).Op is Op.SignedLess or Op.UnsignedLess
                && Traversal.Variables(test).Contains(Symbol)
                && !ArrayTerms.Reads(test).Any()
            );

    private static Counter? Of(Cut head, Change change)
    {
        var steps = head
            .BackEdges.SelectMany(edge => ArrayTerms.Alternatives(edge.Values[change.Place]))
            .Select(value => Polynomial.Of(value - change.Symbol, budget: 16).ToTerm())
            .Distinct()
            .ToList();
        return steps.FindAll(step => step is not Constant { IsZero: true }) is [Constant only]
            ? new Counter(change, only.Signed, steps.Count == 1)
            : null;
    }
}
