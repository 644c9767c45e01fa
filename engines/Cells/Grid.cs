using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Guesses about a nest of counted loops, said of an arbitrary turn and not of an arbitrary cell: where the counters have been,
/// the cell that was written holds what was stored. So the row and the column need not be divided out of an offset, and the cells
/// may be a part of each row, or be visited column by column. The turn is one bound variable, with a field for each counter.
/// </summary>
internal sealed class Grid
{
    private const int MostLevels = 3;

    private readonly CutSystem system;
    private readonly List<Level> levels;
    private readonly List<Write> writes;

    private Grid(CutSystem system, List<Level> levels, List<Write> writes) =>
        (this.system, this.levels, this.writes) = (system, levels, writes);

    /// <summary>
    /// For the innermost loop of a nest, or a single loop that fills tiles of an odd size. Null unless each loop has a steady
    /// counter, and something other than an input is stored.
    /// </summary>
    public static Grid? Of(CutSystem system, Cut innermost)
    {
        var heads = innermost.Nest().Reverse().ToList();
        if (innermost.BackEdges is not [var turn] || turn.Source != innermost || heads.Count > MostLevels)
        {
            return null;
        }

        List<Write> writes =
        [
            .. from array in innermost.Changes
            where array.Symbol.Sort.IsArray
            from index in ArrayTerms.WrittenIndices(turn.Values[array.Place])
            let value = innermost.InBounds(ArrayTerms.ValueAt(turn.Values[array.Place], index))
            where !Traversal.Variables(index, value).Intersect(innermost.Inputs).Any()
            select new Write(array.Variable, index, value),
        ];
        var fillsTiles = writes
            .GroupBy(write => write.Array)
            .Any(tile =>
                tile.Count() > 1 && Sweep.Of(system, innermost, innermost, tile.First().Index) is { Stride.IsPowerOfTwo: false }
            );
        List<Counter> counters =
        [
            .. heads.SelectMany(head => Counter.SteadyIn(head).Where(counter => counter.Tests(system, head).Any()).Take(1)),
        ];
        if (writes is [] || (heads.Count == 1 && !fillsTiles) || counters.Count < heads.Count)
        {
            return null;
        }

        var any = system.Turn(WidthFrom(0));
        var levels = counters.Select(
            (counter, depth) => new Level(heads[depth], counter, any.Extract(WidthFrom(depth + 1), counter.Symbol.Width))
        );
        return new Grid(system, [.. levels], writes);

        int WidthFrom(int depth) => counters.Skip(depth).Sum(counter => counter.Symbol.Width);
    }

    /// <summary>
    /// The turns worth trying for a fact that reads at the pattern, where something reads at the index: those made of the index's
    /// own variables for which the two are plainly the same, and the arbitrary turn if the index speaks of it too.
    /// </summary>
    public static IEnumerable<Term> Match(Term pattern, Variable any, Term index)
    {
        var numbers = Traversal.PostOrder(index).FindAll(term => term is Variable || IsField(term));
        List<Term> turns = [any];
        foreach (var field in Traversal.PostOrder(pattern).Where(IsField).DefaultIfEmpty(any).Take(MostLevels))
        {
            var fitting = numbers.FindAll(number => number.Sort == field.Sort);
            turns = [.. turns.SelectMany(_ => fitting, (turn, number) => With(turn, field, number))];
        }

        return turns
            .Where(turn => new Substitution(variable => variable == any ? turn : variable).Apply(pattern).Equal(index).IsTrue)
            .Concat(numbers.Contains(any) ? [any] : []);

        bool IsField(Term term) => term.Op == Op.Extract && term[0] == any;
    }

    /// <summary>What the finished turns of this loop and of those around it have stored.</summary>
    public IEnumerable<Term> Guesses(Cut head) =>
        from write in writes
        let array = head.ChangeOf(write.Array)
        where array is not null
        from depth in Enumerable.Range(0, levels.FindIndex(level => level.Head == head) + 1)
        let then = InTurn(depth)
        select HasBeen(depth, then).Implies(array.Symbol.Select(then.Apply(write.Index)).Equal(then.Apply(write.Value)));

    private static Term With(Term turn, Term field, Term number)
    {
        var (low, top) = (field.Parameter, field.Parameter + field.Width);
        var upper = top < turn.Width ? turn.Extract(top, turn.Width - top).Concat(number) : number;
        return low > 0 ? upper.Concat(turn.Extract(0, low)) : upper;
    }

    /// <summary>The counters from this depth inwards become the arbitrary turn, and the arrays what the nest found.</summary>
    private Substitution InTurn(int depth)
    {
        var values = levels.Skip(depth).ToDictionary(level => level.Counter.Symbol, level => level.Any);
        foreach (var change in levels.SelectMany(level => level.Head.Changes).Where(change => change.Symbol.Sort.IsArray))
        {
            values[change.Symbol] = levels[0].Head.ChangeOf(change.Variable)?.Entry ?? change.Symbol;
        }

        return new Substitution(values);
    }

    /// <summary>That the arbitrary turn is among those which the loop at this depth has finished.</summary>
    private Term HasBeen(int depth, Substitution then)
    {
        var ranges =
            from level in levels.Skip(depth)
            let hasStarted = !level.IsBefore(level.Counter.Symbol, level.Counter.Entry)
            from condition in level.Counter.Tests(system, level.Head).Append(hasStarted)
            select then.Apply(condition);
        return levels[depth].IsBefore(levels[depth].Any, levels[depth].Counter.Symbol) & system.Terms.All(ranges);
    }

    private sealed record Write(Variable Array, Term Index, Term Value);

    private sealed record Level(Cut Head, Counter Counter, Term Any)
    {
        public Term IsBefore(Term first, Term second) =>
            Counter.Step.Sign > 0 ? first.SignedLess(second) : second.SignedLess(first);
    }
}
