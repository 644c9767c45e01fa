using Kinduct.Encoder.Algebra;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Floyd's rule: where a step starts within its location's invariants and passes its checks, it ends within those of its target.
/// The start has none, so by induction they hold in every run up to its first failure. A proof without ghost state is one whose
/// symbols are the variables themselves.
/// </summary>
/// <param name="proof">Its invariants, with any ghost state or summaries.</param>
/// <param name="given">Assumed and not proved here.</param>
/// <param name="startCase">Limits the claim to the runs whose first inputs satisfy it.</param>
internal sealed class InvariantRule(Proof proof, Given given, Term? startCase = null)
{
    private readonly TransitionSystem system = proof.System;
    private readonly Ghosts ghosts =
        proof.Argument as Ghosts ?? new Ghosts([], [.. proof.System.Locations.Select(location => Plain(proof.System, location))]);

    /// <summary>Also that the chosen failures, by location and place in its list, are never the first of a run.</summary>
    public IEnumerable<ObligationGroup> Obligations(Func<int, int, bool> rulesOut) =>
        system.Locations.Select(location =>
        {
            RequireScopes(location);
            var obligations = StepFrom(location, rulesOut).ToList();
            var violations = obligations.Select(obligation => obligation.Violation);
            var instances = AllCells.Instances(InvariantsAt(location.Index), KnownAt(location.Index), violations);
            return ObligationGroup.Of([.. Premises(location), .. instances], obligations);
        });

    private static GhostLocation Plain(TransitionSystem system, Location location) =>
        new(
            location.Variables,
            new Dictionary<Variable, Term>(),
            [.. location.Exits.Select(exit => system.Locations[exit.Target].Variables.Zip(exit.Values).ToDictionary())],
            [],
            []
        );

    /// <summary>Arrays are equal where they agree at an index about which nothing is known.</summary>
    private static Term Same(Term left, Term right)
    {
        if (left == right || !left.Sort.IsArray)
        {
            return left == right ? left.Factory.True : left.Equal(right);
        }

        var index = left.Factory.Variable("index", left.Sort.IndexWidth);
        return left.Select(index).Equal(right.Select(index));
    }

    private IEnumerable<Term> InvariantsAt(int location) => proof.Invariants[location].Concat(ghosts.Locations[location].History);

    private HashSet<Variable> KnownAt(int location) => [.. ghosts.Locations[location].Symbols, .. ghosts.Bound];

    /// <summary>
    /// A symbol that was an input would restrict it. One that read a bound variable would differ between instances.
    /// </summary>
    private void RequireScopes(Location location)
    {
        var (ghost, place) = (ghosts.Locations[location.Index], Claims.Place(system, location.Index));
        var (symbols, inputs) = (ghost.Symbols.ToHashSet(), location.Inputs.Select(input => input.Variable).ToHashSet());
        var values = location.Variables.Select(variable => ghost.Values.GetValueOrDefault(variable, variable));
        var updates = ghost.Updates.SelectMany(update => update.Values);
        var invariants = InvariantsAt(location.Index).ToHashSet();
        var isWellFormed =
            (location.Index > 0 || invariants.All(invariant => invariant.IsTrue))
            && !symbols.Overlaps(inputs)
            && !ghosts.Bound.Any(bound => symbols.Contains(bound) || inputs.Contains(bound))
            && ghost.Values.Keys.All(location.Variables.Contains)
            && symbols.IsSupersetOf(Traversal.Variables(values))
            && (ghosts.Bound.Count == 0 || !Traversal.Variables(updates).Intersect(ghosts.Bound).Any())
            && !ghost.Updates.Any(update => ghosts.Bound.Any(update.ContainsKey))
            && ghost.Instances.All(instance => invariants.Contains(instance.Invariant) && ghosts.Bound.Contains(instance.Bound));
        if (!isWellFormed)
        {
            throw new RefusalException($"the ghost state at {place} is well-formed");
        }
    }

    private List<Term> Premises(Location location)
    {
        List<Term> premises = [.. given.At(location), .. InvariantsAt(location.Index)];
        if (location.Index == 0 && startCase is not null)
        {
            premises.Add(startCase);
        }

        foreach (var (invariant, bound, value) in ghosts.Locations[location.Index].Instances)
        {
            premises.Add(new Substitution(variable => variable == bound ? value : variable).Apply(invariant));
        }

        var calls = (proof.Argument as CallSummaries)?.Calls ?? [];
        foreach (var call in calls.Where(call => location.Inputs.Any(input => input.Variable == call.Placeholder)))
        {
            var arguments = new Substitution(system.Locations[call.Location].Variables.Zip(call.Arguments).ToDictionary());
            premises.AddRange(InvariantsAt(call.Location).Select(summary => call.Placeholder.Implies(arguments.Apply(summary))));
        }

        return premises;
    }

    private IEnumerable<Obligation> StepFrom(Location location, Func<int, int, bool> rulesOut)
    {
        var ghost = ghosts.Locations[location.Index];
        var (before, known) = (new Substitution(ghost.Values), InvariantsAt(location.Index).ToHashSet());
        Term passes = system.Terms.True;
        foreach (var (index, failure) in location.Failures.Index())
        {
            var fails = before.Apply(failure.Condition);
            if (rulesOut(location.Index, index))
            {
                yield return new Obligation(Claims.Passes(failure.Site), passes & fails);
            }

            passes &= !fails;
        }

        foreach (var (exit, update) in location.Exits.Zip(ghost.Updates))
        {
            var (taken, after) = (passes & before.Apply(exit.Guard), new Substitution(update));
            var step = $"from {Claims.Place(system, location.Index)} to {Claims.Place(system, exit.Target)}";
            foreach (var (variable, value) in system.Locations[exit.Target].Variables.Zip(exit.Values))
            {
                var claimed = after.Apply(ghosts.Locations[exit.Target].Values.GetValueOrDefault(variable, variable));
                if (Same(claimed, before.Apply(value)) is { IsTrue: false } same)
                {
                    yield return new Obligation($"the ghost state keeps track of {variable.Name} {step}", taken & !same);
                }
            }

            var state = KnownAt(exit.Target);
            foreach (var invariant in InvariantsAt(exit.Target))
            {
                if (after.Apply(AllCells.ForFreshValues(invariant, state)) is var goal && !known.Contains(goal))
                {
                    var split = ghosts.Bound.Count == 0 ? goal : WrittenCell.Split(goal, ghosts.Bound);
                    yield return new Obligation($"the step {step} establishes {invariant}", taken & !split);
                }
            }
        }
    }
}
