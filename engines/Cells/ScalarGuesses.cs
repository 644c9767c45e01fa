using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>Guesses about the counters and sums of a loop, which give the ranges of cells their meaning.</summary>
internal static class ScalarGuesses
{
    private const int MostCounters = 6;
    private const int MostGoals = 8;
    private const int MostSentinels = 4;

    public static IEnumerable<Term> For(CutSystem system, Cut head)
    {
        var counters = Counter.Of(head).Take(MostCounters).ToList();
        return
        [
            .. head.Changes.Where(change => !change.Symbol.Sort.IsArray).SelectMany(change => Directions(change, counters)),
            .. counters.Where(counter => !counter.IsSteady).SelectMany(counter => Bounds(head, counter)),
            .. counters.SelectMany(counter => Limits(system, head, counter)),
            .. counters.Where(counter => counter.IsSteady).SelectMany(counter => Goals(system, head, counter)).Take(MostGoals),
            .. Sentinels(head, counters).Take(MostSentinels),
            .. counters.SelectMany((first, i) => counters.Skip(i + 1).SelectMany(second => Relations(first, second))),
        ];
    }

    /// <summary>
    /// That each variable goes on growing as it must in the first turn, such as a sum over cells that are all alike.
    /// </summary>
    public static IEnumerable<Term> Sums(Cut head, Passage turn, Func<Term, Constant?> onlyValue)
    {
        var counters = Counter.SteadyIn(head);
        return from counter in counters.Where(counter => BigInteger.Abs(counter.Step).IsOne).Take(1)
               from change in head.Changes
               where !change.Symbol.Sort.IsArray && !counters.Exists(other => other.Change == change)
               let growth = onlyValue(head.OnEntry(turn.Values[change.Place] - change.Symbol))
               where growth is not null
               let distance = counter.Distance(change.Symbol.Width)
               select change.Symbol.Equal(change.Entry + (distance * (growth.Signed * counter.Step)));
    }

    private static IEnumerable<Term> Directions(Change change, List<Counter> counters)
    {
        var step = counters.Find(counter => counter.Change == change)?.Step ?? 0;
        if (step >= 0)
        {
            yield return change.Entry.SignedAtMost(change.Symbol);
            yield return change.Entry.UnsignedAtMost(change.Symbol);
        }

        if (step <= 0)
        {
            yield return change.Symbol.SignedAtMost(change.Entry);
        }

        if (!step.IsZero && (int)BigInteger.TrailingZeroCount(step) is > 0 and var zeros)
        {
            yield return change.Symbol.Extract(0, zeros).Equal(change.Entry.Extract(0, zeros));
        }
    }

    /// <summary>A counter that has moved passed the loop's test one step ago.</summary>
    private static IEnumerable<Term> Limits(CutSystem system, Cut head, Counter counter)
    {
        var back = new Substitution(variable => variable == counter.Symbol ? variable - counter.Step : variable);
        return counter.Tests(system, head).Select(test => counter.Symbol.Equal(counter.Entry) | back.Apply(test));
    }

    /// <summary>
    /// What is asserted of an accumulator after the loop holds all along, with the counter in place of its limit (Gries). The
    /// first turn may be what sets the accumulator up.
    /// </summary>
    private static IEnumerable<Term> Goals(CutSystem system, Cut head, Counter counter) =>
        from test in counter.Tests(system, head)
        let isStrict = test.Op != Op.Not
        let sides = (isStrict ? test : test[0]).Arguments.ToArray()
        where sides.Contains(counter.Symbol)
        from limit in sides.Where(side => side != counter.Symbol && side is not Constant)
        from later in system.Cuts.Where(cut => cut == head || cut.Earlier.Contains(head))
        from part in later.Failures.SelectMany(Traversal.Conjuncts).Distinct()
        let parts = Traversal.PostOrder(part)
        where parts.Contains(limit) && !parts.Contains(counter.Symbol)
        where parts.Intersect(head.Symbols).Any(symbol => !symbol.Sort.IsArray)
        let reached = isStrict ? counter.Symbol : counter.Symbol - counter.Step
        let goal = !ArrayTerms.Rebuild(part, (original, rebuilt) => original == limit ? reached : rebuilt)
        from guess in new[] { goal, counter.Symbol.Equal(counter.Entry) | goal }
        select guess;

    /// <summary>A loop that tests cells may stop at one that was set before it, such as the end of a string.</summary>
    private static IEnumerable<Term> Sentinels(Cut head, List<Counter> counters) =>
        from read in ArrayTerms.Reads(head.Location.Exits.Select(exit => exit.Guard))
        let access = head.Step[read[1]]
        from counter in counters.Where(counter => Traversal.Variables(access).Contains(counter.Symbol)).Take(1)
        from sentinel in ArrayTerms.WrittenIndices(head.Step[read[0]])
        select counter.Step.Sign > 0 ? access.SignedAtMost(sentinel) : sentinel.SignedAtMost(access);

    /// <summary>A counter that moves only now and then may stop at something that it is compared with.</summary>
    private static IEnumerable<Term> Bounds(Cut head, Counter counter) =>
        from test in Traversal.PostOrder(head.BackEdges.Select(edge => edge.Values[counter.Change.Place]))
        where test.Op is Op.SignedLess or Op.UnsignedLess && test.Arguments.Contains(counter.Symbol)
        select test[0].AtMost(test[1], signed: test.Op == Op.SignedLess);

    /// <summary>Modulo 2^width, a multiple of a counter does not determine the counter, so a wider form is tried too.</summary>
    private static IEnumerable<Term> Relations(Counter first, Counter second)
    {
        var width = Math.Max(first.Symbol.Width, second.Symbol.Width);
        var spare = (int)BigInteger.Log2(BigInteger.Abs(first.Step * second.Step));
        return [Relation(first, second, width), Relation(first, second, width + spare)];
    }

    private static Term Relation(Counter first, Counter second, int width)
    {
        var left = first.Distance(width) * (first.Step.Sign * BigInteger.Abs(second.Step));
        var right = second.Distance(width) * (second.Step.Sign * BigInteger.Abs(first.Step));
        return first.IsSteady == second.IsSteady ? left.Equal(right)
            : first.IsSteady ? right.SignedAtMost(left)
            : left.SignedAtMost(right);
    }
}
