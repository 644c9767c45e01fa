using Kinduct.Ir.Evidence;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Follows a schedule with symbolic values. Every run is among those that wait for a step, and a step hands its runs on to its
/// exits. So if no step can fail, and no run is left waiting at the end, every run has ended safely.
/// </summary>
internal static class UnrollingRule
{
    public static ObligationGroup Obligations(Proof proof, Schedule schedule, IPacer pacer)
    {
        var (system, excluded) = (proof.System, proof.Excluded.ToHashSet());
        var (waiting, obligations) = (new Dictionary<Arrival, Visit>(), new List<Obligation>());
        Take(0, Visit.Start(system));
        for (var step = 1; step < schedule.Steps.Count; step++)
        {
            pacer.Checkpoint();
            var arrived = schedule.Steps[step].Select(Claim).OfType<Visit>().ToList();
            if (arrived.Exists(visit => visit.Location.Index != arrived[0].Location.Index))
            {
                throw new RefusalException($"the runs of step {step} of the unrolling are at one place");
            }

            if (arrived.Count > 0)
            {
                Take(step, Visit.Merge(arrived));
            }
        }

        var leftOver =
            from entry in waiting
            orderby entry.Key.Step
            let place = Claims.Place(system, entry.Value.Location.Index)
            select new Obligation($"no run goes on to {place} after step {entry.Key.Step}", entry.Value.Path.Term);
        return ObligationGroup.Of([], [.. obligations, .. leftOver]);

        Visit? Claim(Arrival arrival) => waiting.Remove(arrival, out var visit) ? visit : null;

        void Take(int step, Visit visit)
        {
            obligations.AddRange(visit.Checks(excluded, $"in step {step}"));
            foreach (var (index, exit) in visit.Location.Exits.Index())
            {
                if (visit.Take(exit, system) is { } next)
                {
                    waiting[new Arrival(step, index)] = next;
                }
            }
        }
    }
}
