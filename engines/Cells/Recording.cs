using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// An extra array in which a loop writes down the value of an accumulator after each turn, under its counter. Nothing reads it,
/// so the program's runs stay the same. It lets facts about cells speak of partial sums and counts, and a second pass over an
/// array be compared with the first, turn by turn.
/// </summary>
internal sealed record Recording(int Location, Variable Counter, Variable Accumulator, Variable Array)
{
    private const int MostPerLoop = 2;

    /// <summary>For each accumulator, in the first counted loop without an inner loop that changes it.</summary>
    public static List<Recording> For(CutSystem system) => [.. Possible(system).DistinctBy(recording => recording.Accumulator)];

    public TransitionSystem AddTo(TransitionSystem system) =>
        system with
        {
            Locations =
            [
                .. system.Locations.Select(location =>
                    location with
                    {
                        Variables = location.Index == Location ? [.. location.Variables, Array] : location.Variables,
                        Exits =
                        [
                            .. location.Exits.Select(exit =>
                                exit.Target == Location
                                    ? exit with
                                    {
                                        Values = [.. exit.Values, ValueAfter(location, exit)],
                                    }
                                    : exit
                            ),
                        ],
                    }
                ),
            ],
        };

    /// <summary>The accumulator at the head of the turn in which the counter had this value.</summary>
    public Term Before(CutSystem system, Term count)
    {
        var head = system[Location];
        var counter = Cells.Counter.Of(head).First(counter => counter.Change.Variable == Counter);
        return count
            .Equal(counter.Entry)
            .Ite(head.ChangeOf(Accumulator)!.Entry, head.ChangeOf(Array)!.Symbol.Select(count - counter.Step));
    }

    /// <summary>That the latest entry is the accumulator, and how a later loop's accumulators move with it.</summary>
    public IEnumerable<Term> Guesses(CutSystem system, Cut head) =>
        head == system[Location] ? [head.ChangeOf(Accumulator)!.Symbol.Equal(Before(system, head.ChangeOf(Counter)!.Symbol))]
        : head.Earlier.Contains(system[Location]) ? new SecondPass(system, this, head).Guesses()
        : [];

    private static IEnumerable<Recording> Possible(CutSystem system) =>
        from head in system.Cuts
        where head.Outer is null && head.BackEdges is [var turn] && turn.Source == head
        let steady = Cells.Counter.SteadyIn(head)
        where system.Cuts.Any(later => later.Earlier.Contains(head) && later.BackEdges.Count > 0)
        from counter in steady.Where(counter => counter.Symbol.Width <= Sort.MaxIndexWidth).Take(1)
        from change in head
            .Changes.Where(change => !change.Symbol.Sort.IsArray)
            .Except(steady.Select(other => other.Change))
            .Take(MostPerLoop)
        let name = system.System.Program.Names.GetValueOrDefault(change.Variable)?.Name ?? "value"
        let array = system.Terms.Variable($"past_{name}", new Sort(change.Symbol.Width, counter.Symbol.Width))
        select new Recording(head.Location.Index, counter.Change.Variable, change.Variable, array);

    private Term ValueAfter(Location source, Exit exit) =>
        source.Index == Location
            ? Array.Store(Counter, exit.Values[source.Variables.ToList().IndexOf(Accumulator)])
            : Array.Factory.Zero(Array.Sort);
}
