using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Invariants of a whole system, by location, which a proof about one of its slices may assume. A variable that the slice lacks
/// is free in them, and so restricts nothing.
/// </summary>
internal sealed class Given(IReadOnlyList<IReadOnlyList<Term>> invariants)
{
    public static Given None { get; } = new([]);

    public IReadOnlyList<Term> At(Location slice) => invariants.ElementAtOrDefault(slice.Index) ?? [];
}
