using Kinduct.Encoder.Circuits;
using Kinduct.Engines.Ic3;
using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Fairness;

/// <summary>
/// k-liveness (Claessen and Sörensson). A round ends when every fairness condition has held since the last one. A finite machine
/// without a fair run completes at most some k rounds, and that is a safety property, which IC3 proves.
/// </summary>
internal static class KLiveness
{
    /// <summary>Whether the formula was shown to have no model by allowing at most so many rounds.</summary>
    public static bool Refutes(Formula formula, int mostRounds, IPacer pacer, Action<int>? onDepth = null)
    {
        var tester = new FairCircuit(formula);
        var (circuit, aig) = (tester.Circuit, tester.Circuit.Aig);
        var first = circuit.Latches.Count;
        var met = tester.Fairness.ConvertAll(condition => aig.Or(circuit.AddLatch(false), condition));
        var endsRound = aig.And([.. met]);
        foreach (var (index, condition) in met.Index())
        {
            circuit.SetNext(first + index, aig.And(condition, !endsRound));
        }

        circuit.Bad = endsRound;
        for (var (rounds, limit) = (0, 1); limit <= mostRounds; limit *= 2)
        {
            for (; rounds < limit; rounds++)
            {
                // Each latch absorbs one end of a round, and passes on all later ones.
                var hasAbsorbed = circuit.AddLatch(false);
                circuit.SetNext(circuit.Latches.Count - 1, aig.Or(hasAbsorbed, circuit.Bad));
                circuit.Bad = aig.And(hasAbsorbed, endsRound);
            }
            if (Ic3Engine.Run(circuit, pacer) is Ic3Proof)
            {
                return true;
            }
            onDepth?.Invoke(rounds);
        }
        return false;
    }
}
