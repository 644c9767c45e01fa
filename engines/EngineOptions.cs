using Kinduct.Encoder.Solving;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines;

public enum EngineKind
{
    Portfolio,
    Kind,
    Bmc,
    Ic3,
    Kic3,
    Simulate,
    Horn,
    Bdd,
}

public sealed record EngineOptions
{
    public EngineKind Engine { get; init; }

    public SolverKind Solver { get; init; }

    public BlockSize Blocks { get; init; }

    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>Bounds the unrolling of the base case, the forward condition and the inductive step.</summary>
    public int MaxK { get; init; } = int.MaxValue;

    /// <summary>Workers that only grow retire as the process nears this.</summary>
    public long MemoryBytes { get; init; } = long.MaxValue;

    /// <summary>Whether a proof would be of no use, so that the workers that mostly prove can be left out.</summary>
    public bool OnlySeeksFailures { get; init; }

    /// <summary>Workers to leave out, by name.</summary>
    public IReadOnlyCollection<string> Excluded { get; init; } = [];
}
