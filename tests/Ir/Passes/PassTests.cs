using Kinduct.Ir.Analysis;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Ir.Passes;

internal sealed class PassTests
{
    private static IEnumerable<TestCaseData> Passes =>
        [
            Pass(nameof(ConstantPropagation), ConstantPropagation.Apply),
            Pass(nameof(LoopUnwinding), LoopUnwinding.Apply),
            Pass(nameof(Slicing), Slicing.Apply),
            Pass(nameof(Optimizer), Optimizer.Optimize),
        ];

    [TestCaseSource(nameof(Passes))]
    public void TheSameRunsFailAtTheSameSites(Func<Program, Program> pass)
    {
        var failures = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var (lowered, values) = (RandomPrograms.Generate(seed), new RandomValues(new Random(seed)));
            Interpreter[] interpreters = [new(lowered), new(pass(lowered))];
            for (var round = 0; round < 20; round++)
            {
                var recorder = new RunRecorder(values);
                var site = FailingSite(interpreters[round % 2], recorder);
                Assert.That(
                    FailingSite(interpreters[1 - (round % 2)], new RunReader(recorder.ToRun())),
                    Is.SameAs(site),
                    $"seed {seed}"
                );
                failures += site is null ? 0 : 1;
            }
        }

        Assert.That(failures, Is.GreaterThan(1000));
    }

    [Test]
    public void ConstantsAreLearnedFromGuardsAndAssumptions()
    {
        var sketch = new ProgramSketch();
        var (x, y) = (sketch.Integer("x"), sketch.Integer("y"));
        sketch.Havoc(x);
        sketch.Havoc(y);
        sketch.Do(new Assume(y.Equal(4)));
        sketch.If(x.Equal(3), () => sketch.Assert((x * y).Equal(12)));
        Assert.That(ConstantPropagation.Apply(sketch.ToProgram()).Sites, Is.Empty);
    }

    [TestCase(20, false, 0)]
    [TestCase(21, false, 1)]
    [TestCase(5, true, 1)]
    public void OnlyShortLoopsWithOneExitAreUnwound(int trips, bool leavesEarly, int loopsLeft)
    {
        var sketch = new ProgramSketch();
        var (x, after) = (sketch.Integer("x"), sketch.NewBlock());
        sketch.Repeat(sketch.Integer("i"), trips, () =>
        {
            sketch.Havoc(x);
            sketch.JumpIf(leavesEarly ? x.Equal(0) : sketch.Terms.False, after);
        });
        sketch.Jump(after);
        sketch.Here = after;
        sketch.Assert(x.Equal(1));
        Assert.That(ControlFlow.Loops(Optimizer.Optimize(sketch.ToProgram())).Heads, Has.Count.EqualTo(loopsLeft));
    }

    [Test]
    public void ANestInsideTheMainLoopIsUnwound()
    {
        var sketch = new ProgramSketch();
        var (x, i, j) = (sketch.Integer("x"), sketch.Integer("i"), sketch.Integer("j"));
        var main = sketch.While(sketch.Terms.True, () => sketch.Repeat(i, 3, () => sketch.Repeat(j, 4, () =>
                {
                    sketch.Havoc(x);
                    sketch.Assert(!x.Equal(i + j));
                })));
        Assert.That(ControlFlow.Loops(Optimizer.Optimize(sketch.ToProgram())).Heads.Single(), Is.EqualTo(main));
    }

    [Test]
    public void SlicingKeepsOnlyWhatTheChosenChecksRead()
    {
        var sketch = new ProgramSketch();
        var (x, y, chosen) = (sketch.Integer("x"), sketch.Integer("y"), sketch.NewSite(CheckKind.Overflow));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Set(x, x + 1);
            sketch.Set(y, y + x);
            sketch.Assert(!y.Equal(3));
            sketch.Do(new Check(chosen, !x.Equal(9)));
        });
        var alone = Slicing.Apply(CheckSelection.Keep(sketch.ToProgram(), site => site == chosen));
        var first = CheckSelection.Keep(sketch.ToProgram(), site => site == chosen, assumeOthers: true);
        Assert.That(alone.Blocks.SelectMany(block => block.Assignments).Single().Target, Is.SameAs(x));
        Assert.That(FailingSite(new Interpreter(alone), new RandomValues(new Random(0))), Is.SameAs(chosen));
        Assert.That(new Interpreter(first).Run(new RandomValues(new Random(0))), Is.EqualTo(StepOutcome.Discarded));
    }

    [Test]
    public void ProgramsPrintAsTextAndDot()
    {
        var (sketch, text, dot) = (new ProgramSketch(), new StringWriter(), new StringWriter());
        var x = sketch.Integer("\"x\"");
        sketch.Havoc(x);
        sketch.If(x.Equal(1), () => sketch.Assert(sketch.Terms.False));
        ProgramPrinter.WriteText(sketch.ToProgram(), text);
        ProgramPrinter.WriteDot(sketch.ToProgram(), dot);
        Assert.That(
            text.ToString(),
            Does.Contain("\"x\"#0 := input#1").And.Contain("goto b3 if (Equal").And.Contain("check false ; assertion")
        );
        Assert.That(dot.ToString(), Does.Contain("b1 -> b3 [label=\"(Equal \\\"x\\\"#0 1:32)\"];"));
    }

    private static TestCaseData Pass(string name, Func<Program, Program> pass) => new TestCaseData(pass).SetArgDisplayNames(name);

    private static CheckSite? FailingSite(Interpreter interpreter, IInputSource inputs)
    {
        interpreter.Reset();
        return interpreter.Run(inputs, 300) == StepOutcome.Failed ? interpreter.FailedCheck!.Site : null;
    }
}
