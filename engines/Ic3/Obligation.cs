using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// States that lead to a failure. Under the inputs, every state of the cube meets the constraint and either steps into
/// the successor's cube or, if there is no successor, is bad.
/// </summary>
internal sealed class Obligation(Cube cube, Literal[] trueInputs, Obligation? successor)
{
    public Cube Cube => cube;

    /// <summary>All other inputs are false.</summary>
    public Literal[] TrueInputs => trueInputs;

    public Obligation? Successor => successor;

    public int Distance { get; } = successor is null ? 0 : successor.Distance + 1;
}
