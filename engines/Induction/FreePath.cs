using Kinduct.Engines.Coordination;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Induction;

/// <summary>Where a path is after some steps: at the location if the guard holds, and then with these values.</summary>
internal sealed record Position(Location Location, Term Guard, Term[] Values)
{
    public Step Step { get; } = new(Location, Values);
}

/// <summary>A path that starts in any state but the initial one, unrolled in lockstep.</summary>
internal sealed class FreePath
{
    private readonly WorkerContext context;
    private readonly List<List<Position>> frames = [];

    public FreePath(WorkerContext context)
    {
        this.context = context;
        var locations = context.System.Locations;
        var start = context.Terms.Variable("location", int.Log2(locations.Count) + 1);
        frames.Add([
            .. locations
                .Skip(1)
                .Select(location => new Position(
                    location,
                    locations.Count == 2 ? context.Terms.True : start.Equal(location.Index),
                    [.. location.Variables]
                )),
        ]);
    }

    /// <summary>The guards of one frame exclude each other.</summary>
    public IReadOnlyList<IReadOnlyList<Position>> Frames => frames;

    public void Extend()
    {
        var arrivals = new Dictionary<int, (Term Guard, Term[] Values)>();
        foreach (var position in frames[^1])
        {
            context.Checkpoint();
            foreach (var exit in position.Location.Exits)
            {
                if ((position.Guard & position.Step[exit.Guard]) is { IsFalse: false } guard)
                {
                    var values = position.Step.Values(exit);
                    arrivals[exit.Target] = arrivals.TryGetValue(exit.Target, out var others)
                        ? (guard | others.Guard, Step.Ite(guard, values, others.Values))
                        : (guard, values);
                }
            }
        }

        frames.Add([
            .. arrivals.Select(arrival => new Position(
                context.System.Locations[arrival.Key],
                arrival.Value.Guard,
                arrival.Value.Values
            )),
        ]);
    }

    /// <summary>That the path is at the last frame and fails in its step.</summary>
    public Term Fails(bool includingImpossible) =>
        context.Terms.Any(
            frames[^1]
                .Select(position =>
                    position.Guard
                    & context.Terms.Any(
                        position
                            .Location.Failures.Where(
                                (_, i) => includingImpossible || !context.Facts.IsImpossible(position.Location.Index, i)
                            )
                            .Select(failure => position.Step[failure.Condition])
                    )
                )
        );

    /// <summary>That the invariants hold in the frame.</summary>
    public Term Satisfies(int frame, IEnumerable<Invariant> invariants)
    {
        var byLocation = invariants.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
        return context.Terms.All(
            frames[frame]
                .Select(position =>
                    position.Guard.Implies(
                        context.Terms.All(byLocation[position.Location.Index].Select(condition => position.Step[condition]))
                    )
                )
        );
    }
}
