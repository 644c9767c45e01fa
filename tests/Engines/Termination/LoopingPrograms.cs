using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Engines.Termination;

/// <summary>
/// Programs with few enough states to list them: nested and irreducible loops, a procedure, assumptions and checks.
/// </summary>
internal sealed class LoopingPrograms
{
    private const int Width = 3;

    private readonly Random random;
    private readonly ProgramSketch sketch = new();
    private readonly List<int> labels = [];
    private readonly Action? call;

    public LoopingPrograms(int seed)
    {
        random = new Random(seed);
        Variables = [.. "abc".Select(name => sketch.Terms.Variable($"{name}", Width))];
        call = random.Next(3) == 0 ? sketch.Define(() => Construct(1)) : null;
        labels.Clear();
        sketch.Havoc(Variables[0]);
        sketch.Havoc(Variables[1]);
        Loop(random.Next(1, 3));
        Construct(1);
        Program = sketch.ToProgram() with { MustEnd = true };
    }

    public IReadOnlyList<Variable> Variables { get; }

    public Program Program { get; }

    private void Loop(int depth)
    {
        var counter = Variable();
        sketch.While(random.Next(3) == 0 ? Condition() : counter.Less(Operand(), signed: random.Next(2) == 0), () =>
        {
            Construct(depth);
            sketch.Set(counter, counter + (random.Next(4) == 0 ? Operand() : counter.Like(1)));
        });
    }

    private void Construct(int depth)
    {
        switch (random.Next(depth == 0 ? 4 : 0, 12))
        {
            case 0 or 1:
                Loop(depth - 1);
                break;
            case 2 or 3:
                sketch.If(Condition(), () => Construct(depth - 1), () => Construct(depth - 1));
                break;
            case 4:
                sketch.Havoc(Variable());
                break;
            case 5:
                sketch.Do(new Assume(Condition()));
                break;
            case 6 when random.Next(2) == 0:
                var kind = random.Next(2) == 0 ? CheckKind.Assertion : CheckKind.Unsupported;
                sketch.Do(new Check(sketch.NewSite(kind), Condition() | Condition()));
                break;
            case 7 when labels.Count > 0:
                sketch.JumpIf(Condition(), labels[random.Next(labels.Count)]);
                break;
            case 8 when call is not null:
                call();
                break;
            default:
                labels.Add(sketch.Here);
                sketch.Set(Variable(), Variable().Apply(random.Next(4) == 0 ? Op.Xor : Op.Add, Operand()));
                break;
        }
    }

    private Variable Variable() => Variables[random.Next(Variables.Count)];

    private Term Operand() => random.Next(2) == 0 ? Variable() : sketch.Terms.Constant(Width, random.Next(8));

    private Term Condition() =>
        random.Next(3) == 0 ? !Variable().Equal(Operand()) : Variable().Less(Operand(), signed: random.Next(2) == 0);
}
