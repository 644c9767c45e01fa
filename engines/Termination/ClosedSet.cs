using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Termination;

/// <summary>
/// A set of states, as conditions for some locations, from each of which the step with fixed inputs neither ends nor is
/// discarded, and leads into the set again. As in Houdini, a condition that a step can break is dropped; a step that leaves the
/// locations altogether is the end, since dropping more cannot prevent it.
/// </summary>
internal sealed class ClosedSet(TransitionSystem system, ITermSolver solver, FrozenInputs inputs)
{
    private const long Budget = 3_000;
    private const int MostTrimmed = 120;

    /// <summary>A closed set made of some of the guesses, by location, or null.</summary>
    public static Dictionary<int, List<Term>>? Within(
        WorkerContext context,
        Dictionary<int, List<Term>> guesses,
        FrozenInputs inputs
    )
    {
        using var solver = context.NewSolver();
        var closure = new ClosedSet(context.System, solver, inputs);
        if (closure.Close(guesses) is not { } set)
        {
            return null;
        }

        // People read the set, so it loses what it can do without.
        foreach (
            var (location, condition) in set.SelectMany(entry => entry.Value.Select(term => (entry.Key, term)))
                .Reverse()
                .Take(MostTrimmed)
                .ToList()
        )
        {
            var fewer = set.ToDictionary(entry => entry.Key, entry => entry.Value.ToList());
            set = (fewer[location].Remove(condition) ? closure.Close(fewer) : null) ?? set;
        }

        return set;
    }

    private Dictionary<int, List<Term>>? Close(Dictionary<int, List<Term>> set)
    {
        for (var isClosed = false; !isClosed;)
        {
            isClosed = true;
            foreach (var location in set.Keys.Select(index => system.Locations[index]))
            {
                var step = new Substitution(location.Inputs.ToDictionary(input => input.Variable, inputs.Fix));
                var exits = location
                    .Exits.Where(exit => set.ContainsKey(exit.Target))
                    .Select(exit => (exit.Target, Guard: step.Apply(exit.Guard), After: After(exit, step)))
                    .ToList();
                var stays = system.Terms.Any(
                    exits.Select(exit => exit.Guard & system.Terms.All(set[exit.Target].Select(exit.After.Apply)))
                );
                var answer = solver.Check([.. set[location.Index], !stays], Budget);
                if (answer == Answer.Unsatisfiable)
                {
                    continue;
                }

                if (
                    answer == Answer.Unknown
                    || exits.Find(exit => solver.ValueOf(exit.Guard).IsTrue) is not (var target, _, { } after)
                )
                {
                    return null;
                }

                isClosed = false;
                if (set[target].RemoveAll(condition => solver.ValueOf(after.Apply(condition)).IsFalse) == 0)
                {
                    return null;
                }
            }
        }

        return set;
    }

    private Substitution After(Exit exit, Substitution step) =>
        new(system.Locations[exit.Target].Variables.Zip(exit.Values.Select(step.Apply)).ToDictionary());
}
