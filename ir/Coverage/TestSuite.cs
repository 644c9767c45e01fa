using Kinduct.Ir.Evidence;

namespace Kinduct.Ir.Coverage;

public enum Ending
{
    /// <summary>The program returns, exits or aborts.</summary>
    Finished,

    /// <summary>The test stops where the program asks for more: before a step, or in a function that returns an input.</summary>
    OutOfInputs,
    FailedAssertion,
    FailedAssumption,
}

/// <summary>A run from the initial state: all that it is given, in the order of time, and the probes that it hits.</summary>
public sealed record TestCase(IReadOnlyList<SuppliedValue> Values, IReadOnlySet<int> Probes, Ending Ending);

public enum GoalStatus
{
    Covered,
    Unreachable,
    Unknown,
}

public sealed record GoalResult(Goal Goal, GoalStatus Status)
{
    /// <summary>The tests that cover it, counted from 1: one, or the two of an independence pair.</summary>
    public IReadOnlyList<int> Tests { get; init; } = [];

    /// <summary>Why it is unknown.</summary>
    public string? Reason { get; init; }
}

public sealed record TestSuite(IReadOnlyList<TestCase> Tests, IReadOnlyList<GoalResult> Goals)
{
    public int Count(GoalStatus status) => Goals.Count(result => result.Status == status);
}
