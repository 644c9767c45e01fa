using System.Collections.Immutable;
using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Regions;

/// <summary>A way through a step: the target, and the values of its variables with no choice left at their top.</summary>
internal sealed record Move(int Target, Term[] Values);

/// <summary>A location's step with each variable in one region. Tests that the regions leave open are tried both ways.</summary>
internal sealed class RegionStep
{
    private const int MostCases = 400;

    private readonly Location location;
    private readonly Dictionary<Variable, Interval> ranges;
    private readonly Substitution inRegions;

    public RegionStep(Location location, Dictionary<Variable, Interval> ranges)
    {
        (this.location, this.ranges) = (location, ranges);
        inRegions = new Substitution(ValueOf) { Refine = Decide };
    }

    /// <summary>Null where a check may fail, or there are too many cases to tell.</summary>
    public List<Move>? Moves(IReadOnlySet<(int Location, int Failure)> excluded, IPacer pacer)
    {
        var failures = location.Failures.Where((_, i) => !excluded.Contains((location.Index, i)));
        Term[] conditions =
        [
            .. location.Exits.Select(exit => inRegions.Apply(exit.Guard)),
            .. failures.Select(failure => inRegions.Apply(failure.Condition)).Where(condition => !condition.IsFalse),
        ];
        var (moves, cases) = (new List<Move>(), 0);
        var pending = new Stack<ImmutableStack<(Term Term, Term Value)>>([[]]);
        while (pending.TryPop(out var decided))
        {
            pacer.Checkpoint();
            var known = new Substitution(variable => variable) { Refine = Decide };
            foreach (var (term, value) in decided)
            {
                known.Set(term, value);
            }

            var truths = Array.ConvertAll(conditions, condition => Settle(known, condition));
            var exit = location.Exits.Where((_, i) => truths[i].IsTrue).FirstOrDefault();
            Term[] values = [.. exit?.Values.Select(value => Settle(known, inRegions.Apply(value))) ?? []];
            if (++cases > MostCases || truths.Skip(location.Exits.Count).Any(fails => fails.IsTrue))
            {
                return null;
            }

            if (truths.Concat(values).Select(OpenTest).FirstOrDefault(test => test is not null) is { } open)
            {
                var holds = open is { Op: Op.Equal, Arguments: [Variable, Constant] } ? (open[0], open[1]) : (open, open.Like(1));
                pending.Push(decided.Push(holds));
                pending.Push(decided.Push((open, open.Like(0))));
            }
            else if (exit is not null)
            {
                moves.Add(new Move(exit.Target, values));
            }
        }

        return moves;
    }

    /// <summary>Deciding one test can bring another to light.</summary>
    private static Term Settle(Substitution known, Term term)
    {
        while (known.Apply(term) is var simpler && simpler != term)
        {
            term = simpler;
        }

        return term;
    }

    private static Term? OpenTest(Term term)
    {
        while (term.Op == Op.Ite || (term.Width == 1 && term.Op is Op.Not or Op.And or Op.Or or Op.Xor))
        {
            term = term[0];
        }

        return term.Width == 1 && term is not Constant ? term : null;
    }

    private Term ValueOf(Variable variable) =>
        ranges.TryGetValue(variable, out var range) && range.Low == range.High ? variable.Like(range.Low) : variable;

    private Term Decide(Term term)
    {
        if (Partition.Plain(term) is not var (subject, constant) || !ranges.TryGetValue(subject, out var range))
        {
            return term;
        }

        var limit = (Int128)constant.Signed;
        if (term.Op == Op.Equal)
        {
            return range.Contains(limit) ? term : term.Factory.False;
        }

        var isMonotone = term.Op == Op.SignedLess || range.Low >= 0 || range.High < 0;
        return isMonotone && At(range.Low) is var first && first == At(range.High) ? first : term;

        Term At(Int128 value) =>
            term[0] == subject ? term.With(subject.Like(value), constant) : term.With(constant, subject.Like(value));
    }
}
