using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// A program whose time points are states. Each tick stores its atoms and goes to a block of its own, and a run that ends goes
/// to a loop that does nothing, so that a run is finite only where it is cut off. The optimizer is not run: it keeps failures,
/// but may take a run that is cut off for one that ends.
/// </summary>
internal sealed class MarkedProgram
{
    private readonly Dictionary<int, SourcePosition> ticks = [];

    public MarkedProgram(Program lowered, int atomCount)
    {
        var (terms, count) = (lowered.Terms, lowered.Blocks.Count);
        Atoms = [.. Enumerable.Range(0, atomCount).Select(number => terms.Variable($"atom{number}", 1))];
        AtomSites = [.. Atoms.Select(atom => new CheckSite(CheckKind.Ctl, atom.Name, new SourcePosition("", 0, 0, "")))];
        End = count;
        List<Block> blocks = [.. CheckSelection.Keep(lowered, site => site.Kind == CheckKind.Unsupported).Blocks, JumpTo(End)];
        var returning = lowered.Procedures.Select(procedure => procedure.Exit).ToHashSet();
        for (var index = 0; index < count; index++)
        {
            var block = blocks[index];
            if (block.Statements.OfType<Tick>().FirstOrDefault() is { } tick)
            {
                blocks[index] = Mark(block, tick);
            }
            else if (!returning.Contains(index) && !terms.Any(block.Edges.Select(edge => edge.Guard)) is { IsFalse: false } ends)
            {
                blocks[index] = block with { Edges = [.. block.Edges, new Edge(ends, End)] };
            }
        }

        Program = lowered with { Blocks = blocks, MustEnd = false };

        Block JumpTo(int target) => Block.Empty with { Edges = [new Edge(terms.True, target)] };

        Block Mark(Block block, Tick tick)
        {
            // A block draws all its inputs at once. One that is drawn after the tick would be settled before it.
            if (!ReferenceEquals(block.Statements[^1], tick) || block.Edges is not [{ Guard.IsTrue: true } edge])
            {
                throw new InvalidOperationException("a time point does not end its block");
            }

            ticks[blocks.Count] = tick.Position;
            blocks.Add(JumpTo(edge.Target));
            return block with
            {
                Assignments = [.. block.Assignments, .. Atoms.Select((atom, number) => new Assignment(atom, tick.Atoms[number]))],
                Edges = [edge with { Target = blocks.Count - 1 }],
            };
        }
    }

    /// <summary>For replays. Its only checks are those for unsupported constructs.</summary>
    public Program Program { get; }

    /// <summary>The truth of each atom at the latest time point.</summary>
    public IReadOnlyList<Variable> Atoms { get; }

    /// <summary>In the system, the site of an atom fails at the time points where the atom holds.</summary>
    public IReadOnlyList<CheckSite> AtomSites { get; }

    /// <summary>The blocks that runs are about to enter at their time points, each with the place of its tick.</summary>
    public IReadOnlyDictionary<int, SourcePosition> Ticks => ticks;

    /// <summary>The block in which a run that has ended stays.</summary>
    public int End { get; }

    /// <summary>
    /// An edge to itself that is never taken makes each time point a location, and checks keep the atoms from slicing.
    /// </summary>
    public TransitionSystem ToSystem(BlockSize size)
    {
        List<Block> blocks = [.. Program.Blocks];
        foreach (var index in ticks.Keys)
        {
            blocks[index] = blocks[index] with
            {
                Statements = [.. AtomSites.Zip(Atoms, (site, atom) => new Check(site, !atom))],
                Edges = [.. blocks[index].Edges, new Edge(Program.Terms.False, index)],
            };
        }

        return SystemBuilder.Build(Program with { Blocks = blocks }, size);
    }
}
