using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>Settings and callbacks of one run. Callbacks are called on its thread, and speak in the circuit's literals.</summary>
public sealed record Ic3Options
{
    /// <summary>The usual <see cref="InductionDepth"/> for KIC3.</summary>
    public const int Kic3Depth = 4;

    /// <summary>Zero for plain IC3. Otherwise KIC3, which first tries to block a bad state by k-induction up to this k.</summary>
    public int InductionDepth { get; init; }

    /// <summary>Told each d, from 0 up, such that no run is bad in any of the steps 0 to d.</summary>
    public Action<int>? OnDepth { get; init; }

    /// <summary>Given clauses that hold in every reachable state, each batch inductive together with all before it.</summary>
    public Action<IReadOnlyList<Literal[]>>? OnLemmas { get; init; }

    /// <summary>
    /// Asked often for what has been proved elsewhere since the last call: literals over the latches that hold in every
    /// reachable state. They are trusted. The callback may add nodes to the circuit's graph.
    /// </summary>
    public Func<IReadOnlyList<Literal>>? PollInvariants { get; init; }
}
