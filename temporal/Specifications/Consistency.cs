using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Resolution;

namespace Kinduct.Temporal.Specifications;

/// <summary>Whether requirements can all hold.</summary>
public abstract record Consistency;

/// <summary>The run has been confirmed by direct evaluation.</summary>
public sealed record Consistent(Lasso Run) : Consistency;

/// <param name="Engine">The one that found the conflict first.</param>
/// <param name="Core">Requirements that cannot all hold.</param>
public sealed record Inconsistent(string Engine, IReadOnlyList<Requirement> Core) : Consistency
{
    /// <summary>Without any one requirement of the core, the others can hold.</summary>
    public bool IsMinimal { get; init; }

    /// <summary>The subformulas that matter, with their times. Null where resolution has not finished.</summary>
    public IReadOnlyDictionary<Formula, TimeSet>? Times { get; init; }
}

/// <summary>Time ran out, or every engine reached its limit of size.</summary>
public sealed record Undecided(bool IsTimeout) : Consistency;
