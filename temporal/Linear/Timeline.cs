using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Temporal.Linear;

/// <summary>Where a program's runs tick, and where they can stop doing so.</summary>
internal static class Timeline
{
    public static bool Ticks(this Block block) => block.Statements.Any(statement => statement is Tick);

    public static bool HasAssumptions(this Program program) =>
        program.Blocks.SelectMany(block => block.Statements).Any(statement => statement is Assume { Condition.IsTrue: false });

    /// <summary>
    /// The loop heads and recursions on a cycle without a tick. A run that goes on without ticking keeps passing one.
    /// </summary>
    public static HashSet<int> SilentPlaces(Program program)
    {
        // Node 0 leads everywhere, so that the cycles behind a tick are found too.
        var count = program.Blocks.Count;
        var loops = LoopNest.Of(count, block => block == 0 ? Enumerable.Range(1, count - 1)
            : program.Blocks[block].Ticks() ? []
            : program.Blocks[block].Edges.Select(edge => edge.Target));
        return [.. RankingChecks.Places(program).Where(place => loops.Innermost(place) != LoopNest.None)];
    }

    /// <summary>For each block, that the run ends after it.</summary>
    public static List<Term> Endings(Program program)
    {
        // A procedure always returns to one of its callers.
        var exits = program.Procedures.Select(procedure => procedure.Exit).ToHashSet();
        return
        [
            .. program.Blocks.Select(
                (block, index) =>
                    exits.Contains(index) ? program.Terms.False : !program.Terms.Any(block.Edges.Select(edge => edge.Guard))
            ),
        ];
    }

    /// <summary>For each block that a run may get to, the entry of its procedure, or 0.</summary>
    public static Dictionary<int, int> Owners(Program program)
    {
        var returns = program.Procedures.SelectMany(one => one.Calls).ToDictionary(call => call.Call, call => call.Return);
        var exits = program.Procedures.Select(procedure => procedure.Exit).ToHashSet();
        var owners = new Dictionary<int, int>();
        var pending = new Stack<(int Block, int Owner)>([(0, 0), .. program.Procedures.Select(one => (one.Entry, one.Entry))]);
        while (pending.TryPop(out var top))
        {
            if (owners.TryAdd(top.Block, top.Owner) && !exits.Contains(top.Block))
            {
                var targets = returns.TryGetValue(top.Block, out var back)
                    ? [back]
                    : program.Blocks[top.Block].Edges.Select(edge => edge.Target).ToList();
                targets.ForEach(target => pending.Push((target, top.Owner)));
            }
        }

        return owners;
    }

    /// <summary>Puts a note before each tick, which a trace shows as a time point.</summary>
    public static Program WithNotes(Program program, IReadOnlyList<string> atoms)
    {
        var time = program.Terms.Variable("ltl.time", 64);
        return program with { Blocks = [.. program.Blocks.Select(block => block.Ticks() ? Annotate(block) : block)] };

        Block Annotate(Block block)
        {
            var (statements, ticks) = (new List<Statement>(), 0);
            foreach (var statement in block.Statements)
            {
                statements.AddRange(
                    statement is Tick tick ? [TimePoints.NoteOf(tick, time + ticks++, atoms), tick] : [statement]
                );
            }

            return block with
            {
                Statements = statements,
                Assignments = [.. block.Assignments, new(time, time + ticks)],
            };
        }
    }

    public static Program WithoutTicks(this Program program) =>
        CheckSelection.Replace(program, statement => statement is Tick ? null : statement);
}
