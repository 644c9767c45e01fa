using Kinduct.Engines.Coordination;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>
/// Rules out failures with invariants. Only a run's first failure counts, so each may assume that the step's earlier checks
/// passed.
/// </summary>
internal sealed class FailureProofs(IReadOnlyList<StepProver> steps)
{
    private const long BatchBudget = 500;

    public HashSet<(int Location, int Failure)> Impossible { get; } = [];

    /// <summary>The invariants that the proofs so far rest on.</summary>
    public HashSet<Invariant> Used { get; } = [];

    public bool IsComplete => Impossible.Count == steps.Sum(step => step.FirstFailures.Count);

    public void Extend(IEnumerable<Invariant> invariants, Effort effort)
    {
        var byLocation = invariants.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
        foreach (var step in steps)
        {
            var open = Enumerable
                .Range(0, step.FirstFailures.Count)
                .Where(i => !Impossible.Contains((step.Location.Index, i)))
                .ToList();
            step.Assume(location => byLocation[location]);
            while (open.Count > 1 && Try(step, open, effort with { Budget = BatchBudget }) is var answer and not Answer.Unknown)
            {
                open.RemoveAll(i => answer == Answer.Unsatisfiable || step.ValueOf(step.FirstFailures[i]).IsTrue);
            }

            open.ForEach(i => Try(step, [i], effort));
            step.Dispose();
        }
    }

    private Answer Try(StepProver step, List<int> failures, Effort effort)
    {
        var fails = step.Passes.Factory.Any(failures.Select(i => step.FirstFailures[i]));
        var answer = step.Check([fails], effort, out var core);
        if (answer == Answer.Unsatisfiable)
        {
            Impossible.UnionWith(failures.Select(i => (step.Location.Index, i)));
            Used.UnionWith(core);
        }

        return answer;
    }
}
