using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>What abstract interpretation has shown about the runs that have not failed yet. Both lists are by location.</summary>
/// <param name="Facts">Conditions on the location's variables; just false where no such run gets there.</param>
/// <param name="Impossible">For each of the location's failures, whether it is never the first of a run.</param>
public sealed record AbstractResult(IReadOnlyList<IReadOnlyList<Term>> Facts, IReadOnlyList<IReadOnlyList<bool>> Impossible)
{
    /// <summary>
    /// What holds of every cell of an array, at an index that is no part of the state. Only a checker needs these.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Term>> CellFacts { get; init; } = [];

    public bool ProvesSafety => Impossible.All(failures => failures.All(isImpossible => isImpossible));
}

/// <summary>
/// Abstract interpretation (Cousot and Cousot) with one value for each variable of each location. States grow, widened at loop
/// heads, until every step stays within them, so they include all that runs reach. A step from states that include those again
/// includes them, which is how narrowing wins back what widening gave away.
/// </summary>
public sealed class AbstractInterpreter
{
    private const int NarrowingPasses = 3;

    /// <summary>Where variables wake each other one by one, a head stops trying constants after this many visits.</summary>
    private const int MostPatientVisits = 100;

    private readonly TransitionSystem system;
    private readonly IPacer pacer;
    private readonly LoopNest nest;
    private readonly Thresholds thresholds;
    private readonly Widening widening;
    private readonly AbstractStep?[] steps;
    private readonly AbstractValue[]?[] states;

    /// <summary>For each location, what each of its exits gave when it was last evaluated.</summary>
    private readonly AbstractValue[]?[]?[] successors;
    private readonly int[][] ages;
    private readonly int[] visits;

    private AbstractInterpreter(TransitionSystem system, IPacer pacer)
    {
        var count = system.Locations.Count;
        (this.system, this.pacer) = (system, pacer);
        nest = LoopNest.Of(count, index => system.Locations[index].Exits.Select(exit => exit.Target));
        thresholds = new Thresholds(system);
        widening = new Widening(thresholds);
        (steps, states, successors) = (new AbstractStep?[count], new AbstractValue[]?[count], new AbstractValue[]?[]?[count]);
        (ages, visits) = ([.. system.Locations.Select(location => new int[location.Variables.Count])], new int[count]);
    }

    public static AbstractResult Analyze(TransitionSystem system, IPacer pacer)
    {
        var analysis = new AbstractInterpreter(system, pacer);
        analysis.Grow();
        analysis.Narrow();
        return new AbstractResult(
            [.. system.Locations.Select(analysis.FactsAt)],
            [
                .. system.Locations.Select(location =>
                    analysis.StepAt(location.Index).ImpossibleFailures(analysis.states[location.Index])
                ),
            ]
        )
        {
            CellFacts = [.. system.Locations.Select(analysis.CellFactsAt)],
        };
    }

    private IReadOnlyList<Term> CellFactsAt(Location location) =>
        [
            .. from entry in location.Variables.Zip(states[location.Index] ?? [])
            where entry.First.Sort.IsArray
            let index = system.Terms.Variable("any cell", entry.First.Sort.IndexWidth)
            from fact in Facts.Of(entry.First.Select(index), entry.Second)
            select fact,
        ];

    private AbstractStep StepAt(int index)
    {
        pacer.Checkpoint();
        return steps[index] ??= new AbstractStep(system.Locations[index], pacer);
    }

    private IReadOnlyList<Term> FactsAt(Location location) =>
        states[location.Index] is { } state
            ? [.. location.Variables.Zip(state, Facts.Of).SelectMany(facts => facts)]
            : [system.Terms.False];

    private void Grow()
    {
        var pending = new PriorityQueue<int, int>([(0, 0)]);
        var queued = new bool[states.Length];
        states[0] = [];
        while (pending.TryDequeue(out var index, out _))
        {
            (queued[index], visits[index]) = (false, visits[index] + 1);
            successors[index] = StepAt(index).Successors(states[index]!);
            foreach (var (exit, state) in system.Locations[index].Exits.Zip(successors[index]!))
            {
                if (
                    state is not null
                    && Absorb(exit.Target, state, widens: nest.Contains(exit.Target, index))
                    && !queued[exit.Target]
                )
                {
                    queued[exit.Target] = true;
                    pending.Enqueue(exit.Target, nest.Rank(exit.Target));
                }
            }
        }
    }

    /// <summary>Only back edges widen, so an inner loop leaves the variables of an outer one as exact as they arrive.</summary>
    private bool Absorb(int index, AbstractValue[] arriving, bool widens)
    {
        var variables = system.Locations[index].Variables;
        if (states[index] is not { } state)
        {
            states[index] = [.. variables.Zip(arriving, Relevant)];
            return true;
        }

        var changed = false;
        for (var i = 0; i < state.Length; i++)
        {
            if (state[i].Includes(arriving[i]))
            {
                continue;
            }

            var joined = Relevant(variables[i], state[i].Join(arriving[i]));
            var age = Math.Max(ages[index][i], visits[index] > MostPatientVisits ? Widening.Impatient : 0);
            if (widens && (joined.Members is null || age >= Widening.Impatient))
            {
                joined = Relevant(variables[i], widening.Widen(variables[i], state[i], joined, age++));
            }

            // Widening reduces, which may show that nothing new has arrived after all.
            if (!state[i].Includes(joined))
            {
                (state[i], ages[index][i], changed) = (joined, age, true);
            }
        }

        return changed;
    }

    private void Narrow()
    {
        var entering = system
            .Locations.SelectMany(location =>
                location.Exits.Select((exit, place) => (exit.Target, Source: location.Index, Place: place))
            )
            .ToLookup(edge => edge.Target);
        for (var pass = 0; pass < NarrowingPasses; pass++)
        {
            foreach (var index in nest.ReversePostOrder.Skip(1))
            {
                if (
                    Shrink(
                        index,
                        [.. entering[index].Select(edge => successors[edge.Source]?[edge.Place]).OfType<AbstractValue[]>()]
                    )
                )
                {
                    successors[index] = states[index] is { } state ? StepAt(index).Successors(state) : null;
                }
            }
        }
    }

    private bool Shrink(int index, List<AbstractValue[]> arriving)
    {
        if (states[index] is not { } state)
        {
            return false;
        }

        var changed = false;
        for (var i = 0; i < state.Length && arriving.Count > 0; i++)
        {
            var joined = arriving.Select(values => values[i]).Aggregate((a, b) => a.Join(b));
            if (state[i].Meet(Relevant(system.Locations[index].Variables[i], joined)) is { } value && !value.Includes(state[i]))
            {
                (state[i], changed) = (value, true);
            }
        }

        states[index] = arriving.Count > 0 ? state : null;
        return changed || arriving.Count == 0;
    }

    /// <summary>An integer's range as a float would only be one more bound to widen.</summary>
    private AbstractValue Relevant(Variable variable, AbstractValue value) =>
        value.Members is not null || value.Float == FloatRange.Any || thresholds.IsFloat(variable)
            ? value
            : value with
            {
                Float = FloatRange.Any,
            };
}
