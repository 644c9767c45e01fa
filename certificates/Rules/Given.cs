using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>Invariants of a whole system, by location, which a proof about one of its slices may assume.</summary>
internal sealed class Given(IReadOnlyList<IReadOnlyList<Term>> invariants)
{
    public static Given None { get; } = new([]);

    /// <summary>Those that speak only of the slice's variables.</summary>
    public List<Term> At(Location slice)
    {
        var facts = invariants.ElementAtOrDefault(slice.Index) ?? [];
        var foreign = Traversal.PostOrder(facts).ReadingOtherThan(slice.Variables.ToHashSet());
        return [.. facts.Where(fact => !foreign.Contains(fact))];
    }
}
