using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Reduces termination to safety. A run without end either opens calls without end, so that some recursive procedure has ever
/// more open calls; or it stays in one call for ever, and from some time on comes to one loop head only by that loop's back
/// edges. So each back edge is checked to make progress since the head, and each entry of a recursive procedure since the nearest
/// open call of it. A place without a ranking counts its visits, and is checked never to exhaust the counter: that is the forward
/// condition. Whatever the rankings are, if no check of the result can fail, every run ends.
/// </summary>
public sealed class RankingChecks
{
    private const int CounterWidth = 64;

    private readonly Program program;
    private readonly List<Block> blocks;
    private readonly Dictionary<Variable, SourceVariable> names;

    /// <summary>The ghosts of which each open call has its own value.</summary>
    private readonly List<Variable> locals = [];

    private RankingChecks(Program program) => (this.program, blocks, names) = (program, [.. program.Blocks], new(program.Names));

    /// <summary>Keeps the program's own checks, its inputs and the numbers of its blocks.</summary>
    /// <exception cref="ArgumentException">A block has two rankings, or a measure is an array or reads an input.</exception>
    public static Program Apply(Program lowered, IReadOnlyList<Ranking> rankings)
    {
        var measures = rankings.ToDictionary(ranking => ranking.Block, ranking => ranking.Measures);
        var values = rankings.SelectMany(ranking => ranking.Measures).Select(measure => measure.Value).ToList();
        var inputs = lowered.Blocks.SelectMany(block => block.Inputs).Select(input => input.Variable);
        if (values.Exists(value => value.Sort.IsArray) || Traversal.Variables(values).Intersect(inputs).Any())
        {
            throw new ArgumentException("a measure must be a bit-vector over the program's variables", nameof(rankings));
        }

        var (checks, loops) = (new RankingChecks(lowered), ControlFlow.LocalLoops(lowered));
        var calls = lowered.Procedures.SelectMany(procedure => procedure.Calls).Select(call => call.Call).ToHashSet();
        foreach (var head in loops.Heads)
        {
            checks.CoverLoop(head, [.. loops.Members(head)], calls, measures.GetValueOrDefault(head, []));
        }

        foreach (var procedure in lowered.Procedures.Where(procedure => procedure.IsRecursive))
        {
            checks.CoverRecursion(procedure, measures.GetValueOrDefault(procedure.Entry, []));
        }

        var frames = checks.SaveLocals();
        return lowered with { Blocks = checks.blocks, Names = checks.names, Frames = frames, MustEnd = false };
    }

    /// <summary>The blocks that can have a ranking: loop heads, outer ones first, and entries of recursive procedures.</summary>
    public static IReadOnlyList<int> Places(Program lowered) =>
        [
            .. ControlFlow
                .LocalLoops(lowered)
                .Heads.Union(lowered.Procedures.Where(procedure => procedure.IsRecursive).Select(procedure => procedure.Entry)),
        ];

    public static CheckSite SiteAt(Program lowered, int place) =>
        new(
            CheckKind.Termination,
            lowered.Procedures.FirstOrDefault(procedure => procedure.IsRecursive && procedure.Entry == place) is { } recursive
                ? $"the recursion of {recursive.Name}() may never end"
                : "the loop may never end",
            lowered.Blocks[place].Position ?? new SourcePosition("", 0, 0, "")
        );

    /// <summary>That the first measure to differ between two states makes progress.</summary>
    public static Term Progress(
        TermFactory terms,
        IReadOnlyList<Measure> measures,
        Func<Term, Term> before,
        Func<Term, Term> after
    )
    {
        Term progress = terms.False;
        foreach (var (value, isSigned, rises) in measures.Reverse())
        {
            var (then, now) = (before(value), after(value));
            progress = (rises ? then.Less(now, isSigned) : now.Less(then, isSigned)) | (now.Equal(then) & progress);
        }

        return progress;
    }

    private void CoverLoop(int head, int[] members, HashSet<int> calls, IReadOnlyList<Measure> measures)
    {
        var latch = blocks.Count;
        blocks.Add(new Block([], [], [], [new Edge(program.Terms.True, head)]) { Position = program.Blocks[head].Position });
        foreach (var member in members.Where(member => !calls.Contains(member)))
        {
            blocks[member] = blocks[member] with
            {
                Edges = [.. blocks[member].Edges.Select(edge => edge.Target == head ? edge with { Target = latch } : edge)],
            };
        }

        if (measures.Count == 0)
        {
            Count(latch, head);
            return;
        }

        var assigned = members.SelectMany(member => program.Blocks[member].Assignments).Select(entry => entry.Target).ToHashSet();
        var hasCalls = members.Any(calls.Contains);
        Require(latch, head, ProgressSince(head, measures, variable => hasCalls || assigned.Contains(variable)));
    }

    private void CoverRecursion(Procedure procedure, IReadOnlyList<Measure> measures)
    {
        if (measures.Count == 0)
        {
            Count(procedure.Entry, procedure.Entry);
            return;
        }

        var isOpen = program.Terms.Variable($"{procedure.Name} is open", 1);
        locals.Add(isOpen);
        Require(procedure.Entry, procedure.Entry, isOpen.Implies(ProgressSince(procedure.Entry, measures, _ => true)));
        Assign(procedure.Entry, isOpen, program.Terms.True);
        foreach (var call in procedure.Calls.Where(call => !SavesFrame(call)))
        {
            Assign(call.Return, isOpen, program.Terms.False);
        }
    }

    private void Count(int block, int place)
    {
        var visits = program.Terms.Variable("visits", CounterWidth);
        Require(block, place, !visits.Equal(-1));
        Assign(block, visits, visits + 1);
    }

    /// <summary>
    /// Has the place copy what the measures read, and returns that they have made progress since. Copies of variables, unlike
    /// copies of whole measures, leave only plain equations for an inner loop's invariant to carry.
    /// </summary>
    private Term ProgressSince(int place, IReadOnlyList<Measure> measures, Func<Variable, bool> mayChange)
    {
        var before = new Substitution(variable => variable);
        foreach (var term in Traversal.PostOrder(measures.Select(measure => measure.Value)).Where(term => !term.Sort.IsArray))
        {
            if (term is Variable read ? mayChange(read) : term.Arguments.ToArray().Any(argument => argument.Sort.IsArray))
            {
                var copy = program.Terms.Variable($"last {(term as Variable)?.Name ?? "cell"}", term.Sort);
                if (term is Variable variable && names.TryGetValue(variable, out var source))
                {
                    names[copy] = source with { Name = $"\\last({source.Name})" };
                }

                locals.Add(copy);
                before.Set(term, copy);
                Assign(place, copy, term);
            }
        }

        return Progress(program.Terms, measures, before.Apply, after: term => term);
    }

    /// <summary>The ghosts join the call stack, as the program's own local variables do.</summary>
    private CallFrames? SaveLocals()
    {
        if (program.Frames is not { Depth: var depth } frames)
        {
            return null;
        }

        var calls = program.Procedures.SelectMany(procedure => procedure.Calls).Where(SavesFrame).ToList();
        var arrays = frames.Arrays.ToList();
        foreach (var local in locals)
        {
            var array = program.Terms.Variable($"{local.Name}$saved", new Sort(local.Width, depth.Width));
            arrays.Add(array);
            foreach (var (call, back) in calls)
            {
                var value = blocks[call].Assignments.FirstOrDefault(entry => entry.Target == local).Value ?? local;
                Assign(call, array, array.Store(depth, value));
                Assign(back, local, array.Select(depth - 1));
            }
        }

        return frames with
        {
            Arrays = arrays,
        };
    }

    /// <summary>A call saves a frame exactly if it can come back round to its own procedure.</summary>
    private bool SavesFrame(CallSite call) =>
        program.Blocks[call.Call].Assignments.Any(assignment => assignment.Target == program.Frames?.Depth);

    private void Require(int block, int place, Term condition) =>
        blocks[block] = blocks[block] with
        {
            Statements = [new Check(SiteAt(program, place), condition), .. blocks[block].Statements],
        };

    private void Assign(int block, Variable target, Term value) =>
        blocks[block] = blocks[block] with { Assignments = [.. blocks[block].Assignments, new Assignment(target, value)] };
}
