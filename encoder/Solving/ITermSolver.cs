using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Solving;

/// <summary>
/// An incremental, bit-precise solver for terms with any operators. It belongs to one thread, and throws
/// <see cref="OperationCanceledException"/> when its pacer says to stop.
/// </summary>
public interface ITermSolver : IDisposable
{
    void Assert(Term condition);

    /// <summary>Whether the assertions and these conditions can all hold. The budget is in conflicts; negative is none.</summary>
    Answer Check(ReadOnlySpan<Term> assumptions, long budget = -1);

    /// <summary>
    /// After a satisfiable check and until the next check or assertion, the value of any term in one consistent model: a
    /// constant, or for an array variable, constant cells over a uniform array. Variables that nothing constrains are zero.
    /// </summary>
    Term ValueOf(Term term);

    /// <summary>After an unsatisfiable check, whether the assumption may have been needed.</summary>
    bool IsInCore(Term assumption);
}

public enum SolverKind
{
    Cadical,
    Z3,
}
