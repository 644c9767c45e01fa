using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Guesses how a loop's accumulators keep pace with one that an earlier loop has recorded. Over the same cells they grow alike.
/// Where a few cells have been changed, swapped or rotated in between, they differ by those cells, and would agree if each took
/// in what only the other has had. That needs no inverse, so it serves a maximum or a mask as well as a sum.
/// </summary>
internal sealed class SecondPass(CutSystem system, Recording recording, Cut head)
{
    private const int MostMovedCells = 3;

    public IEnumerable<Term> Guesses()
    {
        var steady = Counter.SteadyIn(head);
        return from counter in steady.Where(counter => counter.Symbol.Sort == recording.Counter.Sort).Take(1)
               from change in head.Changes.Except(steady.Select(other => other.Change))
               where change.Symbol.Sort == recording.Accumulator.Sort
               from guess in Guesses(counter, change)
               select guess;
    }

    private static List<MovedCell> Moved(Term before, Term after) =>
        [
            .. ArrayTerms
                .WrittenIndices(after)
                .Select(index => new MovedCell(index, before.Select(index), after.Select(index)))
                .Where(cell => cell.New != cell.Old),
        ];

    /// <summary>
    /// What the second pass reads, case by case, beside the version of the array that it was made from. That is always so, but
    /// algebra knows nothing of arrays.
    /// </summary>
    private static Term Reads(Term before, Fold second, List<MovedCell> moved)
    {
        var (terms, after, access) = (before.Factory, second.Array, second.Access);
        var origins = ArrayTerms.Versions(before).Union(ArrayTerms.Versions(after));
        var isRewritten = origins.Count(version => version.Op is not (Op.Store or Op.Patch)) > 1;
        if (isRewritten && after.Op != Op.Patch)
        {
            return terms.All([]);
        }

        var older = isRewritten ? after[0] : before;
        var cases =
            from array in new[] { older, after }
            from cell in moved
            select access.Equal(cell.Index).Implies(array.Select(access).Equal(array.Select(cell.Index)));
        var isMoved = terms.Any(moved.Select(cell => access.Equal(cell.Index)));
        return terms.All(cases) & (isMoved | older.Select(access).Equal(after.Select(access)));
    }

    private IEnumerable<Term> Guesses(Counter counter, Change total)
    {
        var recorded = system[recording.Location];
        if (
            Fold.In(head).FirstOrDefault(fold => fold.Accumulator == total && fold.Counter == counter) is not { } second
            || Fold.In(recorded).FirstOrDefault(fold => fold.Accumulator.Variable == recording.Accumulator) is not { } first
            || first.Read[0] != second.Read[0]
            || Sweep.Of(system, head, head, second.Access) is not { } sweep
            || Moved(first.Array, second.Array) is not { Count: > 0 and <= MostMovedCells } moved
        )
        {
            var growth = Before(counter.Symbol) - Before(counter.Entry);
            return [total.Symbol.Equal(total.Entry + growth), total.Symbol.Equal(total.Entry - growth)];
        }

        // The latest pass is the one that differs least.
        if (system.Recordings.Last(other => head.Earlier.Contains(system[other.Location])).Location != recording.Location)
        {
            return [];
        }

        var reads = Reads(first.Array, second, moved);
        return from members in Enumerable.Range(0, 1 << moved.Count)
               let passed = moved.Where((_, i) => ((members >> i) & 1) != 0).ToList()
               let ahead = moved.Except(passed).ToList()
               let isThere = system.Terms.All(passed.Select(cell => sweep.IsBehind(cell.Index)))
                   & !system.Terms.Any(ahead.Select(cell => sweep.IsBehind(cell.Index)))
               from balance in Balances(second, passed, ahead)
               select isThere.Implies(balance & reads);
    }

    /// <summary>The ways in which the two totals may be related while just these of the moved cells have been passed.</summary>
    private IEnumerable<Term> Balances(Fold fold, List<MovedCell> passed, List<MovedCell> ahead)
    {
        var (total, count, step) = (fold.Accumulator.Symbol, fold.Counter.Symbol, fold.Counter.Step);
        if (passed is [] || ahead is [])
        {
            yield return total.Equal(Before(count));
        }

        if (passed is [_] || (passed is not [] && ahead is not []))
        {
            yield return TakeAll(total, cell => cell.Old).Equal(TakeAll(Before(count), cell => cell.New));
        }

        // After a rotation, all the other cells come one turn early or late.
        if (passed is [] && ahead is [var last])
        {
            yield return fold.Take(total, count, last.New).Equal(Before(count + step));
        }

        if (passed is [var first] && ahead is [])
        {
            yield return total.Equal(fold.Take(Before(count - step), count - step, first.New));
        }

        Term TakeAll(Term start, Func<MovedCell, Term> value) =>
            passed.Aggregate(start, (sum, cell) => fold.Take(sum, count, value(cell)));
    }

    private Term Before(Term count) => recording.Before(system, count);

    private sealed record MovedCell(Term Index, Term Old, Term New);
}
