using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Equivalence;

/// <summary>
/// Runs both sides at once, from loop head to loop head, and the first to reach its meeting waits for the other. Variables start
/// out merged wherever they arrive with the same value, and a class is split when a step brings its members different values
/// (van Eijk's register correspondence). What is left at the fixed point is inductive. Terms are hash-consed, so the same
/// computation on merged variables is the same term: equal circuits cancel, and loops with the same test leave together, without
/// a solver. A split that was not needed costs only speed, as the result has the runs of the pair under any inductive classes.
/// </summary>
internal sealed class Lockstep(ProgramPair pair, SideSystem left, SideSystem right, TermComparer? comparer)
{
    /// <summary>Loops that do not stay in step make a location for every pair, which is worse than taking turns.</summary>
    private const int LocationsPerLoop = 4;

    private readonly TermFactory terms = pair.Product.Terms;
    private readonly OrderedDictionary<(int Left, int Right), JointLocation> locations = [];
    private readonly Dictionary<Input, Input> copies = [];
    private readonly SortedSet<int> pending = [];

    /// <summary>The start comes first. Null where there are too many.</summary>
    public IReadOnlyList<JointLocation>? Explore(CancellationToken deadline)
    {
        At(0, 0).Classes = [];
        pending.Add(0);
        var last = -1;
        while (pending.Count > 0)
        {
            deadline.ThrowIfCancellationRequested();
            if (locations.Count > LocationsPerLoop * (left.System.Locations.Count + right.System.Locations.Count))
            {
                return null;
            }

            // Sweeps let a location gather several splits before its step is worked out again.
            last = pending.FirstOrDefault(index => index > last, pending.Min);
            pending.Remove(last);
            var location = locations.GetAt(last).Value;
            location.Step = StepFrom(location);
            location.Step.Exits.ToList().ForEach(Refine);
        }

        return [.. locations.Values];
    }

    private JointLocation At(int ours, int theirs)
    {
        if (!locations.TryGetValue((ours, theirs), out var location))
        {
            location = new(locations.Count, left.System.Locations[ours], right.System.Locations[theirs]);
            locations[(ours, theirs)] = location;
        }

        return location;
    }

    private JointStep StepFrom(JointLocation location)
    {
        var (leftIsReady, rightIsReady) = (location.Left.Index == left.Meeting, location.Right.Index == right.Meeting);
        var meets = leftIsReady && rightIsReady;
        copies.Clear();
        var ours = Move(location.Left, location.Classes.AsSpan(..location.Left.Variables.Count), leftIsReady && !meets);
        var theirs = Move(location.Right, location.Classes.AsSpan(location.Left.Variables.Count..), rightIsReady && !meets);
        var failures = new List<Failure>();
        Term goesOn = terms.True;
        if (meets)
        {
            failures.AddRange(
                pair.Values.Select(
                    (value, i) => new Failure(value.Site, !value.Agree(ours.Read(left.Values[i]), theirs.Read(right.Values[i])))
                )
            );
            goesOn = pair.Repeats ? !ours.Read(left.Values[0]) : terms.False;
        }

        // The right side runs only where the left's assumptions hold.
        var leftGoesOn = terms.Any(ours.Exits.Select(exit => exit.Guard));
        failures.AddRange(ours.Failures);
        failures.AddRange(theirs.Failures.Select(failure => failure with { Condition = failure.Condition & leftGoesOn }));
        var exits = new List<JointExit>();
        foreach (var exit in goesOn.IsFalse ? [] : ours.Exits)
        {
            // Guards exclude each other, so one that this guard implies is the only one that can hold with it.
            var known = Traversal.Conjuncts(exit.Guard).ToHashSet();
            var implied = theirs.Exits.FirstOrDefault(other => Traversal.Conjuncts(other.Guard).TrueForAll(known.Contains));
            foreach (var other in implied is null ? theirs.Exits : [implied])
            {
                var guard = goesOn & (implied is null ? exit.Guard & other.Guard : exit.Guard);
                if (!guard.IsFalse && (implied is not null || comparer?.IsImpossible(guard) != true))
                {
                    exits.Add(new JointExit(At(exit.Target, other.Target), guard, [.. exit.Values, .. other.Values]));
                }
            }
        }

        return new([.. copies.Values], [.. failures.Where(failure => !failure.Condition.IsFalse)], exits);
    }

    /// <summary>A side's step over the classes. The inputs that both draw, at the start and at a meeting, get one copy.</summary>
    private Movement Move(Location location, ReadOnlySpan<Variable> classes, bool waits)
    {
        var substitution = new Substitution(variable => variable);
        for (var i = 0; i < classes.Length; i++)
        {
            substitution.Set(location.Variables[i], classes[i]);
        }

        if (waits)
        {
            return new(substitution.Apply, [], [new Exit(location.Index, terms.True, classes.ToArray())]);
        }

        foreach (var input in location.Inputs)
        {
            if (!copies.TryGetValue(input, out var copy))
            {
                copies[input] = copy = new Input(terms.Variable(input.Variable.Name, input.Variable.Sort), input.Kind, input)
                {
                    HostFunction = input.HostFunction,
                };
            }

            substitution.Set(input.Variable, copy.Variable);
        }

        return new(
            substitution.Apply,
            [.. location.Failures.Select(failure => failure with { Condition = substitution.Apply(failure.Condition) })],
            [
                .. location
                    .Exits.Where(exit => !substitution.Apply(exit.Guard).IsFalse)
                    .Select(exit => new Exit(
                        exit.Target,
                        substitution.Apply(exit.Guard),
                        [.. exit.Values.Select(substitution.Apply)]
                    )),
            ]
        );
    }

    private void Refine(JointExit exit)
    {
        var (target, before) = (exit.Target, exit.Target.Classes);
        var values = comparer?.Unify(exit) ?? exit.Values;
        var keys = values.Select((value, i) => (Class: before?[i], Value: value)).ToList();
        if (before is not null && keys.Distinct().Count() == before.Distinct().Count())
        {
            return;
        }

        // New variables for all, so that both sides' terms are rebuilt by the same rules.
        var classes = keys.Index()
            .DistinctBy(entry => entry.Item)
            .ToDictionary(entry => entry.Item, entry => terms.Variable(target.Members[entry.Index].Name, entry.Item.Value.Sort));
        target.Classes = [.. keys.Select(key => classes[key])];
        pending.Add(target.Index);
    }

    private sealed record Movement(Func<Term, Term> Read, IReadOnlyList<Failure> Failures, IReadOnlyList<Exit> Exits);
}
