using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Engines.Abstract;

internal sealed class AbstractInterpreterTests
{
    [Test]
    public void FactsHoldInSimulatedStates([Values] BlockSize size)
    {
        var checkedFacts = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var (program, values) = (RandomPrograms.Generate(seed), new RandomValues(new Random(seed)));
            var system = SystemBuilder.Build(seed % 2 == 0 ? program : Optimizer.Optimize(program), size);
            var (result, interpreter) = (AbstractInterpreter.Analyze(system, new FreePacer()), new Interpreter(system.Program));
            var locations = system.Locations.ToDictionary(location => location.Block);
            for (var round = 0; round < 12; round++)
            {
                interpreter.Reset();
                var location = system.Locations[0];
                for (var step = 0; step < 150 && interpreter.Step(values) == StepOutcome.Continued; step++)
                {
                    if (locations.TryGetValue(interpreter.Block, out var entered))
                    {
                        var state = new Substitution(variable => variable.Like(interpreter.Read(variable)));
                        location = entered;
                        Assert.That(result.Facts[location.Index].All(fact => state.Apply(fact).IsTrue), $"seed {seed}");
                        checkedFacts += result.Facts[location.Index].Count;
                    }
                }

                Assert.That(
                    interpreter.FailedCheck is not { } failed
                        || location
                            .Failures.Where((failure, i) => failure.Site == failed.Site && !result.Impossible[location.Index][i])
                            .Any(),
                    $"seed {seed}"
                );
            }
        }

        Assert.That(checkedFacts, Is.GreaterThan(10_000));
    }

    [TestCase(1_000_000, true)]
    [TestCase(999_999, false)]
    public void ACounterSaturatesAtItsLimit(int claimed, bool isSafe)
    {
        var sketch = new ProgramSketch();
        var (count, reset) = (sketch.Integer("count"), sketch.Integer("reset"));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(count.UnsignedAtMost(count.Like(claimed)));
            sketch.Havoc(reset);
            sketch.If(
                reset.Equal(1),
                () => sketch.Set(count, count.Like(0)),
                () => sketch.If(count.SignedLess(count.Like(1_000_000)), () => sketch.Set(count, count + 1))
            );
        });
        Assert.That(Analyze(sketch).ProvesSafety, Is.EqualTo(isSafe));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void AClampBoundsAFloatButLetsNaNThrough(bool excludesNaN)
    {
        var sketch = new ProgramSketch();
        var (input, sum) = (sketch.Terms.Variable("input", 32), sketch.Terms.Variable("sum", 32));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(sum.Apply(Op.FloatAbsolute).Test(Op.FloatLessOrEqual, Real(sum, 5)));
            sketch.Havoc(input);
            sketch.Do(new Assume(excludesNaN ? !input.IsNaN() : sketch.Terms.True));
            sketch.Set(sum, sum.Apply(Op.FloatAdd, input));
            sketch.If(
                Real(sum, 5).Test(Op.FloatLess, sum),
                () => sketch.Set(sum, Real(sum, 5)),
                () => sketch.If(sum.Test(Op.FloatLess, Real(sum, -5)), () => sketch.Set(sum, Real(sum, -5)))
            );
        });
        Assert.That(Analyze(sketch).ProvesSafety, Is.EqualTo(excludesNaN));
    }

    [Test]
    public void AFilterOfABoundedInputIsBounded([Values(32, 64)] int width)
    {
        var sketch = new ProgramSketch();
        var (input, output) = (sketch.Terms.Variable("input", width), sketch.Terms.Variable("output", width));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Havoc(input);
            sketch.Do(
                new Assume(Real(input, -1).Test(Op.FloatLessOrEqual, input) & input.Test(Op.FloatLessOrEqual, Real(input, 1)))
            );
            sketch.Set(output, output.Apply(Op.FloatMultiply, Real(output, 0.9)).Apply(Op.FloatAdd, input));
            sketch.Assert(output.Test(Op.FloatLessOrEqual, Real(output, 10.5)));
        });
        Assert.That(Analyze(sketch).ProvesSafety);
    }

    [Test]
    public void StridesSetsAndArraysAreTracked()
    {
        var sketch = new ProgramSketch();
        var (i, mode, next) = (sketch.Integer("i"), sketch.Integer("mode"), sketch.Integer("next"));
        var history = sketch.Terms.Variable("history", new Sort(32, 32));
        sketch.While(i.SignedLess(i.Like(3000)), () =>
        {
            sketch.Assert(!history.Select(mode).Equal(4));
            sketch.Havoc(next);
            sketch.Do(new Assume(next.Equal(1) | next.Equal(2) | next.Equal(5) | next.Equal(7)));
            sketch.Set(history, history.Store(i, mode));
            sketch.Set(mode, next);
            sketch.Set(i, i + 3);
        });
        sketch.Assert(i.Equal(3000));
        Assert.That(Analyze(sketch).ProvesSafety);
    }

    [Test]
    public void AnExitAssumesTheChecksOfItsBranch()
    {
        var sketch = new ProgramSketch();
        var (sum, input) = (sketch.Integer("sum"), sketch.Integer("input"));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(sum.Like(0).SignedAtMost(sum));
            sketch.Havoc(input);
            sketch.If(input.Like(0).SignedLess(input), () =>
            {
                sketch.Assert(!sum.Test(Op.SignedAddOverflows, input));
                sketch.Set(sum, sum + input);
            });
        });
        Assert.That(Analyze(sketch).Impossible[1], Is.EqualTo([true, false]));
    }

    [Test]
    public void ACancelledAnalysisStops() =>
        Assert.Throws<OperationCanceledException>(() =>
            AbstractInterpreter.Analyze(
                SystemBuilder.Build(RandomPrograms.Generate(0)),
                new FreePacer(new CancellationToken(true))
            )
        );

    private static Constant Real(Term like, double value) => like.Like(Floats.FromDouble(value, like.Width));

    private static AbstractResult Analyze(ProgramSketch sketch) =>
        AbstractInterpreter.Analyze(SystemBuilder.Build(Optimizer.Optimize(sketch.ToProgram())), new FreePacer());
}
