using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Algebra;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Checking;

/// <summary>
/// Finds the few invariants that a proof needs, where unsatisfiable cores name many. It proves the program again from none, and
/// answers each counterexample with the smallest invariant that excludes it. It ends only when no step has a counterexample, so the
/// result is inductive and rules out the failures on its own account.
/// </summary>
internal static class Trimming
{
    private const long Budget = 1_000;

    /// <summary>Null where a query is hard or time is up, since a longer proof is no reason to wait.</summary>
    public static HashSet<Invariant>? Trim(
        IReadOnlyList<StepProver> steps, IEnumerable<Invariant> given, IEnumerable<Invariant> proved, Func<bool> isLate)
    {
        var givenAt = given.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
        var spare = proved.OrderBy(invariant => Traversal.PostOrder(invariant.Condition).Count)
            .ToLookup(invariant => invariant.Location, invariant => invariant.Condition);

        // Without its non-linear hypotheses algebra has no answer, and so no counterexample to go by.
        var needed = steps.Select(step => spare[step.Location.Index].Where(step.IsNonLinear).ToList()).ToList();
        var goals = new Stack<(StepProver Step, Term Violation)>(
            steps.SelectMany(step => needed[step.Location.Index].SelectMany(claim => Obligations(new(step.Location.Index, claim))))
                .Concat(steps.Select(step => (step, step.Passes.Factory.Any(step.FirstFailures)))));
        while (goals.TryPop(out var goal))
        {
            goal.Step.Assume(location => givenAt[location].Concat(needed[location]));
            var answer = isLate() ? Answer.Unknown
                : goal.Violation.IsFalse ? Answer.Unsatisfiable
                : goal.Step.Check([goal.Violation], new Effort(Budget, Precision.Algebraic), out _);
            if (answer == Answer.Unsatisfiable)
            {
                continue;
            }

            if (answer == Answer.Unknown || goal.Step.Violated(location => spare[location]).Take(1).ToList() is not [var missing])
            {
                return null;
            }

            needed[missing.Location].Add(missing.Condition);
            foreach (var next in Obligations(missing).Append(goal))
            {
                goals.Push(next);
            }
        }

        return [.. needed.SelectMany((conditions, location) => conditions.Select(condition => new Invariant(location, condition)))];

        IEnumerable<(StepProver, Term)> Obligations(Invariant invariant) =>
            from step in steps
            from exit in step.Location.Exits.Index()
            where exit.Item.Target == invariant.Location
            select (step, !step.After[exit.Index].Apply(invariant.Condition) & exit.Item.Guard & step.Passes);
    }
}
