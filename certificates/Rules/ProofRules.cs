using Kinduct.Ir.Evidence;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>Turns a proof into conditions that a solver must refute. No solver takes part, so nothing is searched for.</summary>
public static class ProofRules
{
    /// <exception cref="RefusalException">The proof is ill-formed, or plain evaluation shows it wrong.</exception>
    public static List<ObligationGroup> Obligations(Proof proof, IPacer pacer) =>
        [.. Of(proof, pacer).Where(group => group.Obligations.Count > 0)];

    private static IEnumerable<ObligationGroup> Of(Proof proof, IPacer pacer) =>
        (proof.Method, proof.Argument) switch
        {
            (ProofMethod.Induction, _) when proof.K == 0 => new InvariantRule(proof).Obligations((_, _) => true),
            (ProofMethod.Induction, null) => [.. Lemmas(proof), .. new InductionRule(proof, pacer).Obligations()],
            (ProofMethod.Unrolling, Schedule schedule) => [.. Lemmas(proof), UnrollingRule.Obligations(proof, schedule, pacer)],
            (ProofMethod.Enumeration, InputValues values) => new EnumerationRule(proof.System, values, pacer).Obligations(),
            (ProofMethod.Execution, Leaps leaps) => [new ExecutionRule(leaps.Lowered, pacer).Obligations(leaps)],
            (ProofMethod.Subdivision, Cases cases) => ByCases(proof, cases),
            _ => throw new RefusalException("the proof lacks what its method needs"),
        };

    private static IEnumerable<ObligationGroup> Lemmas(Proof proof)
    {
        var excluded = proof.Excluded.ToHashSet();
        return new InvariantRule(proof).Obligations((location, failure) => excluded.Contains((location, failure)));
    }

    private static IEnumerable<ObligationGroup> ByCases(Proof proof, Cases cases)
    {
        var uncovered = !proof.System.Terms.Any(cases.All.Select(one => one.Condition));
        return cases
            .All.SelectMany(one =>
                new InvariantRule(proof with { Invariants = one.Invariants }, one.Condition).Obligations((_, _) => true)
            )
            .Prepend(ObligationGroup.Of([], [new Obligation("the cases cover all inputs", uncovered)]));
    }
}
