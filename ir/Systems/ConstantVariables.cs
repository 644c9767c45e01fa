using Kinduct.Ir.Analysis;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// Conditional constant propagation over locations. It sees more than the pass on programs does, because the rewriter has had a
/// whole step to cancel what a step does and undoes. Locations that it never reaches are removed.
/// </summary>
internal static class ConstantVariables
{
    /// <summary>A delay line loses one constant a turn. After this many, only values that are plainly handed on count.</summary>
    private const int MostTurns = 24;

    public static TransitionSystem Substitute(TransitionSystem system)
    {
        var known = Analyze(system);
        var reached = system.Locations.Where(location => known[location.Index] is not null).ToList();
        var numbers = reached.Select((location, index) => (location.Index, index)).ToDictionary();
        return system with { Locations = [.. reached.Select(Rewrite)] };

        Location Rewrite(Location location)
        {
            var apply = Substitution(location, known[location.Index]!);
            return location with
            {
                Index = numbers[location.Index],
                Variables = [.. location.Variables.Where((_, i) => known[location.Index]![i] is null)],
                Hints = [.. location.Hints.Select(apply)],
                Failures =
                [
                    .. location
                        .Failures.Select(failure => failure with { Condition = apply(failure.Condition) })
                        .Where(failure => !failure.Condition.IsFalse),
                ],
                Exits =
                [
                    .. location
                        .Exits.Where(exit => !apply(exit.Guard).IsFalse)
                        .Select(exit => new Exit(
                            numbers[exit.Target],
                            apply(exit.Guard),
                            [.. exit.Values.Where((_, i) => known[exit.Target]![i] is null).Select(apply)]
                        )),
                ],
            };
        }
    }

    /// <summary>For each location that is reached, the value of each variable that has only one.</summary>
    private static Term?[]?[] Analyze(TransitionSystem system)
    {
        var count = system.Locations.Count;
        var nest = LoopNest.Of(count, index => system.Locations[index].Exits.Select(exit => exit.Target));
        var (known, visits, queued) = (new Term?[]?[count], new int[count], new bool[count]);
        var free = new FreeVariables();
        var pending = new PriorityQueue<int, int>([(0, 0)]);
        known[0] = [];
        while (pending.TryDequeue(out var index, out _))
        {
            queued[index] = false;
            var (location, hurry) = (system.Locations[index], ++visits[index] > MostTurns);
            var apply = Substitution(location, known[index]!);
            foreach (var exit in location.Exits)
            {
                if (!apply(exit.Guard).IsFalse && Join(exit, apply, hurry) && !queued[exit.Target])
                {
                    queued[exit.Target] = true;
                    pending.Enqueue(exit.Target, nest.Rank(exit.Target));
                }
            }
        }

        return known;

        bool Join(Exit exit, Func<Term, Term> apply, bool hurry)
        {
            if (known[exit.Target] is not { } values)
            {
                known[exit.Target] = [.. exit.Values.Select(apply).Select(value => free.IsGround(value) ? value : null)];
                return true;
            }

            var changed = false;
            for (var i = 0; i < values.Length; i++)
            {
                var value = exit.Values[i];
                if (
                    values[i] is not null
                    && values[i] != value
                    && ((hurry && value != system.Locations[exit.Target].Variables[i]) || values[i] != apply(value))
                )
                {
                    (values[i], changed) = (null, true);
                }
            }

            return changed;
        }
    }

    private static Func<Term, Term> Substitution(Location location, Term?[] values)
    {
        var constants = new Dictionary<Variable, Term>();
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] is { } value)
            {
                constants[location.Variables[i]] = value;
            }
        }

        return constants.Count == 0 ? term => term : new Substitution(constants).Apply;
    }
}
