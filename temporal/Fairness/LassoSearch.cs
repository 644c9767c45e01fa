using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Fairness;

/// <summary>
/// Bounded search for a fair lasso, incremental and linear in the bound. One extra copy of the state stands for the start of the
/// cycle, wherever that is, so only the closing of the cycle depends on the bound, and that is an assumption. A cycle may end
/// owing less than it began with, which often makes it shorter.
/// </summary>
internal static class LassoSearch
{
    private const int MostNodes = 5_000_000;

    /// <summary>A model of the formula, or null if every run of its tester ends.</summary>
    /// <exception cref="OperationCanceledException">The pacer asked to stop, or the unrolling has grown too large.</exception>
    public static Lasso? Find(Formula formula, IPacer pacer, Action<int>? onDepth = null)
    {
        var tester = new FairCircuit(formula);
        var (circuit, aig) = (tester.Circuit, new Aig());
        using var solver = new AigSolver(aig, pacer);
        var saved = tester.Debts.ConvertAll(_ => aig.NewInput());
        var met = tester.Fairness.ConvertAll(_ => Literal.False);
        var state = circuit.Latches.ConvertAll(_ => Literal.False);
        var isInCycle = Literal.False;
        List<(Literal IsInCycle, Literal[] Atoms)> points = [];
        while (aig.NodeCount < MostNodes && !pacer.ShouldStop())
        {
            var step = new AigCopier(circuit.Aig, aig, _ => aig.NewInput());
            foreach (var (latch, value) in circuit.Latches.Zip(state))
            {
                step.Bind(latch.Current, value);
            }
            solver.Assert(step.Copy(circuit.Constraint));
            var (startsCycle, closesCycle) = (aig.NewInput(), aig.NewInput());
            isInCycle = aig.Or(isInCycle, startsCycle);
            solver.AddClause(!closesCycle, isInCycle);
            foreach (var (debt, copy) in tester.Debts.Zip(saved))
            {
                solver.AddClause(!startsCycle, !copy, step.Copy(debt.Current));
                solver.AddClause(!closesCycle, copy, !step.Copy(debt.Next));
            }
            for (var i = 0; i < met.Count; i++)
            {
                met[i] = aig.Or(met[i], aig.And(isInCycle, step.Copy(tester.Fairness[i])));
                solver.AddClause(!closesCycle, met[i]);
            }
            points.Add((isInCycle, [.. tester.Atoms.Values.Select(step.Copy)]));
            state = circuit.Latches.ConvertAll(latch => step.Copy(latch.Next));

            if (solver.Solve([closesCycle]) == Answer.Satisfiable)
            {
                var parts = points.ToLookup(point => solver.Value(point.IsInCycle), point => TrueAtoms(point.Atoms));
                return new Lasso([.. parts[false]], [.. parts[true]]);
            }
            if (!solver.Failed(closesCycle))
            {
                return null;
            }
            solver.Assert(!closesCycle);
            onDepth?.Invoke(points.Count);
        }
        throw new OperationCanceledException();

        HashSet<string> TrueAtoms(Literal[] values) => [.. tester.Atoms.Keys.Where((_, i) => solver.Value(values[i]))];
    }
}
