using Kinduct.Encoder.Circuits;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Rewrites a circuit for tools that know neither constraints nor reset values. A latch that starts at 1 is stored
/// inverted. One with a free start reads a new input in the first step. One more latch remembers that the constraint was
/// broken, after which nothing is bad. The same steps can be bad as before.
/// </summary>
internal static class PlainCircuit
{
    public static Circuit From(Circuit circuit)
    {
        var plain = new Circuit();
        var aig = plain.Aig;
        var copier = new AigCopier(circuit.Aig, aig, _ => plain.AddInput());
        Literal Named(Literal literal, Literal original, string prefix = "")
        {
            if (circuit.Names.TryGetValue(original, out var name))
            {
                plain.Names[literal] = prefix + name;
            }
            return literal;
        }

        circuit.Inputs.ForEach(input => copier.Bind(input, Named(plain.AddInput(), input)));
        var stored = circuit.Latches.ConvertAll(latch =>
            Named(plain.AddLatch(false), latch.Current, latch.Initial == true ? "!" : "")
        );

        // ABC refuses a circuit without latches, so such a one gets this latch too.
        var started = Literal.True;
        if (stored.Count == 0 || circuit.Latches.Exists(latch => latch.Initial is null))
        {
            started = plain.AddLatch(false);
            plain.SetNext(stored.Count, Literal.True);
        }
        foreach (var (index, (current, _, initial)) in circuit.Latches.Index())
        {
            copier.Bind(
                current,
                initial is { } value
                    ? stored[index] ^ value
                    : aig.Ite(started, stored[index], Named(plain.AddInput(), current, "initial:"))
            );
        }
        foreach (var (index, latch) in circuit.Latches.Index())
        {
            plain.SetNext(index, copier.Copy(latch.Next) ^ (latch.Initial == true));
        }
        var allowed = copier.Copy(circuit.Constraint);
        if (allowed != Literal.True)
        {
            allowed = aig.And(allowed, !plain.AddLatch(false));
            plain.SetNext(plain.Latches.Count - 1, !allowed);
        }
        plain.Bad = aig.And(allowed, copier.Copy(circuit.Bad));
        return plain;
    }
}
