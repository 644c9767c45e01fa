using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Which objects a function without a body gets at by following the pointers that memory holds at the call.</summary>
internal static class StubWrites
{
    /// <summary>Beyond this many sites, the points-to sets stand in for the contents.</summary>
    private const int MostFollowed = 16;

    /// <param name="given">The pointers that the function may follow.</param>
    /// <param name="sites">All that the points-to analysis finds behind them.</param>
    /// <returns>For each site, a condition without which none of its objects is reached.</returns>
    public static Dictionary<Site, Term> Reached(Machine machine, IReadOnlyList<Scalar> given, IReadOnlyList<Site> sites)
    {
        var terms = machine.Emit.Terms;
        if (sites.Count > MostFollowed)
        {
            return sites.ToDictionary(site => site, Term (_) => terms.True);
        }

        var holders = given.SelectMany(pointer => pointer.Sites).Union(sites).ToList();
        var reached = sites.ToDictionary(site => site, Term (_) => terms.False);
        for (var depth = 0; depth < sites.Count; depth++)
        {
            var open = holders.Select(holder =>
                (holder, If: LeadsTo(given, holder) | reached.GetValueOrDefault(holder, terms.False))
            );
            reached = sites.ToDictionary(
                site => site,
                site => terms.Any(open.Select(from => from.If & LeadsTo(machine.Contents.PointersIn(from.holder), site)))
            );
        }

        return reached;

        Term LeadsTo(IEnumerable<Scalar> pointers, Site site) =>
            terms.Any(
                pointers
                    .Where(pointer => pointer.Object is not null && pointer.Sites.Contains(site))
                    .Select(pointer => pointer.Object!.Sort.IsArray ? terms.True : machine.Objects.Is(pointer.Object, site))
            );
    }
}
