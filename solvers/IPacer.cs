namespace Kinduct.Solvers;

/// <summary>How long computations share the cores and learn that they are no longer wanted.</summary>
public interface IPacer
{
    /// <summary>
    /// Cheap enough to call every few microseconds, and safe inside a native callback. It blocks while other work
    /// has the cores. Once it returns true, the caller unwinds with <see cref="OperationCanceledException"/>.
    /// </summary>
    bool ShouldStop();

    /// <summary>Fires on the same occasion, for solvers that can be interrupted but cannot poll.</summary>
    CancellationToken Cancellation { get; }
}

/// <summary>A pacer that never blocks.</summary>
public sealed class FreePacer(CancellationToken cancellation = default) : IPacer
{
    public CancellationToken Cancellation => cancellation;

    public bool ShouldStop() => cancellation.IsCancellationRequested;
}

public static class PacerExtensions
{
    public static void Checkpoint(this IPacer pacer)
    {
        if (pacer.ShouldStop())
        {
            throw new OperationCanceledException();
        }
    }
}
