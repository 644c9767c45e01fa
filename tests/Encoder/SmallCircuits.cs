using Kinduct.Encoder.Circuits;

namespace Kinduct.Tests.Encoder;

/// <summary>Circuits small enough for exhaustive search, and that search.</summary>
internal static class SmallCircuits
{
    public static Circuit Random(int seed, int mostLatches = 9)
    {
        var random = new Random(seed);
        var circuit = new Circuit();
        var aig = circuit.Aig;
        List<Literal> pool = [Literal.False, .. Enumerable.Range(0, random.Next(3)).Select(_ => circuit.AddInput())];
        Literal Pick() => pool[random.Next(pool.Count)] ^ (random.Next(2) == 0);
        for (var count = random.Next(mostLatches + 1); count > 0; count--)
        {
            pool.Add(circuit.AddLatch(random.Next(8) == 0 ? null : random.Next(3) == 0));
        }
        for (var count = random.Next(30); count > 0; count--)
        {
            pool.Add(
                random.Next(3) switch
                {
                    0 => aig.And(Pick(), Pick()),
                    1 => aig.Xor(Pick(), Pick()),
                    _ => aig.Ite(Pick(), Pick(), Pick()),
                }
            );
        }

        // Counter bits make some states lie deep.
        var carry = Literal.True;
        foreach (var (index, latch) in circuit.Latches.ToList().Index())
        {
            var counts = random.Next(2) == 0;
            circuit.SetNext(index, counts ? aig.Xor(latch.Current, carry) : Pick());
            carry = counts ? aig.And(carry, latch.Current) : carry;
        }
        var state = circuit.Latches.Where(_ => random.Next(4) > 0).Select(latch => latch.Current ^ (random.Next(3) == 0));
        circuit.Bad = aig.And([.. state, random.Next(2) == 0 ? Literal.True : Pick()]);
        circuit.Constraint = random.Next(3) == 0 ? aig.Or([Pick(), Pick(), Pick()]) : Literal.True;
        return circuit;
    }

    /// <summary>The first step in which the circuit can be bad, or null if it is safe.</summary>
    public static int? FirstBadStep(Circuit circuit) => Explore(circuit).FirstBadStep;

    /// <summary>Breadth-first search through all states.</summary>
    public static (int? FirstBadStep, List<bool[]> Reachable) Explore(Circuit circuit)
    {
        var simulator = new CircuitSimulator(circuit);
        var initial = Assignments(circuit.Latches.Count)
            .Where(state => circuit.Latches.Zip(state).All(pair => pair.First.Initial != !pair.Second));
        var queue = initial.Select(state => (State: state, Step: 0)).ToList();
        var seen = queue.Select(entry => Number(entry.State)).ToHashSet();
        var allInputs = Assignments(circuit.Inputs.Count).ToList();
        int? firstBadStep = null;
        for (var index = 0; index < queue.Count; index++)
        {
            var (state, step) = queue[index];
            foreach (var inputs in allInputs)
            {
                var next = simulator.Step(state, inputs);
                if (simulator.Value(circuit.Constraint))
                {
                    firstBadStep ??= simulator.Value(circuit.Bad) ? step : null;
                    if (seen.Add(Number(next)))
                    {
                        queue.Add((next, step + 1));
                    }
                }
            }
        }
        return (firstBadStep, queue.ConvertAll(entry => entry.State));
    }

    private static IEnumerable<bool[]> Assignments(int width) =>
        Enumerable
            .Range(0, 1 << width)
            .Select(number => Enumerable.Range(0, width).Select(bit => ((number >> bit) & 1) != 0).ToArray());

    private static int Number(bool[] state) => state.Aggregate(0, (number, bit) => (2 * number) + (bit ? 1 : 0));
}
