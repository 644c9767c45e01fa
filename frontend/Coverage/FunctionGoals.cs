using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Coverage;

/// <summary>Makes a goal of all that llvm-cov would count in one function, and puts its probes into the body.</summary>
internal sealed class FunctionGoals(Function function, FunctionMapping mapping, Probes probes)
{
    private const string Unplaced = "clang's instrumentation of it is not understood";

    public List<Goal> Branches()
    {
        var flow = new Flow(function.Body);
        var (valueOf, goals) = (mapping.Evaluator(flow.Counters), new List<Goal>());
        foreach (var branch in mapping.Branches.Where(branch => !branch.IsFolded))
        {
            var (whenTrue, whenFalse) = (valueOf(branch.True), valueOf(branch.False));
            var (taken, passed) = (flow.ArmsOf(whenTrue, whenFalse), flow.ArmsOf(whenFalse, whenTrue));

            // Clang also maps a branch under sizeof, as in glibc's assert. It has no code, and all that comes by counts as false.
            if (taken is not [] || passed is not null)
            {
                goals.AddRange([Outcome(branch, GoalKind.True, taken), Outcome(branch, GoalKind.False, passed)]);
            }
        }

        return goals;
    }

    public List<Goal> Conditions() =>
        [
            .. mapping
                .Branches.Where(branch => branch.Id >= 0)
                .GroupBy(mapping.DecisionOf)
                .SelectMany(group => Conditions(group.Key, [.. group.OrderBy(condition => condition.Id)])),
        ];

    private Goal Outcome(BranchRegion branch, GoalKind kind, IReadOnlyList<Arm>? arms) =>
        arms is null
            ? GoalAt(branch, kind, []) with
            {
                Obstacle = Unplaced,
            }
            : GoalAt(
                branch,
                kind,
                [
                    [probes.OnArms(arms)],
                ]
            );

    private IEnumerable<Goal> Conditions(DecisionRegion? decision, List<BranchRegion> conditions)
    {
        var counted = conditions.Where(condition => !condition.IsFolded);
        if (
            decision is null
            || !conditions.Select(condition => condition.Id).SequenceEqual(Enumerable.Range(0, decision.ConditionCount))
        )
        {
            return Undecidable(Unplaced);
        }

        if (TestVectors.Of(conditions) is not { } vectors)
        {
            return Undecidable($"its decision has more than {TestVectors.Most} test vectors or 128 conditions");
        }

        var updates = (
            from block in function.Body.Blocks
            from call in block.Instructions
            where Flow.IsCall(call, "llvm.instrprof.mcdc.tvbitmap.update")
            where ((Number)call.Operands[2]).Bits == decision.BitmapEnd - vectors.Count
            select (block, call)
        ).ToList();
        var probeOf = vectors.ToDictionary(vector => vector.Index, vector => probes.OnVector(updates, vector.Index));
        var pairs = TestVectors.IndependencePairs(vectors);
        return counted.Select(condition =>
            GoalAt(
                condition,
                GoalKind.Independence,
                [.. pairs[condition.Id].Select(pair => new[] { probeOf[pair.True], probeOf[pair.False] })]
            )
        );

        IEnumerable<Goal> Undecidable(string reason) =>
            counted.Select(condition => GoalAt(condition, GoalKind.Independence, []) with { Obstacle = reason });
    }

    private Goal GoalAt(BranchRegion branch, GoalKind kind, IReadOnlyList<int[]> ways)
    {
        var use = mapping.Outwards(branch.Region).Last().Span;
        return new Goal(kind, new SourcePosition(use.File, use.Line, use.Column, function.Name), branch.Region.Span, ways);
    }
}
