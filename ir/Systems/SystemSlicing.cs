using Kinduct.Ir.Analysis;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// The cone of influence, per location: a variable stays if a failure or a guard reads it, or the value of a variable that stays
/// at the next location does. A branch whose arms differ only in what goes has folded away, so its condition keeps nothing alive.
/// </summary>
public static class SystemSlicing
{
    /// <summary>
    /// The system in which only these sites fail, with the same locations and variables. Wherever one of them is the first to
    /// fail in a run of the whole system, it fails here too. Runs are discarded where another check fails, if that check reads
    /// nothing outside the cone of the sites or is <paramref name="alsoAssumed"/>, and go on through the rest.
    /// </summary>
    public static TransitionSystem ForSites(
        TransitionSystem system,
        IEnumerable<CheckSite> sites,
        Func<CheckSite, bool>? alsoAssumed = null
    )
    {
        var chosen = sites.ToHashSet();
        var cone = Apply(Narrow(system, chosen, alsoAssumed ?? (_ => false)));
        var outside = system.Locations.SelectMany(location => SitesOutside(location, cone.Locations[location.Index])).ToHashSet();
        return Apply(Narrow(system, chosen, site => !outside.Contains(site) || alsoAssumed?.Invoke(site) == true));
    }

    internal static TransitionSystem Apply(TransitionSystem system)
    {
        var read = system.Locations.Select(_ => new HashSet<Term>()).ToArray();
        var entering = system
            .Locations.SelectMany(location => location.Exits.Select(exit => (Source: location.Index, Exit: exit)))
            .ToLookup(entry => entry.Exit.Target);
        var places = system
            .Locations.Select(location => location.Variables.Select((variable, i) => (variable, i)).ToDictionary())
            .ToArray();
        var pending = new Stack<(int Location, Term Term)>();
        foreach (var location in system.Locations)
        {
            foreach (
                var root in location
                    .Failures.Select(failure => failure.Condition)
                    .Concat(location.Exits.Select(exit => exit.Guard))
            )
            {
                Read(location.Index, root);
            }
        }

        while (pending.TryPop(out var next))
        {
            foreach (var argument in next.Term.Arguments)
            {
                Read(next.Location, argument);
            }

            if (next.Term is Variable variable && places[next.Location].TryGetValue(variable, out var place))
            {
                foreach (var (source, exit) in entering[next.Location])
                {
                    Read(source, exit.Values[place]);
                }
            }
        }

        var free = new FreeVariables();
        return system with { Locations = [.. system.Locations.Select(Slice)] };

        void Read(int location, Term term)
        {
            if (term is not Constant && read[location].Add(term))
            {
                pending.Push((location, term));
            }
        }

        Location Slice(Location location) =>
            location with
            {
                Variables = [.. location.Variables.Where(read[location.Index].Contains)],
                Inputs = [.. location.Inputs.Where(input => read[location.Index].Contains(input.Variable))],
                Exits =
                [
                    .. location.Exits.Select(exit =>
                        exit with
                        {
                            Values =
                            [
                                .. exit.Values.Where(
                                    (_, i) => read[exit.Target].Contains(system.Locations[exit.Target].Variables[i])
                                ),
                            ],
                        }
                    ),
                ],
                Hints =
                [
                    .. location
                        .Hints.Distinct()
                        .Where(hint =>
                            hint is not Constant
                            && free.Members(free.Of(hint))
                                .TrueForAll(variable =>
                                    places[location.Index].ContainsKey(variable) && read[location.Index].Contains(variable)
                                )
                        ),
                ],
            };
    }

    /// <summary>The program changes in step with the locations, since some engines run it and must see the same runs.</summary>
    private static TransitionSystem Narrow(TransitionSystem system, HashSet<CheckSite> chosen, Func<CheckSite, bool> isAssumed)
    {
        return new TransitionSystem(
            CheckSelection.Keep(system.Program, chosen.Contains, isAssumed),
            [.. system.Locations.Select(NarrowStep)]
        );

        Location NarrowStep(Location location)
        {
            var (passes, failures) = ((Term)system.Terms.True, new List<Failure>());
            foreach (var (site, condition) in location.Failures)
            {
                if (chosen.Contains(site))
                {
                    failures.Add(new Failure(site, passes & condition));
                }
                else if (isAssumed(site))
                {
                    passes &= !condition;
                }
            }

            return location with
            {
                Failures = failures,
                Exits = [.. location.Exits.Select(exit => exit with { Guard = exit.Guard & passes })],
            };
        }
    }

    private static IEnumerable<CheckSite> SitesOutside(Location whole, Location cone)
    {
        var inside = cone.Variables.Concat(cone.Inputs.Select(input => input.Variable)).ToHashSet();
        var outside = Traversal.PostOrder(whole.Failures.Select(failure => failure.Condition)).ReadingOtherThan(inside);
        return whole.Failures.Where(failure => outside.Contains(failure.Condition)).Select(failure => failure.Site);
    }
}
