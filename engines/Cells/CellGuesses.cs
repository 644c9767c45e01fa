using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Guesses that what one turn of a loop does at its index has been done at every cell that the index has passed. The cell holds
/// what the turn stores; the tests that let the turn go on held there; a minimum or a flag has taken the cell in, so that doing
/// it again would change nothing. And the cells that no index has passed are as they were.
/// </summary>
/// <param name="system">All the cuts.</param>
/// <param name="head">The loop that the guesses are about.</param>
/// <param name="turn">A back edge of that loop or of one inside it.</param>
internal sealed class CellGuesses(CutSystem system, Cut head, Passage turn)
{
    private const int MostAccesses = 8;
    private const int LargestTurn = 2000;

    private readonly Cut place = system[turn.Target];
    private readonly List<Counter> counters = Counter.Of(head);
    private readonly Dictionary<Variable, Change> changeOf = turn
        .Source.Nest()
        .TakeWhile(cut => cut != head)
        .Append(head)
        .SelectMany(cut => cut.Changes)
        .ToDictionary(change => change.Symbol);

    private readonly Dictionary<Term, Term> storedInputs = [];

    public List<Term> All()
    {
        if (Traversal.PostOrder([turn.Guard, .. turn.Values]).Count > LargestTurn)
        {
            return [];
        }

        var writes = place.Changes.Where(change => change.Symbol.Sort.IsArray).SelectMany(Writes).Take(MostAccesses).ToList();
        foreach (var write in writes)
        {
            if (
                ArrayTerms.Alternatives(write.Value).Intersect(turn.Source.Inputs).ToList() is [var input]
                && Current(write) is { } array
            )
            {
                storedInputs[input] = array.Symbol.Select(write.Index);
            }
        }

        return
        [
            .. writes
                .GroupBy(Current)
                .Where(group => group.Key is not null)
                .SelectMany(group => Contents(group.Key!, [.. group])),
            .. Tests(),
        ];
    }

    /// <summary>What the turn asserts about the cells of an array, said of the arbitrary cell.</summary>
    private IEnumerable<Term> Assertions(Variable array) =>
        from failure in turn.Source.Failures.Take(MostAccesses)
        let parts = Traversal.Conjuncts(turn.Source.InBounds(failure))
        let holds = !system.Terms.All(
            parts.Where(part => ArrayTerms.Reads(part).Any() || (part.Op == Op.Not ? part[0] : part).Op == Op.Equal)
        )
        from access in ArrayTerms.Reads(holds).Where(read => read[0] == array).Select(read => read[1]).Take(1)
        let sweep = Sweep.Of(system, head, place, access)
        where sweep is not null
        select AtCell(holds, access, sweep, isOld: false);

    private Change? Current(Write write) => OfHead(write.Array);

    private Change? OfHead(Change change) => head.ChangeOf(change.Variable);

    private IEnumerable<Write> Writes(Change array) =>
        ArrayTerms
            .Versions(turn.Values[array.Place])
            .Where(version => version.Op == Op.Store && version.Sort == array.Symbol.Sort)
            .Select(store => store[1])
            .Distinct()
            .Select(index => new Write(
                array,
                index,
                turn.Source.InBounds(ArrayTerms.ValueAt(turn.Values[array.Place], index)),
                Sweep.Of(system, head, place, index)
            ));

    private IEnumerable<Term> Contents(Change array, List<Write> writes)
    {
        var index = system.Index(array.Symbol.Sort.IndexWidth);
        var cell = array.Symbol.Select(index);
        var isUntouched = cell.Equal(array.Entry.Select(index));
        if (
            system.Recordings.FirstOrDefault(recording => recording.Array == array.Variable) is { } recorded
            && writes is [{ Sweep: { } turns } entry]
        )
        {
            yield return turns.IsDone.Implies(cell.Equal(AtCell(entry.Value, entry.Index, turns, isOld: true)));
            foreach (var count in counters.Where(counter => counter.Change.Variable == recorded.Accumulator))
            {
                yield return turns.IsDone.Implies(cell.SignedAtMost(count.Symbol));
            }

            yield break;
        }

        var asserted = system
            .Cuts.Where(later => later.Earlier.Contains(head))
            .SelectMany(later =>
                later.BackEdges.Take(1).SelectMany(edge => new CellGuesses(system, later, edge).Assertions(array.Symbol))
            )
            .Where(IsInScope)
            .Take(MostAccesses)
            .ToList();
        if (writes.Exists(write => write.Sweep is null))
        {
            foreach (var assertion in asserted)
            {
                yield return isUntouched | assertion;
            }

            yield return isUntouched | IsAmong(cell, writes.SelectMany(write => ArrayTerms.Alternatives(write.Value)));
            yield break;
        }

        var size = Math.Max(1, cell.Width / 8);
        foreach (var write in writes.Count > 1 ? writes : [])
        {
            yield return write
                .Sweep!.IsPassed(size)
                .Implies(IsAmong(cell, writes.Select(other => AtCell(other.Value, other.Index, other.Sweep!, isOld: true))));
        }

        // Which write of a tile was at the cell takes a division to say, and a grid says it without.
        var tile = writes.Count * size;
        if (writes.Count > 1 && !int.IsPow2(tile) && writes.TrueForAll(write => write.Sweep!.Stride == tile))
        {
            yield break;
        }

        yield return isUntouched | system.Terms.Any(writes.Select(write => write.Sweep!.IsDone));
        foreach (var (_, access, value, sweep) in writes)
        {
            var (fromOld, fromNew) = (AtCell(value, access, sweep!, isOld: true), AtCell(value, access, sweep!, isOld: false));
            var choices = IsInScope(fromOld) ? [fromOld] : ArrayTerms.Alternatives(fromOld);
            if (!ArrayTerms.Alternatives(fromOld).Contains(cell))
            {
                yield return sweep!.IsDone.Implies(IsAmong(cell, choices));
            }

            // Where the value is no function of the index, only the assertions can say what matters about it.
            if (
                !IsInScope(fromOld)
                || !counters.TrueForAll(counter => counter.IsSteady)
                || Traversal.Variables(fromOld).Intersect(head.Symbols).Any()
                || ArrayTerms.Reads(fromNew).Any(IsNeighbour)
            )
            {
                foreach (var assertion in asserted)
                {
                    yield return sweep!.IsDone.Implies(assertion);
                }
            }

            if (ArrayTerms.Reads(fromNew).Any(IsNeighbour))
            {
                yield return sweep!.IsDone.Implies(cell.Equal(fromNew));
            }
        }

        bool IsNeighbour(Term read) => read[0] == array.Symbol && read[1] != index;
    }

    private IEnumerable<Term> Tests()
    {
        var updates = place
            .Changes.Where(change => !change.Symbol.Sort.IsArray)
            .Except(Counter.Of(place).Select(counter => counter.Change))
            .Select(change => turn.Values[change.Place].Equal(change.Symbol));

        // That assertions held is of use only to a later loop.
        var isLast = !system.Cuts.Any(later => later.Earlier.Contains(head) && !later.Nest().Contains(head));
        var assertions = turn.Source.Failures.SelectMany(Traversal.Conjuncts).Select(part => !part);

        // A turn that goes through an inner loop has passed tests on its way there too.
        var entries = head.Exits.Where(exit => place == head && system[exit.Target].Outer == head && turn.Source != head);
        var tests = Traversal.Conjuncts(turn.Guard).Except(isLast ? assertions : []).Concat(updates).Select(turn.Source.InBounds);
        return from test in tests.Concat(entries.SelectMany(entry => Traversal.Conjuncts(entry.Guard)).Select(head.InBounds))
               let onCells = ArrayTerms.Rebuild(test, (part, rebuilt) => storedInputs.GetValueOrDefault(part, rebuilt))
               from access in ArrayTerms.Reads(onCells).Select(read => read[1]).Distinct().Take(2)
               let sweep = Sweep.Of(system, head, place, access)
               where sweep is not null
               select sweep.IsDone.Implies(AtCell(onCells, access, sweep, isOld: false));
    }

    /// <summary>A term of the turn, as it was in the turn that accessed the arbitrary cell.</summary>
    private Term AtCell(Term term, Term access, Sweep sweep, bool isOld)
    {
        var moving = Traversal.Variables(access).ToHashSet();
        var (before, now) = (Moved(isOld), Moved(false));
        foreach (var (input, read) in storedInputs)
        {
            before.Set(input, now.Apply(read));
        }

        return before.Apply(term);

        Substitution Moved(bool toEntry)
        {
            var substitution = new Substitution(variable =>
                !changeOf.TryGetValue(variable, out var inner) || OfHead(inner) is not { } change ? variable
                : variable.Sort.IsArray ? (toEntry ? change.Entry : change.Symbol)
                : counters.Exists(counter => counter.Change == change && (counter.IsSteady || moving.Contains(variable)))
                    ? CountAt(change.Variable)
                : toEntry && RecordingOf(change.Variable) is { } recording ? recording.Before(system, CountAt(recording.Counter))
                : change.Symbol
            );
            substitution.Set(access, sweep.Index);
            return substitution;
        }

        Term CountAt(Variable variable) =>
            counters
                .Where(counter => counter.Change.Variable == variable)
                .Select(counter => counter.Entry + (sweep.Turn.Resize(variable.Width) * counter.Step))
                .First();
    }

    private Recording? RecordingOf(Variable accumulator) =>
        system.Recordings.FirstOrDefault(recording =>
            recording.Location == head.Location.Index && recording.Accumulator == accumulator
        );

    private Term IsAmong(Term cell, IEnumerable<Term> values) =>
        system.Terms.Any(values.Where(IsInScope).Distinct().Select(cell.Equal));

    private bool IsInScope(Term term) => system.Scope(head).IsSupersetOf(Traversal.Variables(term));

    private sealed record Write(Change Array, Term Index, Term Value, Sweep? Sweep);
}
