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

    /// <summary>How far it has moved, at another width.</summary>
    public Term Distance(int width) => Symbol.Resize(width, signed: true) - Entry.Resize(width, signed: true);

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
