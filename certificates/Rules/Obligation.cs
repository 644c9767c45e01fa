using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>A claim in words, and the condition under which it would be false.</summary>
public sealed record Obligation(string Claim, Term Violation);

/// <summary>Obligations that are met if no violation can hold together with the premises.</summary>
public sealed record ObligationGroup(IReadOnlyList<Term> Premises, IReadOnlyList<Obligation> Obligations)
{
    /// <summary>Leaves out the obligations that the rewriter has already settled.</summary>
    internal static ObligationGroup Of(IEnumerable<Term> premises, IEnumerable<Obligation> obligations) =>
        new([.. premises.Where(premise => !premise.IsTrue).Distinct()], [.. obligations.Where(one => !one.Violation.IsFalse)]);
}
