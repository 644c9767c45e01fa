using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Ir.Systems;

internal sealed class SystemBuilderTests
{
    [Test]
    public void StepsAgreeWithTheInterpreter([Values] BlockSize size, [Values] bool optimize)
    {
        var failures = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var (lowered, values) = (RandomPrograms.Generate(seed), new RandomValues(new Random(seed)));
            var system = SystemBuilder.Build(optimize ? Optimizer.Optimize(lowered) : lowered, size);
            for (var round = 0; round < 6; round++)
            {
                var (steps, site) = Simulate(system, values, size == BlockSize.Large ? 12 : 50);
                var run = SystemRuns.ToRun(
                    system,
                    (step, input) => steps[step].Values.GetValueOrDefault(input.Variable),
                    steps.Count
                );
                if (site is not null)
                {
                    var replay = new Interpreter(lowered);
                    replay.Run(new RunReader(run!), 10_000);
                    Assert.That(replay.FailedCheck?.Site, Is.SameAs(site), $"seed {seed}");
                    failures++;
                }

                Follow(system, steps, site, values, $"seed {seed}");
            }
        }

        Assert.That(failures, Is.GreaterThan(200));
    }

    [Test]
    public void BranchesFoldBackAndAssumptionsStayOutOfChoices()
    {
        var sketch = new ProgramSketch();
        var (x, y, z) = (sketch.Integer("x"), sketch.Integer("y"), sketch.Integer("z"));
        sketch.Havoc(x);
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(!y.Equal(z));
            sketch.Do(new Assume(x.SignedLess(y)));
            sketch.If(x.Equal(z), () => sketch.Set(y, y + 1));
            sketch.Switch(
                (x.Equal(1), () => sketch.Set(z, x)),
                (x.Equal(2), () => sketch.Havoc(z)),
                (!x.Equal(1) & !x.Equal(2), () => { }
            )
            );
            var (then, otherwise, join) = (sketch.NewBlock(), sketch.NewBlock(), sketch.NewBlock());
            sketch.JumpIf(x.SignedLess(z), then);
            sketch.JumpIf(y.SignedLess(z), otherwise);
            sketch.JumpIf(y.UnsignedLess(x), otherwise);
            sketch.Jump(then);
            foreach (var arm in new[] { then, otherwise })
            {
                sketch.Here = arm;
                sketch.Havoc(x);
                sketch.Jump(join);
            }

            sketch.Here = join;
        });
        var exit = SystemBuilder.Build(sketch.ToProgram()).Locations[1].Exits.Single();
        Assert.That(exit.Guard, Is.SameAs(x.SignedLess(y)));
        Assert.That(exit.Values[1], Is.SameAs(x.Equal(z).Ite(y + 1, y)));
    }

    [Test]
    public void ConstantAndIrrelevantVariablesLeaveAndHintsArrive()
    {
        var sketch = new ProgramSketch();
        var (i, limit, noise) = (sketch.Integer("i"), sketch.Integer("limit"), sketch.Integer("noise"));
        sketch.Set(limit, limit.Like(100));
        sketch.Do(new Hint(i.SignedAtMost(limit)));
        sketch.While(i.SignedLess(limit), () =>
        {
            sketch.Do(new Hint(i.UnsignedAtMost(limit)));
            sketch.Do(new Hint(noise.Equal(i)));
            sketch.If(noise.Equal(7), () => sketch.Havoc(noise), () => sketch.Set(noise, noise + 1));
            sketch.Set(i, i + 1);
        });
        sketch.Assert(i.Equal(limit));
        var head = SystemBuilder.Build(Optimizer.Optimize(sketch.ToProgram())).Locations[1];
        Assert.That(head.Variables.Single(), Is.SameAs(i));
        Assert.That(head.Inputs, Is.Empty);
        Assert.That(head.Hints, Is.EquivalentTo([i.SignedAtMost(i.Like(100)), i.UnsignedAtMost(i.Like(100))]));
    }

    [Test]
    public void CallsMakeNoFurtherLocations()
    {
        var sketch = new ProgramSketch();
        var x = sketch.Integer("x");
        var call = sketch.Define(() => sketch.Havoc(x));
        sketch.If(x.Equal(0), call, call);
        call();
        call();
        sketch.Assert(x.Equal(0));
        var program = sketch.ToProgram();
        Assert.That(
            SystemBuilder.Build(program).Locations.Select(location => location.Block),
            Is.EqualTo([0, program.Procedures[0].Entry, program.Procedures[0].Exit])
        );
    }

    [Test]
    public void ALongElseIfChainStaysLinear()
    {
        const int Arms = 5000;
        var sketch = new ProgramSketch();
        var (command, state) = (sketch.Integer("command"), Enumerable.Range(0, 8).Select(_ => sketch.Integer("state")).ToArray());
        sketch.While(sketch.Terms.True, () =>
        {
            var join = sketch.NewBlock();
            sketch.Havoc(command);
            for (var arm = 0; arm < Arms; arm++)
            {
                var next = sketch.NewBlock();
                sketch.JumpIf(!command.Equal(arm), next);
                sketch.JumpIf(state[arm % 7].SignedLess(state[7]), next);
                sketch.Set(state[arm % 8], state[arm % 5] + arm);
                sketch.Jump(join);
                sketch.Here = next;
            }

            sketch.Jump(join);
            sketch.Here = join;
            sketch.Assert(!state[0].Equal(state[1] + 1));
        });
        var system = SystemBuilder.Build(Optimizer.Optimize(sketch.ToProgram()));
        Assert.That(system.Locations[1].Exits.Single().Guard.IsTrue);
        Assert.That(sketch.Terms.TermCount, Is.LessThan(100 * Arms));
    }

    [Test]
    public void ASwitchWhoseArmsAssignTheirOwnVariablesCostsOneChoiceEach()
    {
        const int Arms = 200;
        var sketch = new ProgramSketch();
        var (index, cells) = (sketch.Integer("index"), Enumerable.Range(0, Arms).Select(_ => sketch.Integer("cell")).ToArray());
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(sketch.Terms.All(cells.Select(cell => cell.SignedLess(cell.Like(9)))));
            sketch.Havoc(index);
            sketch.Switch([.. cells.Select((cell, i) => (index.Equal(i), (Action)(() => sketch.Set(cell, cell + 1))))]);
        });
        var step = SystemBuilder.Build(sketch.ToProgram()).Locations[1].Exits.Single();
        Assert.That(step.Values, Has.Count.EqualTo(Arms));
        Assert.That(sketch.Terms.TermCount, Is.LessThan(40 * Arms));
    }

    /// <summary>
    /// A random run of the system: for each step the values of its variables and inputs, and the site where it fails.
    /// </summary>
    private static (List<StepValues> Steps, CheckSite? Site) Simulate(TransitionSystem system, RandomValues random, int mostSteps)
    {
        var steps = new List<StepValues>();
        var (location, values) = (system.Locations[0], new Dictionary<Variable, Term>());
        while (true)
        {
            foreach (var input in location.Inputs)
            {
                values.Add(input.Variable, random.Ground(system.Terms, input.Variable.Sort));
            }

            var known = values;
            var evaluate = new Substitution(variable => known[variable]).Apply;
            var site = location.Failures.FirstOrDefault(failure => evaluate(failure.Condition).IsTrue).Site;
            var exit = location.Exits.SingleOrDefault(exit => evaluate(exit.Guard).IsTrue);
            steps.Add(new(location, values, exit is null ? null : system.Locations[exit.Target].Block));
            if (site is not null || exit is null || steps.Count == mostSteps)
            {
                return (steps, site);
            }

            location = system.Locations[exit.Target];
            values = location.Variables.Zip(exit.Values.Select(evaluate)).ToDictionary();
        }
    }

    /// <summary>Runs the program alongside, with any values for the inputs that the steps do not read.</summary>
    private static void Follow(
        TransitionSystem system,
        List<StepValues> steps,
        CheckSite? site,
        RandomValues random,
        string message
    )
    {
        var (interpreter, starts) = (
            new Interpreter(system.Program),
            system.Locations.Select(location => location.Block).ToHashSet()
        );
        foreach (var (location, values, next) in steps)
        {
            Assert.That(
                location.Variables.All(variable =>
                    values[variable] is not Constant value || interpreter.Read(variable) == value.Value
                ),
                message
            );
            var (inputs, outcome) = (new GivenInputs(values, random), StepOutcome.Continued);
            while ((outcome = interpreter.Step(inputs)) == StepOutcome.Continued && !starts.Contains(interpreter.Block)) { }

            Assert.That(
                outcome == StepOutcome.Failed || (outcome == StepOutcome.Continued ? interpreter.Block : null) == next,
                message
            );
        }

        Assert.That(interpreter.FailedCheck?.Site, Is.SameAs(site), message);
    }

    private sealed record StepValues(Location Location, Dictionary<Variable, Term> Values, int? NextBlock);

    private sealed class GivenInputs(Dictionary<Variable, Term> values, RandomValues others) : IInputSource
    {
        public UInt128 NextScalar(Input input) =>
            values.TryGetValue(input.Variable, out var value) ? (UInt128)((Constant)value).Value : others.NextScalar(input);

        public InputArray NextArray(Input input) =>
            values.TryGetValue(input.Variable, out var value) ? InputArray.Of(value) : others.NextArray(input);
    }
}
