using Kinduct.Encoder.Smt;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Tests.Encoder;

public sealed class Z3Tests
{
    [Test]
    public void NoAssertionIsLostBetweenSlices()
    {
        var (terms, pacer) = (new TermFactory(), new CountingPacer());
        var backEnd = new Z3BackEnd(pacer);
        using var solver = new RefiningSolver(terms, backEnd, null, pacer);
        Term last = terms.Constant(32, 0);
        for (var step = 1; step <= 4; step++)
        {
            for (var i = 0; i < 25; i++)
            {
                var next = terms.Variable("x", 32);
                solver.Assert(next.Equal(last + 1));
                last = next;
            }

            backEnd.Solver.Slice = TimeSpan.FromMilliseconds(1);
            Assert.That(solver.Check([!last.Equal(25 * step)]), Is.EqualTo(Answer.Unsatisfiable));
        }

        Assert.That(pacer.Calls, Is.GreaterThan(8), "the pacer is asked between slices too");
    }

    [Test]
    public void ErrorsBecomeExceptions()
    {
        using var context = new Z3Context();
        using var solver = new Z3Solver(context, "QF_BV", new FreePacer());
        Assert.That(
            () => solver.AssertScript("(assert undeclared)"),
            Throws.TypeOf<SmtException>().With.Message.Contains("undeclared")
        );
    }

    private sealed class CountingPacer : IPacer
    {
        public int Calls { get; private set; }

        public CancellationToken Cancellation => default;

        public bool ShouldStop() => ++Calls < 0;
    }
}
