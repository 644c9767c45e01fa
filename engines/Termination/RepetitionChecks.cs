using Kinduct.Ir.Analysis;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Liveness to safety (Biere, Artho and Schuppan): a place may save the state at any visit, and fails if it sees it again. Only
/// the variables count that can bear on a guard or an assumption within the place's region, and only while the run stays in
/// there: the same inputs then take it round the same path for ever. Arrays are not saved, so a write that changes one that
/// counts ends the watch.
/// A recursion is watched only until the call that saved the state returns. Till then it reads only the frames that it has
/// written since, which leaves the call stack out of the state.
/// </summary>
internal sealed class RepetitionChecks
{
    private readonly Program lowered;
    private readonly Block[] blocks;
    private readonly Dictionary<int, int> returns;
    private readonly Dictionary<int, Procedure> procedureOfExit;
    private readonly Dictionary<int, Variable> justSaved = [];

    /// <summary>The program must have no checks.</summary>
    public RepetitionChecks(Program lowered, IEnumerable<int> places, Action checkpoint)
    {
        (this.lowered, blocks) = (lowered, [.. lowered.Blocks]);
        returns = lowered
            .Procedures.SelectMany(procedure => procedure.Calls)
            .ToDictionary(call => call.Call, call => call.Return);
        procedureOfExit = lowered.Procedures.ToDictionary(procedure => procedure.Exit);
        var loops = ControlFlow.LocalLoops(lowered);
        foreach (var place in places)
        {
            checkpoint();
            var recursion = loops.IsHead(place) ? null : lowered.Procedures.First(procedure => procedure.Entry == place);
            Watch(place, recursion is null ? LoopRegion([.. loops.Members(place)]) : Called([place]), recursion);
        }

        Program = lowered with { Blocks = blocks };
    }

    public Program Program { get; }

    /// <summary>Whether the block, which has just run, saved the state.</summary>
    public bool HasJustSaved(int block, Interpreter interpreter) =>
        justSaved.TryGetValue(block, out var flag) && interpreter.ReadBits(flag) != 0;

    private static Term Changes(Variable array, Term value) =>
        value.Op == Op.Ite
            ? value[0].Ite(WriteChanges(array, value[1]), WriteChanges(array, value[2]))
            : WriteChanges(array, value);

    private static Term WriteChanges(Variable array, Term value) =>
        !(
            value.Op == Op.Store && value[0] == array
                ? array.Select(value[1]).Equal(value[2])
                : array.Factory.Boolean(value == array)
        );

    private HashSet<int> LoopRegion(int[] members) =>
        [.. members, .. Called(members.Where(returns.ContainsKey).SelectMany(Targets))];

    /// <summary>The blocks that can run between these entries and their exits.</summary>
    private HashSet<int> Called(IEnumerable<int> entries)
    {
        var (reached, pending) = (new HashSet<int>(), new Stack<int>(entries));
        while (pending.TryPop(out var block))
        {
            if (reached.Add(block) && !procedureOfExit.ContainsKey(block))
            {
                Targets(block).Concat(returns.TryGetValue(block, out var back) ? [back] : []).ToList().ForEach(pending.Push);
            }
        }

        return reached;
    }

    private IEnumerable<int> Targets(int block) => lowered.Blocks[block].Edges.Select(edge => edge.Target);

    private void Watch(int place, HashSet<int> region, Procedure? recursion)
    {
        var terms = lowered.Terms;
        var inside = lowered.Blocks.Select(
            (block, index) =>
                region.Contains(index) ? block with { Statements = [.. block.Statements.OfType<Assume>()] } : Block.Empty
        );
        Variable[] stack = recursion is null ? [] : [lowered.Frames!.Depth, .. lowered.Frames.Arrays];
        var state = Liveness.Strong(new Program(terms, [.. inside])).LiveIn(place).Except(stack).ToList();
        var arrays = state.Where(variable => variable.Sort.IsArray).ToHashSet();
        var copies = state.Except(arrays).ToDictionary(variable => variable, variable => terms.Variable("saved", variable.Sort));
        var (saves, isWatching) = (
            new Input(terms.Variable("saves", 1), InputKind.Indeterminate),
            terms.Variable("is watching", 1)
        );
        var repeats = isWatching & terms.All(copies.Select(copy => copy.Key.Equal(copy.Value)));
        blocks[place] = blocks[place] with
        {
            Inputs = [.. blocks[place].Inputs, saves],
            Statements = [new Check(RankingChecks.SiteAt(lowered, place), !repeats), .. blocks[place].Statements],
        };
        Assign(place, justSaved[place] = terms.Variable("has just saved", 1), saves.Variable);
        foreach (var (variable, copy) in copies)
        {
            Assign(place, copy, saves.Variable.Ite(variable, copy));
        }

        foreach (var block in region)
        {
            var writes = lowered.Blocks[block].Assignments.Where(assignment => arrays.Contains(assignment.Target));
            var changes = terms.Any(writes.Select(write => Changes(write.Target, write.Value)));
            if (block == place || !changes.IsFalse)
            {
                Assign(block, isWatching, (block == place ? isWatching | saves.Variable : isWatching) & !changes);
            }
        }

        if (recursion is not null && region.Contains(recursion.Exit))
        {
            var (depth, savedDepth) = (lowered.Frames!.Depth, terms.Variable("saved depth", lowered.Frames.Depth.Sort));
            Assign(place, savedDepth, saves.Variable.Ite(depth, savedDepth));
            Assign(recursion.Exit, isWatching, isWatching & !depth.Equal(savedDepth));
        }

        foreach (var outside in region.SelectMany(Targets).Except(region))
        {
            Assign(outside, isWatching, terms.False);
        }
    }

    private void Assign(int block, Variable target, Term value) =>
        blocks[block] = blocks[block] with { Assignments = [.. blocks[block].Assignments, new(target, value)] };
}
