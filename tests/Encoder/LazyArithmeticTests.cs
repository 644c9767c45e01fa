using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Solving;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Tests.Encoder;

public sealed class LazyArithmeticTests
{
    private TermFactory terms = null!;
    private RefiningSolver solver = null!;

    [SetUp]
    public void CreateSolver() =>
        solver = (RefiningSolver)TermSolvers.Create(SolverKind.Cadical, terms = new TermFactory(), new FreePacer());

    [TearDown]
    public void DisposeSolver() => solver.Dispose();

    [Test]
    public void IntegerLemmasAreValid(
        [Values(
            Op.Multiply,
            Op.UnsignedDivide,
            Op.UnsignedRemainder,
            Op.SignedDivide,
            Op.SignedRemainder,
            Op.SignedMultiplyOverflows,
            Op.UnsignedMultiplyOverflows
        )]
            Op op,
        [Values(2, 5, 8)] int width
    )
    {
        var operation = Build.Make(
            op,
            new Sort(op >= Op.Equal ? 1 : width),
            terms.Variable("x", width),
            terms.Variable("y", width)
        );
        Assert.That(solver.Check([!ArithmeticLemmas.For(operation, operation)]), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void FloatLemmasHold(
        [Values(Op.FloatAdd, Op.FloatMultiply, Op.FloatDivide, Op.FloatSquareRoot, Op.FloatFusedMultiplyAdd)] Op op,
        [Values(16, 80)] int width
    )
    {
        var generator = new TermGenerator(terms, 1) { Formats = [width] };
        var operands = Enumerable
            .Range(
                0,
                op == Op.FloatSquareRoot ? 1
                    : op == Op.FloatFusedMultiplyAdd ? 3
                    : 2
            )
            .Select(_ => terms.Variable("x", width))
            .ToArray();
        var operation = Build.Make(op, new Sort(width), [.. operands]);
        var rows = Enumerable.Range(0, 2000).Select(_ => operands.Select(_ => generator.Value(width)).ToArray());
        Assert.That(Simulation.Run(ArithmeticLemmas.For(operation, operation), operands, rows).TrueForAll(value => value.IsOne));
    }

    [Test]
    public void EqualOperandsGiveEqualProducts()
    {
        var (a, b, c) = (terms.Variable("a", 64), terms.Variable("b", 64), terms.Variable("c", 64));
        Assert.That(
            solver.Check([a.UnsignedAtMost(b), b.UnsignedAtMost(a), !(a * c).Equal(b * c)], budget: 50_000),
            Is.EqualTo(Answer.Unsatisfiable)
        );
    }

    /// <summary>At 5 bits the circuits are exact and prove the lemma; at 64 only the lemma can.</summary>
    [Test]
    public void QuotientAndRemainderGiveTheDividend(
        [Values(Op.UnsignedDivide, Op.SignedDivide)] Op divide,
        [Values(5, 64)] int width
    )
    {
        var (a, b) = (terms.Variable("a", width), terms.Variable("b", width));
        Assert.That(
            solver.Check([!ArithmeticLemmas.DivisionIdentity(a.Apply(divide + 1, b), a.Apply(divide, b))], budget: 50_000),
            Is.EqualTo(Answer.Unsatisfiable)
        );
    }

    /// <summary>
    /// Taking the fraction out of the float makes a narrower product, which is not among the float's arguments.
    /// </summary>
    [Test]
    public void ProductsThatLoweringMakesAreRefinedToo()
    {
        var (a, b) = (terms.Variable("a", 30), terms.Variable("b", 30));
        var product = a.Resize(32) * b.Resize(32);
        Assert.That(solver.Check([a.Equal(0x7f800000 / 4), b.Equal(4), product.IsNaN()]), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void DeadBranchesAreNotRefined()
    {
        var (taken, x) = (terms.Variable("taken", 1), terms.Variable("x", 64));
        var product = Enumerable.Range(0, 300).Aggregate((Term)x, (last, _) => (last * x) + 1);
        Assert.That(
            solver.Check([!taken, x.Equal(12345), taken.Ite(product, x + 1).Equal(12346)]),
            Is.EqualTo(Answer.Satisfiable)
        );
        Assert.That(solver.Refinements, Is.Zero);
    }

    [Test]
    public void LongChainsTakeFewRounds()
    {
        var (x, y) = (terms.Variable("x", 20), terms.Variable("y", 20));
        var chain = Enumerable.Range(0, 150).Aggregate((Term)x, (last, _) => (last * y) + 1);
        var expected = new Substitution(variable => x.Like(variable == x ? 5 : 7)).Apply(chain);
        solver.Assert(x.Equal(5) & y.Equal(7));
        Assert.That(solver.Check([!chain.Equal(expected)]), Is.EqualTo(Answer.Unsatisfiable));
        Assert.That(solver.Refinements, Is.LessThan(14));
    }
}
