using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Regions;

/// <summary>Where its variables are in their ranges, the value that a step gives the target is in the result.</summary>
public sealed record RangeClaim(Variable Target, Term Value, IReadOnlyDictionary<Variable, Interval> Ranges, Interval Result);

/// <summary>
/// Predicate abstraction with no solver, for programs that compute with their variables but only compare them with constants. A
/// state is a region for each variable, which decides the branches, and interval arithmetic tells which regions come next.
/// </summary>
public sealed class RegionAnalysis(Partition partition, IReadOnlySet<(int Location, int Failure)> excluded, IPacer pacer)
{
    private readonly Dictionary<State, List<Move>?> steps = [];

    /// <summary>The number of states, where there are at most so many and none may fail.</summary>
    /// <param name="bounds">Taken to hold of each variable. That they do follows only if every claim stays within them.</param>
    /// <param name="mostStates">The limit.</param>
    /// <param name="onClaim">Hears each claim that the search rests on.</param>
    public int? Explore(Func<Variable, Interval> bounds, int mostStates, Action<RangeClaim> onClaim)
    {
        var (seen, pending) = (new HashSet<State>(), new Queue<State>([new State(0, [])]));
        while (pending.TryDequeue(out var state))
        {
            var location = partition.System.Locations[state.Location];
            var ranges = location
                .Variables.Zip(state.Regions, (variable, region) => (variable, partition.Range(variable, region)))
                .ToDictionary();
            if (!steps.TryGetValue(state, out var moves))
            {
                moves = steps[state] = new RegionStep(location, ranges).Moves(excluded, pacer);
            }

            if (moves is null)
            {
                return null;
            }

            foreach (var move in moves)
            {
                List<int[]> targets = [[]];
                foreach (var (variable, value) in partition.System.Locations[move.Target].Variables.Zip(move.Values))
                {
                    var claim = Evaluate(variable, value, ranges, bounds);
                    onClaim(claim);
                    var met = partition.RegionsOf(variable, claim.Result);
                    targets = [.. from some in targets from region in met select (int[])[.. some, region]];
                    if (seen.Count + targets.Count > mostStates)
                    {
                        return null;
                    }
                }

                targets.Select(regions => new State(move.Target, regions)).Where(seen.Add).ToList().ForEach(pending.Enqueue);
            }
        }

        return seen.Count;
    }

    private static RangeClaim Evaluate(
        Variable target,
        Term value,
        Dictionary<Variable, Interval> regions,
        Func<Variable, Interval> bounds
    )
    {
        var (ranges, sets) = (new Dictionary<Variable, Interval>(), new Dictionary<Term, AbstractValue>());
        foreach (var term in Traversal.PostOrder(value))
        {
            AbstractValue? set;
            if (term is Variable variable && regions.TryGetValue(variable, out var region))
            {
                ranges[variable] = region.Meet(bounds(variable)) is { IsEmpty: false } bounded ? bounded : region;
                set = AbstractValue.Wrapping(term.Width, ranges[variable]).Reduce();
            }
            else
            {
                set = Transfer.Apply(term, Array.ConvertAll(term.Arguments.ToArray(), operand => sets[operand]));
            }

            sets[term] = set ?? AbstractValue.Any(term.Width);
        }

        return new RangeClaim(target, value, ranges, sets[value].Signed);
    }

    private sealed record State(int Location, int[] Regions)
    {
        public bool Equals(State? other) => Location == other?.Location && Regions.AsSpan().SequenceEqual(other.Regions);

        public override int GetHashCode() => Regions.Aggregate(Location, HashCode.Combine);
    }
}
