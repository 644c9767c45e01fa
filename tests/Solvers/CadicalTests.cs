using Kinduct.Solvers;
using Kinduct.Solvers.Sat;

namespace Kinduct.Tests.Solvers;

public sealed class CadicalTests
{
    [Test]
    public void AssumptionsAndConstraintsLastForOneQuery()
    {
        using var solver = new Cadical(new FreePacer());
        var (a, b, unrelated) = (solver.NewVariable(), solver.NewVariable(), solver.NewVariable());
        solver.AddClause(-a, b);
        solver.Freeze(a);
        solver.Assume(unrelated);
        solver.Assume(a);
        solver.Constrain([-b]);
        Assert.That(solver.Solve(), Is.EqualTo(Answer.Unsatisfiable));
        Assert.That((solver.Failed(a), solver.Failed(unrelated)), Is.EqualTo((true, false)));

        solver.Assume(a);
        solver.Assume(-unrelated);
        Assert.That(solver.Solve(), Is.EqualTo(Answer.Satisfiable));
        Assert.That((solver.Value(b), solver.Value(-b), solver.Value(-unrelated)), Is.EqualTo((true, false, true)));
    }

    [Test]
    public void BudgetLastsForOneQuery()
    {
        using var solver = Pigeonhole(6, new FreePacer());
        Assert.That(solver.Solve(conflictBudget: 5), Is.EqualTo(Answer.Unknown));
        Assert.That(solver.Solve(), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void PacerStopsAHardQuery()
    {
        using var cancellation = new CancellationTokenSource(20);
        using var solver = Pigeonhole(20, new FreePacer(cancellation.Token));
        Assert.Throws<OperationCanceledException>(() => solver.Solve());
    }

    [Test]
    public void PacerExceptionCrossesTheNativeCall()
    {
        using var solver = Pigeonhole(20, new BrokenPacer());
        Assert.Throws<TimeoutException>(() => solver.Solve());
    }

    [Test]
    public void MisuseThrowsInsteadOfAborting()
    {
        var solver = new Cadical(new FreePacer());
        var variable = solver.NewVariable();
        Assert.Throws<InvalidOperationException>(() => solver.Value(variable));
        Assert.Throws<InvalidOperationException>(() => solver.Failed(variable));
        Assert.Throws<InvalidOperationException>(() => solver.SetOption("elim", 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.AddClause(variable, 0));
        Assert.That(solver.Solve(), Is.EqualTo(Answer.Satisfiable));
        solver.Dispose();
        Assert.Throws<ObjectDisposedException>(() => solver.Solve());
    }

    [Test]
    public void AConstraintEndsWithAQueryThatRunsOutOfBudget()
    {
        using var solver = new Cadical(new FreePacer());
        var (escape, wanted) = (solver.NewVariable(), solver.NewVariable());
        AddPigeons(solver, 10, escape);
        solver.Constrain([wanted]);
        solver.Assume(-escape);
        Assert.That(solver.Solve(conflictBudget: 5), Is.EqualTo(Answer.Unknown));
        solver.Assume(escape);
        solver.Assume(-wanted);
        Assert.That(solver.Solve(), Is.EqualTo(Answer.Satisfiable));
    }

    [Test]
    public void CallsThatCadicalWouldAbortOnOrAnswerWronglyThrow()
    {
        using var solver = new Cadical(new FreePacer());
        solver.Solve();
        Assert.Throws<InvalidOperationException>(() => solver.SetOption("elim", 0));
        solver.Freeze(solver.NewVariable());
        Assert.Throws<InvalidOperationException>(() => solver.Value(1));
    }

    private static Cadical Pigeonhole(int holes, IPacer pacer)
    {
        var solver = new Cadical(pacer);
        AddPigeons(solver, holes);
        return solver;
    }

    private static void AddPigeons(Cadical solver, int holes, params int[] escapes)
    {
        var pigeons = new List<int[]>();
        while (pigeons.Count <= holes)
        {
            var pigeon = Enumerable.Range(0, holes).Select(_ => solver.NewVariable()).ToArray();
            solver.AddClause([.. pigeon, .. escapes]);
            foreach (var (mine, theirs) in pigeons.SelectMany(other => pigeon.Zip(other)))
            {
                solver.AddClause(-mine, -theirs);
            }
            pigeons.Add(pigeon);
        }
    }

    private sealed class BrokenPacer : IPacer
    {
        public CancellationToken Cancellation => default;

        public bool ShouldStop() => throw new TimeoutException();
    }
}
