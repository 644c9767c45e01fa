using Kinduct.Ir.Coverage;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Reports.Coverage;

/// <summary>What is printed about a suite: the goals that it does not cover, what that rests on, and the counts.</summary>
internal static class CoverageText
{
    private const int MostListed = 10;

    public static string Of(CoverageReport report)
    {
        var suite = report.Suite;
        var steps = suite.Tests.Sum(test => test.Values.Count(value => value.Supply.Kind == SupplyKind.Step));
        var length = report.Linkage.IsStepped ? $" with {Wording.Count(steps, "step")}" : "";
        var branches = suite.Goals.ToLookup(result => result.Goal.Kind != GoalKind.Independence);
        string[] lines =
        [
            .. suite.Goals.Where(result => result.Status != GoalStatus.Covered).Select(result => Line(report, result)),
            .. Notes(report),
            .. suite.Count(GoalStatus.Unreachable) > 0 ? Assumptions(report).Select(sentence => $"Assumed: {sentence}") : [],
            $"Wrote {Wording.Count(suite.Tests.Count, "test")}{length}"
                + $" to {report.Folder}: {string.Join(", ", CoverageReport.FileNames)}.",
            .. report.Map.Criterion == Criterion.Mcdc
                ? [$"Branches: {Counts(branches[true])}.", $"MC/DC conditions: {Counts(branches[false])}."]
                : Array.Empty<string>(),
            $"COVERAGE: {Counts(suite.Goals)}",
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Counts(IEnumerable<GoalResult> results) =>
        string.Join(
            ", ",
            Enum.GetValues<GoalStatus>()
                .Select(status => $"{results.Count(result => result.Status == status)} {status.ToString().ToLowerInvariant()}")
        );

    private static string Line(CoverageReport report, GoalResult result)
    {
        var (goal, span) = (result.Goal, result.Goal.Span);
        var isHere = (span.File, span.Line, span.Column) == (goal.Position.File, goal.Position.Line, goal.Position.Column);
        var subject = $"`{report.TextOf(goal)}`{(isHere ? "" : $" (in the macro at {span.File}:{span.Line}:{span.Column})")}";
        var claim =
            goal.Kind == GoalKind.Independence ? "changes its decision on its own" : $"is {CoverageReport.Name(goal.Kind)}";
        return result.Status == GoalStatus.Unreachable
            ? $"{goal.Position}: unreachable: {subject} {claim}"
            : $"{goal.Position}: unknown: {subject} {claim} ({result.Reason})";
    }

    private static IEnumerable<string> Notes(CoverageReport report)
    {
        foreach (var (index, _) in report.Suite.Tests.Index().Where(test => test.Item.Ending == Ending.FailedAssertion))
        {
            yield return $"Note: test {index + 1} ends in a failed assertion.";
        }

        if (report.Map.Uncalled is { Count: > 0 } uncalled)
        {
            var names = Wording.Listing(uncalled, MostListed);
            yield return $"Note: left out, as {report.Linkage.Entry}() never calls them: {names}.";
        }

        if (!NativeBuild.IsHosted(report.Linkage))
        {
            yield return $"Note: the tests are for {report.Linkage.Triple}. On a host with other types, coverage may differ.";
        }
    }

    private static IEnumerable<string> Assumptions(CoverageReport report)
    {
        var checks = string.Join(", ", report.Subject.Checks.Distinct().Select(CheckKinds.Name));
        yield return $"on its way to an unreachable goal, a run would fail none of these checks: {checks}.";
        if (report.Linkage is { IsStepped: false, Entry: not "main" and var entry })
        {
            yield return $"{entry}() is called once, on the initial globals, and each pointer points to one fresh object.";
        }

        foreach (var sentence in report.Program.Assumptions)
        {
            yield return sentence;
        }
    }
}
