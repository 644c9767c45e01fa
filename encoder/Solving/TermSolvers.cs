using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Smt;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Solving;

public static class TermSolvers
{
    /// <exception cref="Solvers.Smt.SmtException">Z3 is asked for and not installed.</exception>
    public static ITermSolver Create(SolverKind kind, TermFactory terms, IPacer pacer)
    {
        if (kind == SolverKind.Z3)
        {
            return new RefiningSolver(terms, new Z3BackEnd(pacer), null, pacer);
        }

        var backEnd = new CadicalBackEnd(pacer);
        return new RefiningSolver(terms, backEnd, new LazyArithmetic(backEnd), pacer);
    }
}
