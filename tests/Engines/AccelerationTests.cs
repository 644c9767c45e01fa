using Kinduct.Engines.Acceleration;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;
using Input = Kinduct.Ir.Programs.Input;

namespace Kinduct.Tests.Engines;

internal sealed class AccelerationTests
{
    private const int Billion = 1_000_000_000;

    [Test]
    public void StopsAtTheOneTurnThatFails()
    {
        var sketch = new ProgramSketch();
        var i = sketch.Integer("i");
        sketch.Repeat(i, Billion, () => sketch.Assert(!i.Equal(987_654_321)));
        Assert.That(((Unsafe)Verify(sketch)).Trace.Loop!.Number, Is.EqualTo(987_654_322));
    }

    [Test]
    public void DoesNotJumpOverAnAssumption()
    {
        var sketch = new ProgramSketch();
        var i = sketch.Integer("i");
        sketch.Repeat(i, Billion, () => sketch.Do(new Assume(!i.Equal(77_777_777))));
        sketch.Assert(!i.Equal(Billion));
        Assert.That(Verify(sketch), Is.InstanceOf<Safe>());
    }

    [Test]
    public void DoesNotJumpOverATurnWithAnotherDifference([Values(0, 5)] int extra)
    {
        var sketch = new ProgramSketch();
        var (i, sum) = (sketch.Integer("i"), sketch.Integer("sum"));
        sketch.Repeat(i, Billion, () => sketch.Set(sum, sum + i.Equal(55_555_555).Ite(i.Like(6), i.Like(1))));
        sketch.Assert(sum.Equal(Billion + extra));
        Assert.That(Verify(sketch), extra == 5 ? Is.InstanceOf<Safe>() : Is.InstanceOf<Unsafe>());
    }

    [Test]
    public void ChecksInnerJumpsInEveryOuterTurn([Values] bool fails)
    {
        var sketch = new ProgramSketch();
        var (i, j) = (sketch.Integer("i"), sketch.Integer("j"));
        sketch.Repeat(i, Billion, () =>
            sketch.Repeat(j, Billion, () => sketch.Assert(!(i.Equal(fails ? 123_456_789 : Billion) & j.Equal(444_444_444))))
        );
        Assert.That(Verify(sketch), fails ? Is.InstanceOf<Unsafe>() : Is.InstanceOf<Safe>());
    }

    [Test]
    public void DoesNotJumpOverWritesToAnArray()
    {
        var sketch = new ProgramSketch();
        var (i, cells) = (sketch.Integer("i"), sketch.Terms.Variable("cells", new Sort(32, 32)));
        sketch.Repeat(i, 20_000, () => sketch.Set(cells, cells.Store(i, i.Like(1))));
        sketch.Assert(cells.Select(i.Like(15_000)).Equal(0));
        Assert.That(Verify(sketch), Is.InstanceOf<Unsafe>());
    }

    [Test]
    public void WalksThroughALoopWhoseEndIsInSight()
    {
        var sketch = new ProgramSketch();
        var (i, value, cells) = (sketch.Integer("i"), sketch.Integer("value"), sketch.Terms.Variable("cells", new Sort(32, 32)));
        sketch.Havoc(value);
        sketch.Repeat(i, 100_000, () => sketch.Set(cells, cells.Store(i, value + i)));
        sketch.Assert(cells.Select(i.Like(99_999)).Equal(value));
        Assert.That(Verify(sketch), Is.InstanceOf<Unsafe>());
    }

    [Test]
    public void LeavesAnEndlessLoopAtTheRightTurn()
    {
        var sketch = new ProgramSketch();
        var (ticks, goesOn) = (sketch.Integer("ticks"), sketch.Terms.Variable("goesOn", 1));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Havoc(goesOn);
            sketch.If(goesOn, () => sketch.Set(ticks, ticks + 1), () => sketch.Assert(!ticks.Equal(Billion)));
        });
        Assert.That(Verify(sketch), Is.InstanceOf<Unsafe>());
    }

    [Test]
    public void AimsAtEveryTurnOfAPeriod([Values(Billion, Billion + 1)] int turn)
    {
        var sketch = new ProgramSketch();
        var (ticks, key, toggle) = (sketch.Integer("ticks"), sketch.Integer("key"), sketch.Terms.Variable("toggle", 1));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Havoc(key);
            sketch.If(toggle, () => sketch.Set(toggle, sketch.Terms.False), () => sketch.Set(toggle, sketch.Terms.True));
            sketch.Set(ticks, ticks + 1);
            sketch.Assert(!(ticks.Equal(turn) & (key * 77_777).Equal(1)));
        });
        Assert.That(Verify(sketch), Is.InstanceOf<Unsafe>());
    }

    [Test]
    public void ProvesNothingWhereAnInputMatters()
    {
        var sketch = new ProgramSketch();
        var (i, key) = (sketch.Integer("i"), sketch.Integer("key"));
        sketch.Havoc(key);
        sketch.Repeat(i, 100, () => { });
        sketch.Assert(!((key * key * key) + key).Equal(0x1234_5678));
        Assert.That(Verify(sketch), Is.Not.InstanceOf<Safe>());
    }

    [Test]
    public void AgreesWithRunningEveryStep()
    {
        var failures = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var sketch = RandomLoop(new Random(seed));
            var expected = Replay.Of(sketch.ToProgram(), new Run(new Dictionary<Input, IReadOnlyList<Draws>>()), () => { });
            var outcome = Verify(sketch);
            Assert.That(outcome, expected is null ? Is.InstanceOf<Safe>() : Is.InstanceOf<Unsafe>(), $"seed {seed}");
            Assert.That((outcome as Unsafe)?.Trace.Site, Is.EqualTo(expected?.Site), $"seed {seed}");
            Assert.That((outcome as Unsafe)?.Trace.Loop, Is.EqualTo(expected?.Loop), $"seed {seed}");
            failures += expected is null ? 0 : 1;
        }

        Assert.That(failures, Is.InRange(8, 32));
    }

    private static ProgramSketch RandomLoop(Random random)
    {
        var sketch = new ProgramSketch();
        var (i, x, y) = (sketch.Integer("i"), sketch.Terms.Variable("x", 16), sketch.Terms.Variable("y", 14));
        sketch.Repeat(i, random.Next(5_000, 30_000), () =>
        {
            var test = random.Next(3) switch
            {
                0 => i.SignedLess(i.Like(random.Next(20_000))),
                1 => i.Extract(0, random.Next(1, 3)).Equal(0),
                _ => x.UnsignedLess(x.Like(random.Next(1 << 16))),
            };
            sketch.If(test, () => sketch.Set(x, x + random.Next(-3, 4)), () => sketch.Set(y, y + random.Next(1, 4)));
            sketch.Assert(!(x + y.Resize(16)).Equal(random.Next(1 << 15)));
        });
        sketch.Assert(!(x + y.Resize(16)).Extract(0, 2).Equal(0));
        return sketch;
    }

    private static Outcome Verify(ProgramSketch sketch) => LoneWorker.Verify(sketch.ToProgram(), new LoopAcceleration());
}
