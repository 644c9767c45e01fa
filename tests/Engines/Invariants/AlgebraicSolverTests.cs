using Kinduct.Encoder.Algebra;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Tests.Engines.Invariants;

public sealed class AlgebraicSolverTests
{
    private const long Budget = 2_000;

    private TermFactory terms = null!;

    [SetUp]
    public void MakeFactory() => terms = new TermFactory();

    [Test]
    public void AgreesWithTheBitLevelSolverAtSmallWidths()
    {
        var (refutedByAlgebra, satisfiable) = (0, 0);
        for (var seed = 0; seed < 250; seed++)
        {
            var conditions = new RandomProblem(terms, seed).Conditions();
            using var plain = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
            using var solver = NewSolver();
            var expected = plain.Check(conditions);
            solver.Precision = Precision.Algebraic;
            var quick = solver.Check(conditions);
            solver.Precision = Precision.Exact;
            Assert.That(quick, Is.EqualTo(expected).Or.EqualTo(Answer.Unknown), $"seed {seed}");
            Assert.That(solver.Check(conditions), Is.EqualTo(expected), $"seed {seed}");
            if (expected == Answer.Satisfiable)
            {
                satisfiable++;
                Assert.That(conditions.Select(condition => solver.ValueOf(condition).IsTrue), Is.All.True, $"seed {seed}");
            }
            else
            {
                refutedByAlgebra += quick == expected ? 1 : 0;
                Assert.That(plain.Check([.. conditions.Where(solver.IsInCore)]), Is.EqualTo(expected), $"core of seed {seed}");
            }
        }

        Assert.That((int[])[refutedByAlgebra, satisfiable], Is.All.GreaterThan(50));
    }

    [Test]
    public void EveryReductionHoldsUnderItsPremises()
    {
        var reductions = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = new RandomProblem(terms, seed);
            var (conditions, (left, right)) = (problem.Conditions(), problem.Goal);
            var model = new Substitution(variable => variable.Like(new Random(seed + variable.Ordinal).Next(-1, 3)));
            var given = conditions
                .Where(condition => condition.Op == Op.Equal)
                .Select(equal => new Equality(equal[0], equal[1], equal));
            var comparisons = Traversal.PostOrder(conditions).Where(term => term.Op is Op.SignedLess or Op.UnsignedLess);
            using var plain = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
            foreach (var reduction in new Derivation(left, right, model.Apply, new FreePacer()).From(given, comparisons))
            {
                reductions++;
                var differs = !(left - right).Equal(reduction.Rest.ToTerm());
                Assert.That(plain.Check([.. reduction.Premises, differs]), Is.EqualTo(Answer.Unsatisfiable), $"seed {seed}");
            }
        }

        Assert.That(reductions, Is.GreaterThan(170), "some of them speculate");
    }

    [Test]
    public void DistributionKeepsTheMeaningOfABound([Values] bool signed, [Values(-1, 1, 5)] int step)
    {
        var (x, y, branch) = (terms.Variable("x", 9), terms.Variable("y", 4), terms.Variable("branch", 1));
        var bound = x.SignedAtMost(branch.Ite(y + step, y + x.Extract(0, 4)).Resize(9, signed) * 7);
        using var plain = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
        Assert.That(Distribution.Apply(bound), Is.Not.SameAs(bound));
        Assert.That(plain.Check([bound ^ Distribution.Apply(bound)]), Is.EqualTo(Answer.Unsatisfiable));
    }

    [Test]
    public void SplitsOnTheBranchesOfAStep()
    {
        var (p, q, r, s, branch) = (Wide("p"), Wide("q"), Wide("r"), Wide("s"), terms.Variable("branch", 1));
        var after = (branch.Ite(p - q, p) * branch.Ite(s, s - r)) - (branch.Ite(r - s, r) * branch.Ite(q, q - p));
        AssertProves(after.Equal(1), ((p * s) - (r * q)).Equal(1));
    }

    [Test]
    public void UsesTheEqualityAtTheExitOfALoop()
    {
        var (i, n, cube) = (Wide("i"), Wide("n"), Wide("cube"));
        AssertProves(cube.Equal(n * n * n), cube.Equal(i * i * i), i.UnsignedAtMost(n), !i.UnsignedLess(n));
    }

    [Test]
    public void KnowsTheLawOfDivision()
    {
        var (x, d) = (Wide("x"), Wide("d"));
        AssertProves(((d * x.Apply(Op.SignedDivide, d)) + x.Apply(Op.SignedRemainder, d)).Equal(x));
    }

    [Test]
    public void EqualOperandsGiveEqualQuotients()
    {
        var (x, y, d) = (Wide("x"), Wide("y"), Wide("d"));
        AssertProves(x.Apply(Op.UnsignedDivide, d).Equal(y.Apply(Op.UnsignedDivide, d)), x.Equal(y));
    }

    [Test]
    public void CancelsAProductInsideAComparison()
    {
        var (a, b, y, r) = (Wide("a"), Wide("b"), Wide("y"), Wide("r"));
        AssertProves((y * a * 2).SignedAtMost(r), b.Equal(y * a), (b * 2).SignedAtMost(r));
    }

    [Test]
    public void DistributesAnExtensionOnlyWhereNothingWraps()
    {
        var (i, y) = (terms.Variable("i", 32), Wide("y"));
        var goal = ((i + 1).Resize(64, signed: true) * y).Equal((i.Resize(64, signed: true) * y) + y);
        AssertProves(goal, i.SignedLess(i.Like(1000)));
        using var solver = NewSolver();
        Assert.That(solver.Check([!goal]), Is.EqualTo(Answer.Satisfiable));
    }

    [Test]
    public void NeverDividesByAnEvenNumber()
    {
        var (x, y, z) = (Wide("x"), Wide("y"), Wide("z"));
        AssertProves((x * y * 4).Equal(z * 4), (x * y * 2).Equal(z * 2));
        using var solver = NewSolver();
        Assert.That(solver.Check([(x * y * 2).Equal(z * 2), !(x * y).Equal(z)]), Is.EqualTo(Answer.Satisfiable));
    }

    private Variable Wide(string name) => terms.Variable(name, 64);

    private AlgebraicSolver NewSolver() => new(TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer()), new FreePacer());

    private void AssertProves(Term goal, params Term[] hypotheses)
    {
        using var solver = NewSolver();
        solver.Precision = Precision.Algebraic;
        Assert.That(solver.Check([.. hypotheses, !goal], Budget), Is.EqualTo(Answer.Unsatisfiable));
    }

    /// <summary>Two equations, a comparison, and the denial of a combination of the equations that may be slightly off.</summary>
    private sealed class RandomProblem(TermFactory terms, int seed)
    {
        private const int Narrow = 3;
        private const int Wide = 5;

        private readonly Random random = new(seed);
        private readonly Variable[] variables =
        [
            .. "abcde".Select((name, i) => terms.Variable($"{name}", i < 3 ? Narrow : Wide)),
        ];

        public (Term Left, Term Right) Goal { get; private set; }

        public Term[] Conditions()
        {
            var (width, other) = (Pick(Narrow, Wide), Pick(Narrow, Wide));
            var (a, b, c, d) = (Next(width, 1), Next(width, 2), Next(other, 0), Next(other, 2));
            var (scale, factor, signed) = (Next(width, 1), Next(width, 0), Pick(true, false));
            Goal = (
                (a * scale) + (c.Resize(width, signed) * factor),
                (b * scale)
                    + (d.Resize(width, signed) * factor)
                    + Pick(a.Like(0), a.Like(0), a.Like(1 << (width - 1)), Next(width, 1))
            );
            var evenness = Pick(1, 1, 2);
            var denial = Pick(true, true, false) ? !Goal.Left.Equal(Goal.Right) : Goal.Left.Less(Goal.Right, signed);
            return [(a * evenness).Equal(b * evenness), c.Equal(d), Next(width, 0).AtMost(Next(width, 0), signed), denial];
        }

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private Term Next(int width, int depth) =>
            (depth == 0 ? random.Next(4) : 4 + random.Next(10)) switch
            {
                0 => terms.Constant(width, random.Next(-3, 5)),
                <= 3 => Pick(variables).Resize(width, Pick(true, false)),
                4 => Next(width, depth - 1) + Next(width, depth - 1),
                5 => Next(width, depth - 1) - Next(width, depth - 1),
                6 or 7 => Next(width, depth - 1) * Next(width, depth - 1),
                8 => Next(width, 0).SignedLess(Next(width, 0)).Ite(Next(width, depth - 1), Next(width, depth - 1)),
                9 => Next(width, depth - 1).Apply(Op.UnsignedDivide + (byte)random.Next(4), Next(width, 0)),
                10 => Next(width, depth - 1).Apply(Op.ShiftLeft + (byte)random.Next(3), terms.Constant(width, 1)),
                11 => Pick(!Next(width, depth - 1), Next(width, depth - 1).Extract(0, width - 1).Concat(terms.True)),
                _ => Next(Narrow + Wide - width, depth).Resize(width, Pick(true, false)),
            };
    }
}
