using Kinduct.Ir;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// A lowered side, cut open where its phases end so that it can be wired into a larger graph. Shared procedures become plain
/// blocks, which they are apart from their names.
/// </summary>
internal sealed class Side
{
    private readonly Block[] blocks;
    private readonly Phases[] phases;
    private readonly int finish;

    public Side(string name, Program program, SideHarness harness, SharedInputs shared, bool checksMemory)
    {
        (Name, Program, Harness, blocks) = (name, program, harness, [.. program.Blocks]);
        ChecksMemory = checksMemory;
        Stopped = program.Terms.Variable($"{name} has stopped", 1);
        (Head, finish) = (Marked(harness.StepMark), Marked(harness.OutputMark));
        if (finish < 0)
        {
            throw new InputException(
                $"{harness.Entry}: no call of {harness.Entry.Function}() returns, so there is nothing to compare"
            );
        }

        phases = new Phases[blocks.Length];
        Spread(0, Phases.Start);
        Spread(Head, Phases.Step);
        var loops = LoopNest.Of(blocks.Length, index => index == 0 && Head >= 0 ? Successors(0).Append(Head) : Successors(index));
        var sharing = new InputSharing(shared, name);
        for (var i = 0; i < blocks.Length; i++)
        {
            var isInLoop = loops.IsReachable(i) && loops.Innermost(i) != LoopNest.None;
            HasLoops |= isInLoop;
            blocks[i] =
                phases[i] == Phases.None ? Block.Empty : sharing.Rewrite(blocks[i], phases[i], isInLoop, isFirstBlock: i == 0);
        }

        MapStatements(statement =>
            !checksMemory && statement is Check { Site.Kind: CheckKind.Deref } check
                ? check with
                {
                    Site = new(
                        CheckKind.Unsupported,
                        "an invalid access (a pointer parameter points to one element)",
                        check.Site.Position
                    ),
                }
                : statement
        );
    }

    public string Name { get; }

    public Program Program { get; }

    public SideHarness Harness { get; }

    /// <summary>Set once the side has aborted or exited.</summary>
    public Variable Stopped { get; }

    /// <summary>The block in which a step starts, or -1 for a single call.</summary>
    public int Head { get; }

    public int BlockCount => blocks.Length;

    public bool HasLoops { get; }

    public bool ChecksMemory { get; }

    public bool MayStop =>
        blocks.Index().Any(entry => Stops(entry.Index) && entry.Item.Statements is not [.., Check { Condition.IsFalse: true }]);

    public IEnumerable<Supply> Supplies =>
        blocks.SelectMany(block => block.Statements).OfType<Note>().Select(note => note.Supply).OfType<Supply>();

    /// <summary>A variable that gets the observation's value whenever a call returns.</summary>
    public Variable[] Hold(IReadOnlyList<int> observations)
    {
        var values = blocks[finish].Statements.OfType<Tick>().Last().Atoms;
        var held = observations
            .Select(i => new Assignment(Program.Terms.Variable(Harness.Observations[i].Name, values[i].Sort), values[i]))
            .ToList();
        blocks[finish] = blocks[finish] with { Assignments = [.. blocks[finish].Assignments, .. held] };
        return [.. held.Select(assignment => assignment.Target)];
    }

    public void MapBlocks(Func<Block, Phases, Block> map)
    {
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] = map(blocks[i], phases[i]);
        }
    }

    /// <summary>Null removes a statement.</summary>
    public void MapStatements(Func<Statement, Statement?> map) =>
        MapBlocks((block, _) => block with { Statements = [.. block.Statements.Select(map).OfType<Statement>()] });

    /// <summary>Its blocks, numbered from the offset, with the ends of the two phases leading to the given blocks.</summary>
    public IEnumerable<Block> Wired(int offset, int afterStart, int afterStep, Variable isStepping) =>
        blocks.Select(
            (block, index) =>
            {
                var always = Program.Terms.True;
                var next = index == finish && Head >= 0 ? afterStep : afterStart;
                return !Stops(index)
                    ? block with
                    {
                        Edges =
                            index == finish
                                ? [new Edge(always, next)]
                                :
                                [
                                    .. block.Edges.Select(edge =>
                                        edge with
                                        {
                                            Target = edge.Target == Head ? next : edge.Target + offset,
                                        }
                                    ),
                                ],
                    }
                    : block with
                    {
                        Assignments = [.. block.Assignments, new Assignment(Stopped, always)],
                        Edges = phases[index] switch
                        {
                            Phases.Start => [new Edge(always, afterStart)],
                            Phases.Step => [new Edge(always, afterStep)],
                            _ => [new Edge(isStepping, afterStep), new Edge(!isStepping, afterStart)],
                        },
                    };
            }
        );

    private bool Stops(int index) => index != finish && phases[index] != Phases.None && blocks[index].Edges.Count == 0;

    private int Marked(SourcePosition mark) =>
        Array.FindIndex(blocks, block => block.Statements.OfType<Tick>().Any(tick => ReferenceEquals(tick.Position, mark)));

    private IEnumerable<int> Successors(int index) => blocks[index].Edges.Select(edge => edge.Target).Where(next => next != Head);

    private void Spread(int first, Phases phase)
    {
        var pending = new Stack<int>(first < 0 ? [] : [first]);
        while (pending.TryPop(out var index))
        {
            if (!phases[index].HasFlag(phase))
            {
                phases[index] |= phase;
                Successors(index).ToList().ForEach(pending.Push);
            }
        }
    }
}
