using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// k-induction. No run fails in its first k + 1 steps; and within the invariants, k safe steps through distinct states are
/// followed by a safe one. A shortest failing run repeats no state, so it would contradict one or the other.
/// </summary>
internal sealed class InductionRule(Proof proof, Given given, IPacer pacer)
{
    private readonly TransitionSystem system = proof.System;
    private readonly HashSet<(int, int)> excluded = [.. proof.Excluded];

    public IEnumerable<ObligationGroup> Obligations() => [BaseCase(), InductiveStep()];

    /// <summary>Arrays cannot be compared, so states with different array terms count as distinct.</summary>
    private static Term Repeats(Visit earlier, Visit later)
    {
        var pairs = earlier.Values.Zip(later.Values).Where(pair => pair.First != pair.Second).ToList();
        var terms = earlier.Path.Term.Factory;
        return earlier.Location.Index != later.Location.Index || pairs.Exists(pair => pair.First.Sort.IsArray)
            ? terms.False
            : terms.All([earlier.Path.Term, later.Path.Term, .. pairs.Select(pair => pair.First.Equal(pair.Second))]);
    }

    private ObligationGroup BaseCase() =>
        ObligationGroup.Of(
            [],
            Frames([Visit.Start(system)])
                .SelectMany((frame, step) => frame.SelectMany(visit => visit.Checks(excluded, $"in step {step}")))
        );

    private ObligationGroup InductiveStep()
    {
        var (terms, anywhere) = (system.Terms, new PathCondition(system.Terms));
        var start = terms.Variable("location", 32);
        var frames = Frames([
                .. system
                    .Locations.Skip(1)
                    .Select(location => new Visit(location, anywhere.And(start.Equal(location.Index)), [.. location.Variables])),
            ])
            .ToList();
        var visits = frames.SelectMany(frame => frame).ToList();
        var invariants =
            from visit in visits
            from invariant in proof.Invariants[visit.Location.Index].Concat(given.At(visit.Location))
            select visit.Path.Term.Implies(visit[invariant]);
        var safe =
            from visit in frames.SkipLast(1).SelectMany(frame => frame)
            from failure in visit.Location.Failures
            select !(visit.Path.Term & visit[failure.Condition]);
        var distinct = visits.SelectMany((later, i) => visits.Take(i).Select(earlier => !Repeats(earlier, later)));
        return ObligationGroup.Of(
            [.. invariants, .. safe, .. distinct],
            frames[^1].SelectMany(visit => visit.Checks(excluded, $"after {proof.K} safe steps"))
        );
    }

    /// <summary>Where the runs are after 0 to k steps.</summary>
    private IEnumerable<List<Visit>> Frames(List<Visit> frame)
    {
        yield return frame;
        for (var step = 0; step < proof.K; step++)
        {
            pacer.Checkpoint();
            yield return frame = [
                .. frame
                    .SelectMany(visit => visit.Location.Exits.Select(exit => visit.Take(exit, system)))
                    .OfType<Visit>()
                    .GroupBy(visit => visit.Location.Index)
                    .Select(visits => Visit.Merge([.. visits])),
            ];
        }
    }
}
