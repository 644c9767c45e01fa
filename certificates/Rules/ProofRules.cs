using Kinduct.Encoder.Shapes;
using Kinduct.Ir.Evidence;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>Turns a proof into conditions that a solver must refute. No solver takes part, so nothing is searched for.</summary>
public static class ProofRules
{
    /// <exception cref="RefusalException">The proof is ill-formed, or plain evaluation shows it wrong.</exception>
    public static List<ObligationGroup> Obligations(Proof proof, IPacer pacer) =>
        [.. Of(proof, Given.None, pacer).Where(group => group.Obligations.Count > 0)];

    private static IEnumerable<ObligationGroup> Of(Proof proof, Given given, IPacer pacer) =>
        (proof.Method, proof.Argument) switch
        {
            (ProofMethod.Induction, _) when proof.K == 0 => new InvariantRule(proof, given).Obligations((_, _) => true),
            (ProofMethod.Induction, null) => [.. Lemmas(proof, given), .. new InductionRule(proof, given, pacer).Obligations()],
            (ProofMethod.Unrolling, Schedule schedule) =>
            [
                .. Lemmas(proof, given),
                UnrollingRule.Obligations(proof, schedule, pacer),
            ],
            (ProofMethod.Enumeration, InputValues values) => new EnumerationRule(proof.System, values, pacer).Obligations(),
            (ProofMethod.Execution, Leaps leaps) => [new ExecutionRule(leaps.Lowered, pacer).Obligations(leaps)],
            (ProofMethod.Subdivision, Cases cases) => ByCases(proof, cases),
            (ProofMethod.Shapes, ShapeAbstraction shapes) => ByShapes(proof, shapes, given, pacer),
            (ProofMethod.Regions, RegionBounds bounds) =>
            [
                .. Lemmas(proof, given),
                .. RegionRule.Obligations(proof, bounds, pacer),
            ],
            (ProofMethod.Parts, null) => ByParts(proof, pacer),
            _ => throw new RefusalException("the proof lacks what its method needs"),
        };

    private static IEnumerable<ObligationGroup> Lemmas(Proof proof, Given given)
    {
        var excluded = proof.Excluded.ToHashSet();
        return new InvariantRule(proof, given).Obligations((location, failure) => excluded.Contains((location, failure)));
    }

    /// <summary>A run's first failure would be one that the invariants rule out, or else one of some part's slice.</summary>
    private static IEnumerable<ObligationGroup> ByParts(Proof proof, IPacer pacer)
    {
        var (excluded, covered) = (proof.Excluded.ToHashSet(), proof.Parts.SelectMany(part => part.Sites).ToHashSet());
        var left =
            from location in proof.System.Locations
            from failure in location.Failures.Index()
            where !excluded.Contains((location.Index, failure.Index)) && !covered.Contains(failure.Item.Site)
            select failure.Item.Site;
        return left.FirstOrDefault() is { } site
            ? throw new RefusalException($"some part shows that {Claims.Passes(site)}")
            : proof
                .Parts.SelectMany(part => Of(part.Proof, MayAssume(part.Proof) ? new Given(proof.Invariants) : Given.None, pacer))
                .Concat(Lemmas(proof, Given.None));

        static bool MayAssume(Proof part) => part.Argument is null or Schedule or ShapeAbstraction or RegionBounds;
    }

    private static IEnumerable<ObligationGroup> ByShapes(Proof proof, ShapeAbstraction shapes, Given given, IPacer pacer)
    {
        var limits = new ShapeLimits(proof.Excluded.ToHashSet(), Constants: int.MaxValue, Shapes: int.MaxValue);
        return ShapeAnalysis.For(proof.System)?.Explore(shapes, limits, pacer) switch
        {
            ShapeResult.Closed => Lemmas(proof, given),
            ShapeResult.MayFail { Site: var site } => throw new RefusalException($"{Claims.Passes(site)} on every shape"),
            _ => throw new RefusalException("the shapes cover all runs"),
        };
    }

    private static IEnumerable<ObligationGroup> ByCases(Proof proof, Cases cases)
    {
        var uncovered = !proof.System.Terms.Any(cases.All.Select(one => one.Condition));
        return cases
            .All.SelectMany(one =>
                new InvariantRule(proof with { Invariants = one.Invariants }, Given.None, one.Condition).Obligations(
                    (_, _) => true
                )
            )
            .Prepend(ObligationGroup.Of([], [new Obligation("the cases cover all inputs", uncovered)]));
    }
}
