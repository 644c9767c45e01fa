using Kinduct.Ir.Analysis;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// The cone of influence, per location: a variable stays if a failure or a guard reads it, or the value of a variable that stays
/// at the next location does. A branch whose arms differ only in what goes has folded away, so its condition keeps nothing alive.
/// </summary>
internal static class SystemSlicing
{
    public static TransitionSystem Apply(TransitionSystem system)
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
}
