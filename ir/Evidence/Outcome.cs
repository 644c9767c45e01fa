using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>A verdict with its evidence.</summary>
public abstract record Outcome;

public sealed record Safe(Proof Proof) : Outcome;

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

    /// <summary>The run that reaches an unsupported construct.</summary>
    public Trace? Trace { get; init; }
}

public enum ProofMethod
{
    /// <summary>
    /// The invariants hold, no run fails in its first K + 1 steps, and from any state in the invariants, K safe steps through
    /// distinct states are followed by a safe step.
    /// </summary>
    Induction,

    /// <summary>Every run ends within K steps, and none fails.</summary>
    Unrolling,

    /// <summary>Running every input from every state leads to K states in all, and never to a failure.</summary>
    Enumeration,

    /// <summary>No input matters, and the one run, with its regular loops jumped over, ends without a failure.</summary>
    Execution,

    /// <summary>The first inputs fall into K boxes, and from none of them can interval arithmetic get to a failure.</summary>
    Subdivision,
}

/// <summary>Why no run of the system fails. The invariants, a list for each location, are inductive together.</summary>
public sealed record Proof(
    TransitionSystem System,
    string Engine,
    ProofMethod Method,
    int K,
    IReadOnlyList<IReadOnlyList<Term>> Invariants
);

/// <summary>A failing run, as the replay saw it.</summary>
/// <param name="Site">The check that fails.</param>
/// <param name="Detail">What was wrong there, or nothing.</param>
/// <param name="Events">In order. The middle of a long run is left out.</param>
/// <param name="Loop">The innermost loop around the failure.</param>
public sealed record Trace(CheckSite Site, string Detail, IReadOnlyList<TraceEvent> Events, Iteration? Loop)
{
    /// <summary>The inputs of the steps that were replayed.</summary>
    public Run? Run { get; init; }

    /// <summary>The stretches between those steps, each by the number of steps before it.</summary>
    public IReadOnlyDictionary<long, Leap> Leaps { get; init; } = new Dictionary<long, Leap>();
}

/// <summary>A turn of a loop, counted from 1.</summary>
public sealed record Iteration(SourcePosition? Loop, long Number);

/// <summary>Without a kind, it stands for a stretch of the run that is not shown.</summary>
public sealed record TraceEvent(NoteKind? Kind, SourcePosition? Position, string Text, Iteration? Iteration)
{
    public SuppliedValue? Input { get; init; }
}
