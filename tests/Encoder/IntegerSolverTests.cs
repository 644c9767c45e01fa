using Kinduct.Encoder.Integers;
using Kinduct.Encoder.Solving;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir;

namespace Kinduct.Tests.Encoder;

public sealed class IntegerSolverTests
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Ample = TimeSpan.FromSeconds(30);

    private TermFactory terms = null!;
    private IntegerSolver solver = null!;

    [SetUp]
    public void CreateSolver() => (terms, solver) = (new TermFactory(), new IntegerSolver(new FreePacer()));

    [Test]
    public void NeverRefutesTheValueThatATermHas([Values] bool hasArrays)
    {
        var (generator, exact) = (new TermGenerator(terms, 5) { IndexWidths = hasArrays ? [2, 33] : [] }, 0);
        for (var i = 0; i < 1_000; i++)
        {
            var tree = generator.Next(1 + (i % 4));
            var (expected, facts) = tree.Pin(generator.NextValuation());
            var term = i % 2 == 0 ? tree.Rewritten() : tree.AsWritten();
            var isRight =
                term.Width == 1 ? term.Equal(expected) : terms.Intern(Op.Equal, Sort.Boolean, 0, term, term.Like(expected));
            Assert.That(solver.Check([.. facts, isRight], Brief), Is.Not.EqualTo(Answer.Unsatisfiable), tree.ToString);
            var otherwise = solver.Check([.. facts, !isRight], Brief);
            Assert.That(otherwise, Is.Not.EqualTo(Answer.Satisfiable), tree.ToString);
            exact += otherwise == Answer.Unsatisfiable ? 1 : 0;
        }

        Assert.That(exact, Is.GreaterThan(500), "most terms have no operator that is left open");
    }

    [Test]
    public void AgreesWithTheBitLevelSolverAtSmallWidths()
    {
        var (generator, answers) = (new TermGenerator(terms, 6) { Widths = [3, 4, 6] }, new List<Answer>());
        for (var i = 0; i < 500; i++)
        {
            Term[] conditions = [.. Enumerable.Range(0, 4).Select(_ => generator.Next(1, 3).Rewritten())];
            using var bits = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
            answers.Add(solver.Check(conditions, Brief));
            if (answers[^1] == Answer.Unsatisfiable)
            {
                Assert.That(bits.Check([.. conditions.Where(solver.IsInCore)]), Is.EqualTo(Answer.Unsatisfiable), $"round {i}");
            }
            else if (answers[^1] == Answer.Satisfiable)
            {
                var model = Traversal.Variables(conditions).Select(variable => variable.Equal(solver.ValueOf(variable)));
                Assert.That(bits.Check([.. conditions, .. model]), Is.EqualTo(Answer.Satisfiable), $"round {i}");
            }
        }

        Assert.That(answers.Count(answer => answer == Answer.Satisfiable), Is.GreaterThan(50));
        Assert.That(answers.Count(answer => answer == Answer.Unsatisfiable), Is.GreaterThan(50));
    }

    [Test]
    public void AddsInequalitiesOnlyWhereNothingWraps()
    {
        Term[] x = [.. "abcd".Select(name => terms.Variable($"{name}", 64))];
        Term[] claim = [x[0].UnsignedLess(x[1]), x[2].UnsignedLess(x[3]), !((x[0] * 3) + x[2]).UnsignedLess((x[1] * 3) + x[3])];
        var areSmall = x[1].UnsignedLess(x[1].Like(1L << 60)) & x[3].UnsignedLess(x[3].Like(1L << 60));
        Assert.That(solver.Check(claim, Ample), Is.EqualTo(Answer.Satisfiable));
        Assert.That(solver.Check([.. claim, areSmall], Ample), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void AnswersWhatTheBitsDoNotWithinTheirBudget()
    {
        Term[] x = [.. "abcdef".Select(name => terms.Variable($"{name}", 32).Resize(64))];
        Term[] claim =
        [
            (x[0] + x[1]).UnsignedLess(x[2] + x[3]),
            (x[2] + x[4]).UnsignedLess(x[0] + x[5]),
            (x[3] + x[5]).UnsignedLess(x[1] + x[4]),
        ];
        var aside = x[0].Equal(7) | x[1].UnsignedLess(x[5]);
        using var bits = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
        using var both = new BitsThenIntegers(TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer()), new FreePacer());
        Assert.That(bits.Check([.. claim, aside], 1_000), Is.EqualTo(Answer.Unknown));
        Assert.That(both.Check([.. claim, aside], 1_000_000), Is.EqualTo(Answer.Unsatisfiable));
        Assert.That(claim.Select(both.IsInCore), Is.All.True);
    }
}
