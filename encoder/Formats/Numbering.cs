using Kinduct.Encoder.Circuits;

namespace Kinduct.Encoder.Formats;

/// <summary>Numbers a circuit's inputs, its latches and then the gates in use from 1 up, operands before their gates.</summary>
internal sealed class Numbering
{
    private readonly int[] variables;

    public Numbering(Circuit circuit)
    {
        var cone = new Cone(circuit.Aig);
        circuit.Inputs.ForEach(cone.Add);
        circuit.Latches.ForEach(latch => cone.Add(latch.Current));
        circuit.Latches.ForEach(latch => cone.Add(latch.Next));
        cone.Add(circuit.Constraint);
        cone.Add(circuit.Bad);
        variables = new int[circuit.Aig.NodeCount];
        foreach (var node in cone.Nodes)
        {
            variables[node] = ++Count;
            if (circuit.Aig.IsAnd(node))
            {
                Gates.Add(node);
            }
        }
    }

    public int Count { get; }

    public List<int> Gates { get; } = [];

    /// <summary>Zero for a constant.</summary>
    public int Variable(Literal literal) => variables[literal.Node];
}
