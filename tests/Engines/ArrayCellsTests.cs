using Kinduct.Encoder.Solving;
using Kinduct.Engines.Cells;
using Kinduct.Engines.Induction;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir.Generators;

namespace Kinduct.Tests.Engines;

internal sealed class ArrayCellsTests
{
    private const int Size = 5000;

    [Test]
    public void ProvesAFillUnlessOneCellDiffers([Values(-1, 0, 1234, Size - 1)] int spoiled)
    {
        var sketch = new ArraySketch(Size);
        sketch.ForAll(i => sketch.Write(sketch.A, i, i.Equal(spoiled).Ite(i, i + 7)));
        sketch.ForAll(i => sketch.Program.Assert(Read(sketch.A, i).Equal(i + 7)));
        Assert.That(IsProved(sketch), Is.EqualTo(spoiled < 0));
    }

    [Test]
    public void ProvesACopyUnlessItsSourceChanges([Values] bool changes)
    {
        var sketch = new ArraySketch(Size);
        sketch.ForAll(i =>
        {
            sketch.Write(sketch.B, i, Read(sketch.A, i));
            sketch.Write(sketch.A, changes ? i - 1 : i + Size, i);
        });
        sketch.ForAll(i => sketch.Program.Assert(Read(sketch.A, i).Equal(Read(sketch.B, i))));
        Assert.That(IsProved(sketch), Is.EqualTo(!changes));
    }

    [Test]
    public void ProvesThatAMinimumIsOne([Values] bool isStrict)
    {
        var sketch = new ArraySketch(Size);
        var least = sketch.X;
        sketch.ForAll(i => sketch.Program.Set(least, Read(sketch.A, i).SignedLess(least).Ite(Read(sketch.A, i), least)));
        sketch.ForAll(i =>
            sketch.Program.Assert(isStrict ? least.SignedLess(Read(sketch.A, i)) : least.SignedAtMost(Read(sketch.A, i)))
        );
        Assert.That(IsProved(sketch), Is.EqualTo(!isStrict));
    }

    [Test]
    public void ProvesThatTwoCountsAgree([Values] bool writesBetween)
    {
        var sketch = new ArraySketch(Size);
        Count(sketch.X);
        if (writesBetween)
        {
            sketch.Write(sketch.A, sketch.X.Like(99), sketch.X.Like(0));
        }

        Count(sketch.Y);
        sketch.Program.Assert(sketch.X.Equal(sketch.Y));
        Assert.That(IsProved(sketch), Is.EqualTo(!writesBetween));

        void Count(Variable count) =>
            sketch.ForAll(i => sketch.Program.If(Read(sketch.A, i).Equal(0), () => sketch.Program.Set(count, count + 1)));
    }

    [Test]
    public void ProvesThatASwapKeepsASumAndAnOverwriteDoesNot([Values] bool isSwap)
    {
        var sketch = new ArraySketch(Size);
        var (first, second) = (sketch.X.Like(7), sketch.X.Like(4000));
        sketch.AddUp(sketch.X);
        var half = sketch.A.Store(Offset(first), Read(sketch.A, second));
        sketch.Program.Set(sketch.A, isSwap ? half.Store(Offset(second), Read(sketch.A, first)) : half);
        sketch.AddUp(sketch.Y);
        sketch.Program.Assert(sketch.X.Equal(sketch.Y));
        Assert.That(IsProved(sketch), Is.EqualTo(isSwap));
    }

    [Test]
    public void ProvesThatAnOverwriteMovesASumByTheDifference([Values(0, 1)] int error)
    {
        var sketch = new ArraySketch(Size);
        var (place, old) = (sketch.X.Like(99), sketch.Program.Terms.Variable("old", 16));
        sketch.AddUp(sketch.X);
        sketch.Program.Set(old, Read(sketch.A, place));
        sketch.Write(sketch.A, place, old.Like(0));
        sketch.AddUp(sketch.Y);
        sketch.Program.Assert(sketch.X.Equal(sketch.Y + old + error));
        Assert.That(IsProved(sketch), Is.EqualTo(error == 0));
    }

    [Test]
    public void ProvesATableUnlessItsRowsOverlap([Values(49, 50, 70)] int pitch)
    {
        var sketch = new ArraySketch(30);
        var column = sketch.Y;
        ForEachCell((row, place) => sketch.Write(sketch.A, place, row - column));
        ForEachCell((row, place) => sketch.Program.Assert(Read(sketch.A, place).Equal(row - column)));
        Assert.That(IsProved(sketch), Is.EqualTo(pitch >= 50));

        void ForEachCell(Action<Term, Term> body) =>
            sketch.ForAll(row => sketch.Program.Repeat(column, 50, () => body(row, (row * pitch) + column)));
    }

    [Test]
    public void ProvesNestedLoopsUnlessARowIsShort([Values(63, 64)] int columns)
    {
        var sketch = new ArraySketch(32);
        var column = sketch.Y;
        sketch.ForAll(row =>
            sketch.Program.Repeat(column, columns, () => sketch.Write(sketch.A, (row * 64) + column, row.Like(3)))
        );
        sketch.Program.Repeat(column, 32 * 64, () => sketch.Program.Assert(Read(sketch.A, column).Equal(3)));
        Assert.That(IsProved(sketch), Is.EqualTo(columns == 64));
    }

    [Test]
    public void FalseGuessesProveNothing()
    {
        var sketch = new ArraySketch(Size);
        sketch.ForAll(i =>
        {
            sketch.Program.Havoc(sketch.X);
            sketch.Write(sketch.A, i, sketch.X);
        });
        sketch.ForAll(i => sketch.Program.Assert(Read(sketch.A, i).Equal(0)));
        var system = CutSystem.Of(SystemBuilder.Build(sketch.Program.ToProgram(), BlockSize.Large), [], () => { })!;
        foreach (var cut in system.Cuts.Skip(1))
        {
            var cell = cut.Step[sketch.A].Select(system.Index(sketch.A.Sort.IndexWidth));
            cut.Facts.AddRange([cell.Equal(0), cell.Equal(1), .. cut.Inputs.Select(input => input.Equal(0))]);
        }

        Assert.That(new CellProver(system, () => NewSolver(system.Terms), budget: 100_000).Prove("cells"), Is.Null);
    }

    [Test]
    public void ProvesNoProgramThatUnrollingRefutes()
    {
        var (proved, refuted) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var sketch = RandomPasses(new Random(seed));
            var fails = LoneWorker.Verify(sketch.Program.ToProgram(), new BaseCase(provesForward: true)) is Unsafe;
            var isProved = IsProved(sketch);
            Assert.That(fails && isProved, Is.False, $"seed {seed}");
            (proved, refuted) = (proved + (isProved ? 1 : 0), refuted + (fails ? 1 : 0));
        }

        Assert.That(Math.Min(proved, refuted), Is.GreaterThanOrEqualTo(10));
    }

    /// <summary>A pass that sets up what is asserted, give or take an offset, and one in between that may spoil it.</summary>
    private static ArraySketch RandomPasses(Random random)
    {
        var sketch = new ArraySketch(4);
        var shape = random.Next(3);
        sketch.ForAll(i => sketch.Write(sketch.A, i + Slip(), Value(i)));
        sketch.ForAll(i =>
            sketch.Program.If(i.Equal(random.Next(8)), () =>
                sketch.Write(random.Next(2) == 0 ? sketch.A : sketch.B, i + Slip(), Value(i + Slip()))
            )
        );
        sketch.ForAll(i => sketch.Program.Assert(Read(sketch.A, i).Equal(Value(i + Slip()))));
        return sketch;

        int Slip() => random.Next(3) == 0 ? random.Next(-1, 2) : 0;
        Term Value(Term i) =>
            shape switch
            {
                0 => i.Like(5),
                1 => i * 2,
                _ => Read(sketch.B, i) + 1,
            };
    }

    /// <summary>Also has the certificate checker accept the proof.</summary>
    private static bool IsProved(ArraySketch sketch)
    {
        var program = sketch.Program.ToProgram();
        if (LoneWorker.Verify(program, new ArrayCells()) is not Safe { Proof: var proof })
        {
            return false;
        }

        Certified.Accept(proof);
        return true;
    }

    private static Term Read(Term array, Term i) => array.Select(Offset(i));

    private static Term Offset(Term i) => i.Resize(24, signed: true) * 2;

    private static ITermSolver NewSolver(TermFactory terms) => TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());

    /// <summary>Two arbitrary arrays of 16-bit cells, indexed by byte offsets as the front end does it.</summary>
    private sealed class ArraySketch
    {
        private readonly Variable counter;
        private readonly int size;

        public ArraySketch(int size)
        {
            (this.size, counter, X, Y) = (
                size,
                Program.Terms.Variable("i", 16),
                Program.Terms.Variable("x", 16),
                Program.Terms.Variable("y", 16)
            );
            (A, B) = (Program.Terms.Variable("a", new Sort(16, 24)), Program.Terms.Variable("b", new Sort(16, 24)));
            Program.Havoc(A);
            Program.Havoc(B);
        }

        public ProgramSketch Program { get; } = new();

        public Variable A { get; }

        public Variable B { get; }

        public Variable X { get; }

        public Variable Y { get; }

        public void Write(Variable array, Term i, Term value) => Program.Set(array, array.Store(Offset(i), value));

        public void AddUp(Variable sum) => ForAll(i => Program.Set(sum, sum + Read(A, i)));

        public void ForAll(Action<Term> body) => Program.Repeat(counter, size, () => body(counter));
    }
}
