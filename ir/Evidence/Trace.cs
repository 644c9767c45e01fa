using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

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

    /// <summary>Present where the run never ends. It then has no <see cref="Run"/>, as no finite one fails.</summary>
    public Cycle? Cycle { get; init; }
}

/// <summary>
/// The events from number <paramref name="Start"/> on are one round of what goes on for ever; the others are the stem.
/// </summary>
public sealed record Cycle(int Start)
{
    /// <summary>Without one, each round repeats the first in all that matters.</summary>
    public RecurrentSet? Set { get; init; }
}

/// <summary>Conditions that hold where the cycle begins, and from which its inputs never let the run end.</summary>
public sealed record RecurrentSet(IReadOnlyList<Term> Conditions, IReadOnlyDictionary<Variable, SourceVariable> Names);

/// <summary>A turn of a loop, counted from 1.</summary>
public sealed record Iteration(SourcePosition? Loop, long Number);

/// <summary>Without a kind, it stands for a stretch of the run that is not shown.</summary>
public sealed record TraceEvent(NoteKind? Kind, SourcePosition? Position, string Text, Iteration? Iteration)
{
    public SuppliedValue? Input { get; init; }
}
