using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Evaluates every step from every state that the listed input values lead to. What is left for a solver is that those values
/// stand for all.
/// </summary>
internal sealed class EnumerationRule(TransitionSystem system, InputValues listed, IPacer pacer)
{
    /// <summary>Between inputs a run cannot branch, so storing a state now and then is enough to close a cycle.</summary>
    private const int StepsBetweenStoredStates = 64;

    private readonly HashSet<State> stored = [];
    private readonly Stack<(State State, int Unstored)> pending = [];

    public IEnumerable<ObligationGroup> Obligations()
    {
        pending.Push((new State(0, []), 0));
        while (pending.TryPop(out var next))
        {
            var isKept = next.Unstored >= StepsBetweenStoredStates || system.Locations[next.State.Location].Inputs.Count > 0;
            if (!isKept || stored.Add(next.State))
            {
                Expand(next.State, isKept ? 0 : next.Unstored + 1);
            }
        }

        return system.Locations.Select(location => ObligationGroup.Of([], Coverage(location)));
    }

    private static bool Holds(Term condition) =>
        condition is Constant ? condition.IsTrue : throw new RefusalException("every step of the enumeration has a value");

    /// <summary>
    /// An input is chosen only when the step reads it, and the step is taken again for each of its other values.
    /// </summary>
    private void Expand(State state, int unstored)
    {
        var location = system.Locations[state.Location];
        var choices = new Stack<Dictionary<Variable, Term>>([
            [],
        ]);
        while (choices.TryPop(out var chosen))
        {
            pacer.Checkpoint();
            var step = new Substitution(input => chosen.GetValueOrDefault(input) ?? Choose(input, chosen));
            for (var i = 0; i < state.Values.Length; i++)
            {
                step.Set(location.Variables[i], state.Values[i]);
            }

            foreach (var failure in location.Failures.Where(failure => Holds(step.Apply(failure.Condition))))
            {
                throw new RefusalException($"{Claims.Passes(failure.Site)} in every enumerated state");
            }

            if (location.Exits.FirstOrDefault(exit => Holds(step.Apply(exit.Guard))) is { } taken)
            {
                pending.Push((new State(taken.Target, [.. taken.Values.Select(step.Apply)]), unstored));
            }
        }

        Term Choose(Variable input, Dictionary<Variable, Term> chosen)
        {
            var values = ValuesOf(location, input);
            values.Skip(1).ToList().ForEach(value => choices.Push(new(chosen) { [input] = value }));
            return chosen[input] = values[0];
        }
    }

    private List<Constant> ValuesOf(Location location, Variable input) =>
        !input.Sort.IsArray && listed.ByLocation[location.Index].GetValueOrDefault(input) is { Count: > 0 } values
            ? [.. values.Select(input.Like)]
            : throw new RefusalException($"the input {input.Name} at {Claims.Place(system, location.Index)} has listed values");

    /// <summary>
    /// A value acts like a listed one if it is that one; or, where the step only compares the input with constants, if all those
    /// comparisons come out the same.
    /// </summary>
    private IEnumerable<Obligation> Coverage(Location location)
    {
        List<Term> events =
        [
            .. location.Failures.Select(failure => failure.Condition),
            .. location.Exits.Select(exit => exit.Guard),
        ];
        HashSet<Term> roots = [.. location.Roots];
        var users = Traversal
            .PostOrder(roots)
            .SelectMany(user => user.Arguments.ToArray().OfType<Variable>().Select(used => (used, user)))
            .ToLookup(pair => pair.used, pair => pair.user);
        foreach (var input in location.Inputs.Select(input => input.Variable))
        {
            var isOnlyCompared =
                !roots.Contains(input)
                && users[input].All(user => user.Width == 1 && user.Arguments is [Constant, _] or [_, Constant]);
            List<Term> effects = isOnlyCompared ? [.. users[input]] : [input];
            var isListed = system.Terms.Any(
                ValuesOf(location, input)
                    .Select(value =>
                        system.Terms.All(effects.Select(effect => effect.Equal(new Substitution(_ => value).Apply(effect))))
                    )
            );
            yield return new Obligation(
                $"the listed values of {input.Name} at {Claims.Place(system, location.Index)} stand for all",
                isOnlyCompared ? !isListed : system.Terms.Any(events) & !isListed
            );
        }
    }

    private sealed record State(int Location, Term[] Values)
    {
        public bool Equals(State? other) => Location == other?.Location && Values.AsSpan().SequenceEqual(other.Values);

        public override int GetHashCode() => Values.Aggregate(Location, (hash, value) => HashCode.Combine(hash, value.Id));
    }
}
