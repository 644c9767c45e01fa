using Kinduct.Solvers;

namespace Kinduct.Encoder.Circuits;

/// <summary>A run of a <see cref="Circuit"/>.</summary>
/// <param name="InitialLatches">Indexed like <see cref="Circuit.Latches"/>.</param>
/// <param name="Inputs">One entry per step, the failing step included, each indexed like <see cref="Circuit.Inputs"/>.</param>
public sealed record CircuitTrace(bool[] InitialLatches, IReadOnlyList<bool[]> Inputs)
{
    /// <summary>The run up to its first bad step. Null if there is none, or if the circuit does not allow the run.</summary>
    public CircuitTrace? FailingPrefix(Circuit circuit, IPacer pacer)
    {
        if (circuit.Latches.Where((latch, index) => latch.Initial == !InitialLatches[index]).Any())
        {
            return null;
        }
        var simulator = new CircuitSimulator(circuit);
        var latches = InitialLatches;
        for (var step = 0; step < Inputs.Count; step++)
        {
            pacer.Checkpoint();
            latches = simulator.Step(latches, Inputs[step]);
            if (!simulator.Value(circuit.Constraint))
            {
                break;
            }
            if (simulator.Value(circuit.Bad))
            {
                return this with { Inputs = [.. Inputs.Take(step + 1)] };
            }
        }
        return null;
    }
}
