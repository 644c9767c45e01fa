using Kinduct.Ir.Analysis;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Acceleration;

/// <summary>What in a program can bear on a failure. A jump has to get that right, and nothing else.</summary>
internal sealed class Relevance
{
    private readonly Liveness needed;
    private readonly Lazy<Liveness> shown;
    private readonly Dictionary<int, IReadOnlyList<Variable>> neededAt = [];
    private readonly bool?[] readsInput;

    public Relevance(Program program)
    {
        Sliced = Slicing.Apply(program);
        needed = Liveness.Strong(Sliced);
        shown = new(() => Liveness.Strong(program));
        readsInput = new bool?[program.Blocks.Count];
    }

    /// <summary>It has the program's block numbers.</summary>
    public Program Sliced { get; }

    public bool LeadsToCheck(int block) => !ReferenceEquals(Sliced.Blocks[block], Block.Empty);

    public IReadOnlyList<Variable> NeededAt(int block) =>
        neededAt.TryGetValue(block, out var variables) ? variables : neededAt[block] = needed.LiveIn(block);

    /// <summary>The variables that only a trace may still read.</summary>
    public IEnumerable<Variable> OnlyShownAt(int block) =>
        shown.Value.LiveIn(block).Where(variable => !IsNeededAt(block, variable));

    public bool IsNeededAt(int block, Variable variable) => needed.IsLiveIn(block, variable);

    public bool ReadsInput(int block) => readsInput[block] ??= ReadsInput(Sliced.Blocks[block]);

    private static bool ReadsInput(Block block) =>
        block.Inputs.Count > 0
        && Traversal
            .Variables([
                .. block.Statements.SelectMany(statement => statement.Terms()),
                .. block.Assignments.Select(assignment => assignment.Value),
                .. block.Edges.Select(edge => edge.Guard),
            ])
            .Intersect(block.Inputs.Select(input => input.Variable))
            .Any();
}
