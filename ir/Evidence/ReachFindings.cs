using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Evidence;

/// <summary>Whether some run gets to a place. Each answer but <see cref="Unknown"/> rests on a run or on a proof.</summary>
public enum SiteReach
{
    Unknown,
    Reached,
    Unreachable,
}

/// <summary>What the proofs about a program are silent about. All of it is established, and there may be more.</summary>
/// <param name="Sites">For the proved sites.</param>
/// <param name="Unentered">The functions of the outline that no run enters.</param>
public sealed record ReachFindings(
    IReadOnlyDictionary<CheckSite, SiteReach> Sites,
    IReadOnlyList<EndlessLoop> EndlessLoops,
    IReadOnlyList<SourceFunction> Unentered
)
{
    /// <summary>Those that no run evaluates.</summary>
    public IReadOnlyList<SourcePosition> Assertions { get; init; } = [];

    /// <summary>Those that some run gets to and none gets past.</summary>
    public IReadOnlyList<SourcePosition> Assumptions { get; init; } = [];
}

/// <summary>A loop that no run gets past, at some call of its function.</summary>
/// <param name="Head">Its first instruction.</param>
/// <param name="Behind">What no run reaches after it, in its own function and then in the callers. Never empty.</param>
/// <param name="VolatileReads">As in <see cref="SourceSegment.VolatileReads"/>, with those of its callees.</param>
public sealed record EndlessLoop(SourcePosition Head, IReadOnlyList<DeadCode> Behind, IReadOnlyList<string> VolatileReads);

/// <summary>Statements of one function, on at least so many lines.</summary>
public sealed record DeadCode(SourceFunction Function, SourcePosition First, int Lines);
