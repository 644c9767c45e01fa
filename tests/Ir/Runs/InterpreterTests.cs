using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Ir.Runs;

internal sealed class InterpreterTests
{
    private static RunReader NoInputs => new(new Run(new Dictionary<Input, IReadOnlyList<Draws>>()));

    [TestCaseSource(typeof(OperatorShapes), nameof(OperatorShapes.Operators))]
    public void AgreesWithSubstitution(Op op)
    {
        var (random, terms) = (new Random((int)op), new TermFactory());
        var values = new RandomValues(random);
        for (var shape = 0; shape < 80; shape++)
        {
            var term = OperatorShapes.Of(op, terms, random);
            var result = terms.Variable("result", term.Sort);
            var interpreter = new Interpreter(new Program(terms, [new Block([], [], [new(result, term)], [])]));
            for (var round = 0; round < 40; round++)
            {
                var operands = term
                    .Arguments.ToArray()
                    .Cast<Variable>()
                    .ToDictionary(
                        operand => operand,
                        Term (operand) =>
                            operand.Like(
                                OperatorShapes.ReadsFloats(op) ? values.Float(operand.Width) : values.Bits(operand.Width)
                            )
                    );
                interpreter.Reset();
                foreach (var (operand, value) in operands)
                {
                    interpreter.Write(operand, ((Constant)value).Value);
                }

                interpreter.Step(NoInputs);
                Assert.That(interpreter.Read(result) == ((Constant)new Substitution(operands).Apply(term)).Value, () =>
                    $"{term} of {term.Width} bits on {string.Join(", ", operands.Values)} gave {interpreter.Read(result)}"
                );
            }
        }
    }

    [Test]
    public void StepsAndSnapshotsAgreeWithSubstitution()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (program, random) = (RandomPrograms.Generate(seed), new Random(seed));
            var (interpreter, state) = (new Interpreter(program), new Dictionary<Variable, Term>());
            var saved = new List<(Snapshot Snapshot, Dictionary<Variable, Term> State)>();
            for (var step = 0; step < 100; step++)
            {
                saved.Add((interpreter.Save(), new(state)));
                var block = program.Blocks[interpreter.Block];
                var inputs = block.Inputs.ToDictionary(
                    input => input.Variable,
                    input => new RandomValues(random).Ground(program.Terms, input.Variable.Sort)
                );
                var before = saved[^1].State;
                var evaluate = new Substitution(variable =>
                    inputs.GetValueOrDefault(variable) ?? before.GetValueOrDefault(variable) ?? program.Terms.Zero(variable.Sort)
                ).Apply;
                var stop = block.Statements.FirstOrDefault(statement =>
                    statement is Assume or Check && evaluate(statement.Terms()[0]).IsFalse
                );
                var taken = block
                    .Edges.Where(edge => evaluate(edge.Guard).IsTrue)
                    .Select(edge => edge.Target)
                    .DefaultIfEmpty(Interpreter.NoBlock)
                    .Single();
                var outcome = interpreter.Step(
                    new RunReader(new Run(block.Inputs.ToDictionary(input => input, input => Queue(inputs[input.Variable]))))
                );
                Assert.That(
                    (outcome, interpreter.Block),
                    Is.EqualTo(
                        stop switch
                        {
                            null => (taken == Interpreter.NoBlock ? StepOutcome.Ended : StepOutcome.Continued, taken),
                            _ => (stop is Check ? StepOutcome.Failed : StepOutcome.Discarded, saved[^1].Snapshot.Block),
                        }
                    )
                );
                foreach (var (target, value) in stop is null ? block.Assignments : [])
                {
                    state[target] = evaluate(value);
                }

                Assert.That(state.All(entry => Holds(interpreter, entry.Key, entry.Value)), $"seed {seed}");
                if (outcome != StepOutcome.Continued)
                {
                    var (snapshot, earlier) = saved[random.Next(saved.Count)];
                    interpreter.Restore(snapshot);
                    state = new(earlier);
                }
            }
        }

        static IReadOnlyList<Draws> Queue(Term value) =>
            [value is Constant constant ? new((UInt128)constant.Value, null, 1) : new(0, InputArray.Of(value), 1)];

        static bool Holds(Interpreter interpreter, Variable variable, Term value) =>
            value is Constant constant
                ? interpreter.Read(variable) == constant.Value
                : InputArray.Of(value) is var cells
                    && Enumerable.Range(0, 32).All(i => interpreter.Read(variable, (uint)i) == cells[(uint)i]);
    }

    [Test]
    public void CopiesAndReachabilityAgreeWithPlainArrays()
    {
        const int Cells = 1024;
        var random = new Random(3);
        for (var round = 0; round < 200; round++)
        {
            var sketch = new ProgramSketch();
            Variable[] arrays = [sketch.Terms.Variable("links", new Sort(6, 10)), sketch.Terms.Variable("other", new Sort(6, 9))];
            int[][] models = [new int[Cells], new int[Cells / 2]];
            for (var step = 0; step < 40; step++)
            {
                var (to, from, value) = (random.Next(2), random.Next(2), random.Next(64));
                var (start, sourceStart) = (random.Next(models[to].Length), random.Next(models[from].Length));
                var (array, source) = (arrays[to], models[from].ToArray());
                var count = random.Next(5) == 0 ? random.Next(models[to].Length) : 0;
                var index = sketch.Terms.Constant(array.Sort.IndexWidth, start);
                sketch.Set(
                    array,
                    count == 0
                        ? array.Store(index, sketch.Terms.Constant(6, value))
                        : array.Copy(
                            index,
                            index.Like(count),
                            arrays[from],
                            sketch.Terms.Constant(arrays[from].Sort.IndexWidth, sourceStart)
                        )
                );
                for (var i = 0; i < Math.Max(count, 1); i++)
                {
                    models[to][(start + i) % models[to].Length] = count == 0 ? value : source[(sourceStart + i) % source.Length];
                }
            }

            var answers = Enumerable.Range(0, 64).Select(_ => sketch.Terms.Variable("reached", 1)).ToList();
            answers.ForEach(answer =>
                sketch.Set(
                    answer,
                    Build.Make(Op.Reachable, Sort.Boolean, sketch.Terms.Constant(6, answers.IndexOf(answer)), arrays[0])
                )
            );
            var interpreter = new Interpreter(sketch.ToProgram());
            interpreter.Run(NoInputs);
            var reached = Reachability.From([
                .. models[0].Select((value, index) => ((BigInteger)(index >> 4), (BigInteger)value)),
            ]);
            Assert.That(
                Enumerable.Range(0, Cells).Select(i => (int)interpreter.Read(arrays[0], (uint)i)).SequenceEqual(models[0])
            );
            Assert.That(
                answers.Select(answer => interpreter.Read(answer).IsOne),
                Is.EqualTo(Enumerable.Range(0, 64).Select(target => target % 2 == 0 || reached.Contains(target)))
            );
        }
    }

    [Test]
    public void ASnapshotOutlivesManyWrites()
    {
        var sketch = new ProgramSketch();
        var (array, i) = (sketch.Terms.Variable("array", new Sort(32, 3)), sketch.Integer("i"));
        sketch.Repeat(i, 10_000, () => sketch.Set(array, array.Store(i.Extract(0, 3), i)));
        var interpreter = new Interpreter(sketch.ToProgram());
        interpreter.Run(NoInputs, 100);
        var (snapshot, early, hash) = (interpreter.Save(), interpreter.Read(array, 7), interpreter.Hash([i]));
        interpreter.Run(NoInputs);
        Assert.That(((int)interpreter.Read(array, 7), interpreter.Hash([i]) == hash), Is.EqualTo((9999, false)));
        interpreter.Restore(snapshot);
        Assert.That((interpreter.Read(array, 7), interpreter.Hash([i])), Is.EqualTo((early, hash)));
    }

    [TestCase("pow", 64)]
    [TestCase("powf", 32)]
    public void AHostFunctionIsCalled(string name, int width)
    {
        var terms = new TermFactory();
        var function = new Input(terms.Variable(name, new Sort(width, 2 * width)), InputKind.Indeterminate)
        {
            HostFunction = name,
        };
        var result = terms.Variable("result", width);
        var arguments = result.Like(Floats.FromDouble(2, width)).Concat(result.Like(Floats.FromDouble(10, width)));
        var interpreter = new Interpreter(
            new Program(terms, [new Block([function], [], [new(result, function.Variable.Select(arguments))], [])])
        );
        interpreter.Step(NoInputs);
        Assert.That(Floats.ToDouble(interpreter.Read(result), width), Is.EqualTo(1024));
    }

    [Test]
    public void TheObserverHearsNotesAndDetails()
    {
        var (sketch, observer) = (new ProgramSketch(), new Transcript());
        var x = sketch.Integer("x");
        sketch.Repeat(x, 5, () =>
        {
            sketch.Do(new Note(NoteKind.Assignment, sketch.NewSite().Position, new Remark([x], values => $"x = {values[0]}")));
            sketch.Do(new Check(sketch.NewSite(), !x.Equal(1)) { Detail = new Remark([x + 7], values => $"got {values[0]}") });
        });
        Assert.That(new Interpreter(sketch.ToProgram(), observer).Run(NoInputs), Is.EqualTo(StepOutcome.Failed));
        Assert.That(string.Join("; ", observer.Lines), Is.EqualTo("x = 0; x = 1; got 8"));
    }

    [Test]
    public void ARecorderRollsBackToAnyMark()
    {
        var (random, terms) = (new Random(4), new TermFactory());
        Input[] inputs = [new(terms.Variable("a", 1), InputKind.Integer), new(terms.Variable("b", 2), InputKind.Integer)];
        var recorder = new RunRecorder(new RandomValues(random));
        var drawn = new List<(Input Input, UInt128 Value)>();
        var marks = new List<(int Mark, int Length)> { (recorder.Mark(), 0) };
        for (var round = 0; round < 1000; round++)
        {
            var input = inputs[random.Next(2)];
            drawn.Add((input, recorder.NextScalar(input)));
            if (random.Next(3) == 0)
            {
                marks.Add((recorder.Mark(), drawn.Count));
            }
            else if (random.Next(8) == 0)
            {
                marks = marks[..Math.Max(1, marks.Count - random.Next(3))];
                recorder.RollBack(marks[^1].Mark);
                drawn = drawn[..marks[^1].Length];
            }
        }

        var reader = new RunReader(recorder.ToRun());
        Assert.That(drawn.Select(draw => (draw.Input, reader.NextScalar(draw.Input))).ToList(), Is.EqualTo(drawn));
        Assert.That(recorder.ToRun().Queues.Values.Sum(queue => queue.Sum(draws => draws.Count)), Is.EqualTo(drawn.Count));
        Assert.That(reader.NextScalar(inputs[0]), Is.EqualTo(UInt128.Zero));
    }

    private sealed class Transcript : IRunObserver
    {
        public List<string> Lines { get; } = [];

        public void OnNote(Note note, IReadOnlyList<BigInteger> values) => Lines.Add(note.Remark.Render(values));

        public void OnFailure(Check check, IReadOnlyList<BigInteger> values) => Lines.Add(check.Detail!.Render(values));
    }
}
