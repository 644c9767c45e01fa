namespace Kinduct.Ir.Evidence;

/// <summary>A verdict with its evidence.</summary>
public abstract record Outcome;

public sealed record Safe(Proof Proof) : Outcome
{
    /// <summary>
    /// Present where the program must end. The proof is then about what <see cref="Passes.RankingChecks.Apply"/> makes of the
    /// lowered program and these.
    /// </summary>
    public IReadOnlyList<Ranking>? Rankings { get; init; }

    /// <summary>Present for an LTL formula. The proof is then about the program that it is reduced to with these.</summary>
    public LtlBounds? Bounds { get; init; }
}

/// <param name="Rounds">No violation gets through so many rounds of its fairness conditions. Zero for a safety monitor.</param>
/// <param name="Patience">A run that passes more loop heads since its last time point is taken to have possibly stopped.</param>
public sealed record LtlBounds(int Rounds, long Patience);

public sealed record Unsafe(Trace Trace) : Outcome;

/// <param name="Reason">For the verdict line.</param>
/// <param name="SafeDepth">No run fails within this many steps.</param>
public sealed record Unknown(string Reason, int SafeDepth) : Outcome
{
    public const string Timeout = "timeout";
    public const string MemoryLimit = "memory limit";
    public const string BoundReached = "bound reached";
    public const string InternalError = "internal error";

    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>What <see cref="SafeDepth"/> rests on, for an answer that is written without the program.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>The run that reaches an unsupported construct.</summary>
    public Trace? Trace { get; init; }
}
