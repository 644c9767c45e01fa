using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Ir.Generators;

/// <summary>
/// Small programs with all that a front end makes: counted, open and irreducible loops, switches, a procedure, an array, floats,
/// and every kind of statement. Values are a few bits wide, so that random runs take both sides of a branch.
/// </summary>
internal sealed class RandomPrograms
{
    private const int Width = 5;

    private readonly Random random;
    private readonly ProgramSketch sketch = new();
    private readonly Variable[] integers;
    private readonly Variable real;
    private readonly Variable array;
    private readonly List<int> labels = [];
    private readonly Action? call;

    private RandomPrograms(int seed)
    {
        random = new Random(seed);
        integers = [.. "abcd".Select(name => sketch.Terms.Variable($"{name}", Width))];
        real = sketch.Terms.Variable("real", 32);
        array = sketch.Terms.Variable("array", new Sort(Width, Width));
        call = random.Next(3) == 0 ? sketch.Define(() => Sequence(1)) : null;
        labels.Clear();
    }

    public static Program Generate(int seed)
    {
        var generator = new RandomPrograms(seed);
        generator.sketch.Havoc(generator.integers[0]);
        generator.Sequence(3);
        generator.sketch.Assert(generator.Condition(1));
        return generator.sketch.ToProgram();
    }

    private void Sequence(int depth)
    {
        for (var i = random.Next(1, 4); i > 0; i--)
        {
            Construct(depth);
        }
    }

    private void Construct(int depth)
    {
        Action body = () => Sequence(depth - 1);
        switch (depth == 0 ? -1 : random.Next(10))
        {
            case 0 or 1:
                sketch.If(Condition(1), body, body);
                break;
            case 2:
                var selector = Integer(1);
                sketch.Switch(
                    (selector.Equal(0), body),
                    (selector.Equal(1), body),
                    (!selector.Equal(0) & !selector.Equal(1), body)
                );
                break;
            case 3 or 4:
                sketch.Repeat(random.Next(2) == 0 ? Pick(integers) : sketch.Terms.Variable("i", Width), random.Next(5), body);
                break;
            case 5:
                sketch.While(Condition(1), body);
                break;
            case 6 when labels.Count > 0:
                sketch.JumpIf(Condition(1), Pick(labels));
                break;
            case 7 when call is not null:
                call();
                break;
            case 8:
                var skip = sketch.NewBlock();
                sketch.JumpIf(Condition(0), skip);
                sketch.JumpIf(Condition(0), skip);
                body();
                sketch.Jump(skip);
                sketch.Here = skip;
                break;
            default:
                labels.Add(sketch.Here);
                sketch.Add(PlainBlock());
                break;
        }
    }

    private Block PlainBlock()
    {
        var assignments = integers.Where(_ => random.Next(3) == 0).Select(target => new Assignment(target, Integer(2))).ToList();
        var statements = Enumerable.Range(0, random.Next(3)).Select(_ => Statement()).ToList();
        if (random.Next(3) == 0)
        {
            assignments.Add(random.Next(2) == 0 ? new(real, Real(2)) : new(array, array.Store(Integer(1), Integer(1))));
        }

        var target = Pick<Variable>([.. integers, real, array]);
        if (random.Next(2) == 0)
        {
            return new Block([], statements, assignments, []);
        }

        var input = new Input(sketch.Terms.Variable("input", target.Sort), target == real ? InputKind.Float : InputKind.Integer);
        assignments.RemoveAll(assignment => assignment.Target == target);
        if (target != real && target != array && random.Next(3) == 0)
        {
            statements.Add(new Assume(input.Variable.UnsignedAtMost(Integer(0) | target.Like(7))));
        }

        return new Block([input], statements, [.. assignments, new(target, input.Variable)], []);
    }

    private Statement Statement() =>
        random.Next(8) switch
        {
            0 => new Assume(Condition(1) | Condition(1)),
            1 => new Hint(Condition(0)),
            2 => new Note(NoteKind.Assignment, sketch.NewSite().Position, new Remark([Integer(1)], values => $"{values[0]}")),
            3 => new Check(sketch.NewSite(CheckKind.Overflow), !Pick(integers).Test(Op.SignedAddOverflows, Integer(0))),
            4 => new Check(sketch.NewSite(CheckKind.Unsupported), Condition(0) | Condition(0) | Condition(0)),
            _ => new Check(sketch.NewSite(), !Pick(integers).Equal(random.Next(1, 32)) | Condition(0)),
        };

    private Term Condition(int depth) =>
        random.Next(depth == 0 ? 5 : 8) switch
        {
            0 => Pick(integers).Equal(Integer(depth)),
            1 => !Pick(integers).Equal(Integer(depth)),
            2 or 3 => Pick(integers).Less(Integer(depth), signed: random.Next(2) == 0),
            4 => real.Test(Pick([Op.FloatLess, Op.FloatLessOrEqual, Op.FloatEqual]), Real(depth)),
            5 => Condition(depth - 1) & Condition(depth - 1),
            6 => Condition(depth - 1) | Condition(depth - 1),
            _ => !Condition(depth - 1),
        };

    private Term Integer(int depth) =>
        random.Next(depth == 0 ? 2 : 10) switch
        {
            0 => Pick(integers),
            1 => sketch.Terms.Constant(Width, random.Next(-2, 8)),
            2 or 3 => Pick(integers) + random.Next(-1, 4),
            4 => Condition(depth - 1).Ite(Integer(depth - 1), Integer(depth - 1)),
            5 => array.Select(Integer(depth - 1)),
            6 => Real(depth - 1).Convert(Op.FloatToSigned, Width),
            _ => Integer(depth - 1).Apply((Op)random.Next((int)Op.And, (int)Op.Concat), Integer(depth - 1)),
        };

    private Term Real(int depth) =>
        random.Next(depth == 0 ? 2 : 6) switch
        {
            0 => real,
            1 => real.Like(Floats.FromDouble(random.Next(-4, 8) / 2.0, 32)),
            2 => Integer(depth - 1).Convert(Op.FloatFromSigned, 32),
            3 => Condition(depth - 1).Ite(Real(depth - 1), Real(depth - 1)),
            _ => Real(depth - 1).Apply(Pick([Op.FloatAdd, Op.FloatMultiply, Op.FloatDivide]), Real(depth - 1)),
        };

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
