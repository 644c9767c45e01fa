using System.Diagnostics;
using System.Numerics;
using Kinduct.Encoder.Solving;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir;

namespace Kinduct.Tests.Encoder;

[TestFixture(SolverKind.Cadical)]
[TestFixture(SolverKind.Z3)]
public sealed class TermSolverTests(SolverKind kind)
{
    private TermFactory terms = null!;
    private ITermSolver solver = null!;

    [SetUp]
    public void CreateSolver() => solver = TermSolvers.Create(kind, terms = new TermFactory(), new FreePacer());

    [TearDown]
    public void DisposeSolver() => solver.Dispose();

    [Test]
    public void AgreesOnBitVectorTerms() => Agree(new TermGenerator(terms, 1) { Widths = [1, 2, 3, 5, 8, 13, 21] }, 250);

    [Test]
    public void AgreesOnFloatTerms() => Agree(new TermGenerator(terms, 2) { Widths = [5, 16], Formats = [16] }, 40);

    [Test]
    public void AgreesOnArrayTerms() => Agree(new TermGenerator(terms, 3) { Widths = [1, 3, 6], IndexWidths = [2, 5] }, 200);

    [Test]
    public void ArraysBehaveLikeDictionaries()
    {
        var random = new Random(4);
        var (array, expected) = (terms.Zero(new Sort(8, 70)), new Dictionary<int, int>());
        for (var step = 1; step < 60; step++)
        {
            var (index, value) = (random.Next(24), random.Next(256));
            var symbolic = terms.Variable("i", 70);
            solver.Assert(symbolic.Equal(index));
            array = array.Store(step % 6 == 0 ? symbolic : symbolic.Like(index), terms.Constant(8, expected[index] = value));
        }

        var probe = terms.Variable("probe", 70);
        for (var index = 0; index < 34; index++)
        {
            Assert.That(
                solver.Check([probe.Equal(index), !array.Select(probe).Equal(expected.GetValueOrDefault(index))]),
                Is.EqualTo(Answer.Unsatisfiable)
            );
        }
    }

    [Test]
    public void ReadsOfOneArrayAgree()
    {
        var (array, probe) = (terms.Variable("a", new Sort(16, 32)), terms.Variable("i", 32));
        solver.Assert(terms.All(Enumerable.Range(0, 200).Select(index => array.Select(probe.Like(index)).Equal(index + 1))));
        Assert.That(
            solver.Check([probe.UnsignedLess(probe.Like(200)), array.Select(probe).Equal(0)]),
            Is.EqualTo(Answer.Unsatisfiable)
        );
        Assert.That(((RefiningSolver)solver).Refinements, Is.LessThan(15));
        Assert.That(
            solver.Check([array.Select(probe).Equal(77), probe.UnsignedLess(probe.Like(200))]),
            Is.EqualTo(Answer.Satisfiable)
        );
        Assert.That(solver.ValueOf(probe), Is.SameAs(probe.Like(76)));
        Assert.That(solver.ValueOf(array).Select(probe.Like(199)), Is.SameAs(terms.Constant(16, 200)));
    }

    /// <summary>
    /// Objects have three bits and two cells each, so every link can be listed and the closure computed directly.
    /// </summary>
    [Test]
    public void UnreachableMeansThatNoPathExists()
    {
        var random = new Random(5);
        var answers = new HashSet<bool>();
        for (var trial = 0; trial < 30; trial++)
        {
            var facts = new List<Term>();
            Term Hidden(int width, int value)
            {
                var variable = terms.Variable("v", width);
                facts.Add(variable.Equal(value));
                return variable;
            }

            var (cells, heap) = (
                new int[16],
                trial % 2 == 0 ? terms.Zero(new Sort(3, 4)) : terms.Variable("heap", new Sort(3, 4))
            );
            if (heap is Variable)
            {
                var index = random.Next(16);
                facts.Add(heap.Select(Hidden(4, index)).Equal(cells[index] = random.Next(8)));
            }

            for (var write = 0; write < 5; write++)
            {
                var index = random.Next(16);
                heap = heap.Store(
                    write % 2 == 0 ? Hidden(4, index) : terms.Constant(4, index),
                    Hidden(3, cells[index] = random.Next(8) | 1)
                );
            }

            var (to, from) = (random.Next(13), random.Next(13));
            heap = heap.Copy(Hidden(4, to), Hidden(4, 3), heap, Hidden(4, from));
            Array.Copy(cells, from, cells, to, 3);
            var (link, target) = (random.Next(64), random.Next(8) | 1);
            var reached = Reachability.From([
                (link / 8, link % 8),
                .. cells.Select((value, index) => ((BigInteger)(index / 2), (BigInteger)value)),
            ]);
            var unreachable = !Build.Make(Op.Reachable, Sort.Boolean, Hidden(3, target), Hidden(6, link), heap);
            answers.Add(reached.Contains(target));
            Assert.That(
                solver.Check([unreachable, .. facts]),
                Is.EqualTo(reached.Contains(target) ? Answer.Unsatisfiable : Answer.Satisfiable),
                $"trial {trial}"
            );
        }

        Assert.That(answers, Has.Count.EqualTo(2));
    }

    [Test]
    public void CoreLeavesOutUnrelatedAssumptions()
    {
        var (x, y) = (terms.Variable("x", 8), terms.Variable("y", 8));
        Term[] assumptions = [y.Equal(1), x.Equal(1), x.Equal(2)];
        Assert.That(solver.Check(assumptions), Is.EqualTo(Answer.Unsatisfiable));
        Assert.That(assumptions.Where(solver.IsInCore), Is.EqualTo(assumptions[1..]));
    }

    [Test]
    public void UnconstrainedVariablesAreZero()
    {
        Assert.That(solver.Check([]), Is.EqualTo(Answer.Satisfiable));
        Assert.That(solver.ValueOf(terms.Variable("x", 9) + 1), Is.SameAs(terms.Constant(9, 1)));
        Assert.That(solver.ValueOf(terms.Variable("a", new Sort(4, 4))), Is.SameAs(terms.Zero(new Sort(4, 4))));
    }

    [Test]
    public void HardQueryEndsWithItsBudgetOrItsCancellation()
    {
        var (x, y) = (terms.Variable("x", 32), terms.Variable("y", 32));
        var factors = (x.Resize(64) * y.Resize(64)).Equal((1L << 61) - 1);
        Assert.That(solver.Check([factors], budget: 20), Is.EqualTo(Answer.Unknown));

        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(400));
        using var cancelled = TermSolvers.Create(kind, terms, new FreePacer(cancellation.Token));
        var clock = Stopwatch.StartNew();
        Assert.Throws<OperationCanceledException>(() => cancelled.Check([factors]));
        Assert.That(clock.Elapsed, Is.LessThan(TimeSpan.FromSeconds(10)));
    }

    /// <summary>
    /// A model of "the term has this value" must be exact, and with its variables fixed no other value is possible.
    /// </summary>
    private void Agree(TermGenerator generator, int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (i % 5 == 0)
            {
                solver.Dispose();
                solver = TermSolvers.Create(kind, terms, new FreePacer());
            }

            var tree = generator.Next(2 + (i % 3));
            var (expected, facts) = tree.Pin(generator.NextValuation());
            var term = i % 2 == 0 ? tree.Rewritten() : tree.AsWritten();
            var result = terms.Variable("result", term.Width);
            solver.Assert(terms.Intern(Op.Equal, Sort.Boolean, 0, term, result));
            Assert.That(solver.Check([.. facts, !result.Equal(expected)]), Is.EqualTo(Answer.Unsatisfiable), tree.ToString);
            Assert.That(solver.Check([result.Equal(expected)]), Is.EqualTo(Answer.Satisfiable), tree.ToString);
            Assert.That(tree.Evaluate(InModel), Is.EqualTo(expected), tree.ToString);
            Assert.That(solver.ValueOf(term), Is.SameAs(term.Like(expected)), tree.ToString);
        }
    }

    private BigInteger InModel(Variable variable, BigInteger index) =>
        (
            (Constant)(
                variable.Sort.IsArray
                    ? solver.ValueOf(variable).Select(terms.Constant(variable.Sort.IndexWidth, index))
                    : solver.ValueOf(variable)
            )
        ).Value;
}
