using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Coverage;

public enum Criterion
{
    Branch,

    /// <summary>The branches, and an independence pair for each condition of a decision that has several.</summary>
    Mcdc,
}

/// <summary>
/// What a test suite is to cover, and how it calls the program. Goals are made of probes: numbered events of a run, such as
/// taking an edge. A probe is hit where a check of the kind <see cref="CheckKind.Goal"/> with its number fails.
/// </summary>
public sealed record CoverageMap(Criterion Criterion, IReadOnlyList<Goal> Goals)
{
    /// <summary>The functions with goals that the entry function has no way to call. Their goals are left out.</summary>
    public required IReadOnlyList<string> Uncalled { get; init; }

    /// <summary>The files that define the entry functions and the inputs, which may be static.</summary>
    public required IReadOnlyList<string> EntryFiles { get; init; }

    /// <summary>The names of the functions that have a body.</summary>
    public required IReadOnlySet<string> Defined { get; init; }

    /// <summary>The entry functions' parameters that stand for a struct that is passed in memory.</summary>
    public required IReadOnlySet<Supply> CopiedParameters { get; init; }

    public static int ProbeOf(CheckSite site) => int.Parse(site.Message.Split(' ')[0]);
}

public enum GoalKind
{
    True,
    False,

    /// <summary>The condition is shown to change its decision on its own.</summary>
    Independence,
}

/// <summary>Lines and byte columns count from 1, and the end is not included.</summary>
public sealed record SourceSpan(string File, int Line, int Column, int EndLine, int EndColumn);

/// <summary>One thing that llvm-cov counts.</summary>
/// <param name="Kind">What is asked of the condition.</param>
/// <param name="Position">Where the condition is in its function; for one in a macro, that is where the macro is used.</param>
/// <param name="Span">Where it is spelled.</param>
/// <param name="Ways">It is met once all probes of one of these are hit, by whichever tests.</param>
public sealed record Goal(GoalKind Kind, SourcePosition Position, SourceSpan Span, IReadOnlyList<int[]> Ways)
{
    /// <summary>Why it has no probes, and so cannot be decided.</summary>
    public string? Obstacle { get; init; }
}
