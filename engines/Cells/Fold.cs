using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>An accumulator into which each turn of a loop takes one cell: a sum, a count, a maximum, a mask.</summary>
/// <param name="Head">The loop.</param>
/// <param name="Counter">The steady counter that numbers its turns.</param>
/// <param name="Accumulator">What takes the cells in.</param>
/// <param name="Update">Its next value, over the location's own variables.</param>
/// <param name="Read">The one read in the update.</param>
internal sealed record Fold(Cut Head, Counter Counter, Change Accumulator, Term Update, Term Read)
{
    public Term Array => Head.Step[Read[0]];

    public Term Access => Head.Step[Read[1]];

    /// <summary>The accumulators of a loop whose updates read one cell.</summary>
    public static IEnumerable<Fold> In(Cut head) =>
        from counter in Counter.SteadyIn(head).Take(1)
        from exit in head.Location.Exits.Where(exit => exit.Target == head.Location.Index)
        from change in head.Changes.Where(change => !change.Symbol.Sort.IsArray)
        let update = exit.Values[change.Place]
        let reads = ArrayTerms.Reads(update).ToList()
        where reads.Count == 1 && Traversal.Variables(update).Contains(change.Variable)
        select new Fold(head, counter, change, update, reads[0]);

    /// <summary>What the turn with this count would make of a total, if its cell held this value.</summary>
    public Term Take(Term total, Term count, Term value)
    {
        var turn = new Substitution(variable =>
            variable == Accumulator.Variable ? total
            : variable == Counter.Change.Variable ? count
            : Head.Step[variable]
        );
        turn.Set(Read, value);
        return Head.InBounds(turn.Apply(Update));
    }
}
