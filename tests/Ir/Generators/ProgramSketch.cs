using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Ir.Generators;

/// <summary>Writes a program in structured style. Each statement is a block that leads on to the next one.</summary>
internal sealed class ProgramSketch
{
    private readonly List<Block> blocks = [Block.Empty];
    private readonly List<Procedure> procedures = [];

    public TermFactory Terms { get; } = new();

    /// <summary>The block that the next statement fills.</summary>
    public int Here { get; set; }

    public int NewBlock()
    {
        blocks.Add(Block.Empty);
        return blocks.Count - 1;
    }

    public Variable Integer(string name) => Terms.Variable(name, 32);

    public CheckSite NewSite(CheckKind kind = CheckKind.Assertion) =>
        new(kind, "", new SourcePosition("sketch.c", Here + 1, 0, "main"));

    /// <summary>Fills the current block. One without edges of its own leads to a new block.</summary>
    public void Add(Block block)
    {
        var (here, next) = (Here, NewBlock());
        blocks[here] = block.Edges.Count == 0 ? block with { Edges = [new(Terms.True, next)] } : block;
        Here = next;
    }

    public void Do(Statement statement) => Add(new([], [statement], [], []));

    public void Assert(Term condition) => Do(new Check(NewSite(), condition));

    public void Set(Variable target, Term value) => Add(new([], [], [new(target, value)], []));

    public void Havoc(Variable target)
    {
        var input = new Input(Terms.Variable("input", target.Sort), InputKind.Integer);
        Add(new([input], [], [new(target, input.Variable)], []));
    }

    public void Jump(int target) => blocks[Here] = new([], [], [], [new(Terms.True, target)]);

    /// <summary>The guards must exclude each other.</summary>
    public void Switch(params (Term Guard, Action Body)[] arms)
    {
        var (fork, join, starts) = (Here, NewBlock(), arms.Select(_ => NewBlock()).ToList());
        blocks[fork] = new([], [], [], [.. arms.Select((arm, i) => new Edge(arm.Guard, starts[i]))]);
        foreach (var (arm, start) in arms.Zip(starts))
        {
            Here = start;
            arm.Body();
            Jump(join);
        }

        Here = join;
    }

    public void If(Term condition, Action then, Action? otherwise = null) =>
        Switch((condition, then), (!condition, otherwise ?? (() => { })));

    /// <summary>Jumps where the condition holds, and goes on otherwise.</summary>
    public void JumpIf(Term condition, int target)
    {
        var (here, next) = (Here, NewBlock());
        blocks[here] = new([], [], [], [new(condition, target), new(!condition, next)]);
        Here = next;
    }

    /// <summary>Returns the head.</summary>
    public int While(Term condition, Action body)
    {
        var (head, after) = (NewBlock(), NewBlock());
        Jump(head);
        Here = head;
        JumpIf(!condition, after);
        body();
        Jump(head);
        Here = after;
        return head;
    }

    public int Repeat(Variable counter, int times, Action body)
    {
        Set(counter, counter.Like(0));
        return While(counter.SignedLess(counter.Like(times)), () =>
        {
            body();
            Set(counter, counter + 1);
        });
    }

    /// <summary>Returns the action that writes a call.</summary>
    public Action Define(Action body)
    {
        var (resume, entry, caller, calls) = (Here, NewBlock(), Terms.Variable("caller", 8), new List<CallSite>());
        Here = entry;
        Add(Block.Empty);
        body();
        var exit = Here;
        procedures.Add(new Procedure("f", entry, exit, caller, false, calls));
        Here = resume;
        return () =>
        {
            var call = Here;
            Add(new([], [], [new(caller, caller.Like(calls.Count))], [new(Terms.True, entry)]));
            blocks[exit] = blocks[exit] with { Edges = [.. blocks[exit].Edges, new(caller.Equal(calls.Count), Here)] };
            calls.Add(new CallSite(call, Here));
            Add(Block.Empty);
        };
    }

    public Program ToProgram() => new(Terms, [.. blocks]) { Procedures = procedures };
}
