using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Tests.Solvers;

internal sealed class Z3SolverTests
{
    [Test]
    public void ThereIsNoCoreWithoutARefutation()
    {
        using var context = new Z3Context();
        using var solver = new Z3Solver(context, "QF_BV", new FreePacer());
        var (p, q) = (context.NewBoolean(), context.NewBoolean());
        solver.Assert(context.Not(p));
        Assert.That(solver.Check([p, q]), Is.EqualTo(Answer.Unsatisfiable));
        Assert.That(solver.Core(), Does.Contain(p));
        Assert.That(solver.Check([q]), Is.EqualTo(Answer.Satisfiable));
        Assert.Throws<InvalidOperationException>(() => solver.Core());
    }
}
