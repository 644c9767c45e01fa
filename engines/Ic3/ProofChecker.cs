using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;

namespace Kinduct.Engines.Ic3;

/// <summary>Checks a proof against the original circuit, with a fresh solver and none of the search's state.</summary>
internal static class ProofChecker
{
    public static bool Proves(Ic3Proof proof, Circuit circuit, IPacer pacer)
    {
        var aig = new Aig();
        AigCopier NewStep() => new(circuit.Aig, aig, _ => aig.NewInput());
        var (start, now, next) = (NewStep(), NewStep(), NewStep());
        foreach (var latch in circuit.Latches)
        {
            start.Bind(latch.Current, latch.Initial is { } value ? Literal.Of(value) : aig.NewInput());
            next.Bind(latch.Current, now.Copy(latch.Next));
        }
        using var solver = new AigSolver(aig, pacer);
        bool Holds(Literal[] clause, AigCopier step) =>
            solver.Solve(Array.ConvertAll(clause, literal => !step.Copy(literal))) == Answer.Unsatisfiable;

        if (!proof.Clauses.All(clause => Holds(clause, start)))
        {
            return false;
        }
        foreach (var literal in proof.Assumed.Append(circuit.Constraint))
        {
            solver.Assert(now.Copy(literal));
        }
        foreach (var clause in proof.Clauses)
        {
            solver.AddClause(Array.ConvertAll(clause, now.Copy));
        }
        return Holds([!circuit.Bad], now) && proof.Clauses.All(clause => Holds(clause, next));
    }
}
