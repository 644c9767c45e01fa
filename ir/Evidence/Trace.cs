using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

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
}

/// <summary>A turn of a loop, counted from 1.</summary>
public sealed record Iteration(SourcePosition? Loop, long Number);

/// <summary>Without a kind, it stands for a stretch of the run that is not shown.</summary>
public sealed record TraceEvent(NoteKind? Kind, SourcePosition? Position, string Text, Iteration? Iteration)
{
    public SuppliedValue? Input { get; init; }
}
