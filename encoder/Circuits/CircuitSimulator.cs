namespace Kinduct.Encoder.Circuits;

/// <summary>Evaluates every node that a circuit's graph had when the simulator was made, one step at a time.</summary>
public sealed class CircuitSimulator(Circuit circuit)
{
    private readonly bool[] values = new bool[circuit.Aig.NodeCount];

    /// <summary>The literal's value during the last step.</summary>
    public bool Value(Literal literal) => values[literal.Node] ^ literal.IsNegated;

    /// <summary>Returns the latches' values in the following step.</summary>
    public bool[] Step(ReadOnlySpan<bool> latches, ReadOnlySpan<bool> inputs)
    {
        for (var index = 0; index < latches.Length; index++)
        {
            values[circuit.Latches[index].Current.Node] = latches[index];
        }
        for (var index = 0; index < inputs.Length; index++)
        {
            values[circuit.Inputs[index].Node] = inputs[index];
        }
        var aig = circuit.Aig;
        for (var node = 1; node < values.Length; node++)
        {
            if (aig.IsAnd(node))
            {
                values[node] = Value(aig.Left(node)) & Value(aig.Right(node));
            }
        }
        var next = new bool[latches.Length];
        for (var index = 0; index < next.Length; index++)
        {
            next[index] = Value(circuit.Latches[index].Next);
        }
        return next;
    }
}
