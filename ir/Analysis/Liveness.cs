using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Analysis;

/// <summary>
/// The variables that may be read before they are next assigned. Sweeps in post-order carry a use to all that precedes it in
/// one pass, and over one more back edge in each further pass. Neighbouring blocks share most of their sets.
/// </summary>
public sealed class Liveness
{
    /// <summary>
    /// A delay line gains one live variable a sweep. After this many, all that can ever matter is taken at once.
    /// </summary>
    private const int ExactSweeps = 4;

    private readonly Program program;
    private readonly FreeVariables free = new();
    private readonly VariableSet[] liveIn;

    private Liveness(Program program, bool deadAssignmentsRead)
    {
        this.program = program;
        liveIn = new VariableSet[program.Blocks.Count];
        var predecessors = ControlFlow.Predecessors(program);
        var order = ControlFlow.PostOrder(program);
        var settled = new bool[liveIn.Length];
        var needed = default(VariableSet);
        for (var (changed, sweeps) = (true, 0); changed; sweeps++)
        {
            changed = false;
            if (sweeps == ExactSweeps && !deadAssignmentsRead)
            {
                needed = NeededAnywhere();
                Array.Clear(settled);
            }

            foreach (var block in order)
            {
                if (settled[block])
                {
                    continue;
                }

                settled[block] = true;

                // Sets only grow. Those of two sweeps share little, so comparing them would cost their whole size.
                var before = liveIn[block].Count;
                liveIn[block] = Transfer(block, deadAssignmentsRead, needed);
                if (liveIn[block].Count > before)
                {
                    changed = true;
                    foreach (var predecessor in predecessors[block])
                    {
                        settled[predecessor] = false;
                    }
                }
            }
        }
    }

    /// <summary>Every term of every statement, assignment and guard counts as a use. Inputs are never live.</summary>
    public static Liveness Of(Program program) => new(program, deadAssignmentsRead: true);

    /// <summary>An assignment is a use only where its target is live, so a variable that feeds only itself is dead.</summary>
    public static Liveness Strong(Program program) => new(program, deadAssignmentsRead: false);

    /// <summary>By ordinal. The list is made anew on each call.</summary>
    public IReadOnlyList<Variable> LiveIn(int block) => free.Members(liveIn[block]);

    public bool IsLiveIn(int block, Variable variable) => liveIn[block].Contains(variable);

    internal VariableSet LiveOut(int block)
    {
        var live = default(VariableSet);
        var edges = program.Blocks[block].Edges;
        for (var i = 0; i < edges.Count; i++)
        {
            live = live.Union(liveIn[edges[i].Target]);
        }

        return live;
    }

    /// <summary>What is live somewhere, with all that flows into it.</summary>
    private VariableSet NeededAnywhere()
    {
        var values = program.Blocks.SelectMany(block => block.Assignments).ToLookup(entry => entry.Target, entry => entry.Value);
        var needed = liveIn.Aggregate(default(VariableSet), (all, live) => all.Union(live));
        var (pending, seen) = (new Stack<Variable>(free.Members(needed)), new HashSet<Term>());
        while (pending.TryPop(out var variable))
        {
            needed = needed.With(variable);
            foreach (var source in Traversal.PostOrder(values[variable], seen).OfType<Variable>())
            {
                pending.Push(source);
            }
        }

        return needed;
    }

    private VariableSet Transfer(int index, bool deadAssignmentsRead, VariableSet needed)
    {
        var block = program.Blocks[index];
        var (live, read) = (LiveOut(index), default(VariableSet));
        for (var i = 0; i < block.Assignments.Count; i++)
        {
            var (target, value) = block.Assignments[i];
            var isRead = deadAssignmentsRead || live.Contains(target) || needed.Contains(target);
            read = isRead ? read.Union(free.Of(value)) : read;
            live = live.Without(target);
        }

        for (var i = 0; i < block.Statements.Count; i++)
        {
            var terms = block.Statements[i].Terms();
            for (var j = 0; j < terms.Count; j++)
            {
                read = read.Union(free.Of(terms[j]));
            }
        }

        for (var i = 0; i < block.Edges.Count; i++)
        {
            read = read.Union(free.Of(block.Edges[i].Guard));
        }

        for (var i = 0; i < block.Inputs.Count; i++)
        {
            read = read.Without(block.Inputs[i].Variable);
        }

        return live.Union(read);
    }
}
