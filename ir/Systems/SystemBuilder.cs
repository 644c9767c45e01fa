using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// Large-block encoding (Beyer et al., "Software model checking via large-block encoding"). Every cycle has a cut point, so
/// what lies between them has a topological order. Executing it symbolically in that order, with states merged where they meet,
/// visits each block once per step, which is also why a step can use the program's own input variables.
/// </summary>
public sealed class SystemBuilder
{
    private readonly Program program;
    private readonly Liveness liveness;
    private readonly LoopNest nest;
    private readonly int[] order;
    private readonly bool[] isCut;
    private readonly List<int> locationBlocks = [0];
    private readonly Dictionary<int, (int Index, IReadOnlyList<Variable> Variables)> locations = new() { [0] = (0, []) };

    private SystemBuilder(Program program, BlockSize size)
    {
        this.program = program;
        liveness = Liveness.Of(program);
        nest = ControlFlow.LocalLoops(program);
        order = new int[program.Blocks.Count];
        isCut = new bool[program.Blocks.Count];
        foreach (var (place, block) in nest.ReversePostOrder.Index())
        {
            (order[block], isCut[block]) = (place, size == BlockSize.Small || nest.IsHead(block));
        }

        foreach (var procedure in program.Procedures)
        {
            isCut[procedure.Entry] = isCut[procedure.Exit] = true;
        }
    }

    public static TransitionSystem Build(Program program, BlockSize size = BlockSize.Large)
    {
        var builder = new SystemBuilder(program, size);
        var hints = HintPlacement.ByHead(program, builder.nest);
        var locations = new List<Location>();
        while (locations.Count < builder.locationBlocks.Count)
        {
            var location = builder.Step(builder.locationBlocks[locations.Count]);
            locations.Add(location with { Hints = [.. location.Hints, .. hints[location.Block]] });
        }

        return SystemSlicing.Apply(ConstantVariables.Substitute(new TransitionSystem(program, locations)));
    }

    private Location Step(int start)
    {
        Func<Variable, Term> initial = start == 0 ? variable => program.Terms.Zero(variable.Sort) : variable => variable;
        var step = new Findings(start);
        var (waiting, leaving) = (new Dictionary<int, List<SymbolicState>>(), new Dictionary<int, List<SymbolicState>>());
        var pending = new PriorityQueue<int, int>([(start, 0)]);
        waiting[start] = [SymbolicState.Start(program.Terms)];
        while (pending.TryDequeue(out var index, out _))
        {
            waiting.Remove(index, out var arrived);
            foreach (var (target, state) in Execute(index, Merge(index, arrived!), initial, step))
            {
                var states = isCut[target] ? leaving : waiting;
                if (states.TryAdd(target, []) && !isCut[target])
                {
                    pending.Enqueue(target, order[target]);
                }

                states[target].Add(state);
            }
        }

        var exits = new List<Exit>();
        foreach (var (target, states) in leaving)
        {
            var (state, (location, variables)) = (Merge(target, states), LocationAt(target));
            exits.Add(
                new Exit(
                    location,
                    state.Condition,
                    [.. variables.Select(variable => state.Values[variable] ?? initial(variable))]
                )
            );
        }

        return new Location(locations[start].Index, start, locations[start].Variables, step.Inputs, step.Failures, exits)
        {
            Hints = step.Hints,
        };

        SymbolicState Merge(int block, List<SymbolicState> states) =>
            SymbolicState.Merge(states, variable => liveness.IsLiveIn(block, variable), initial);
    }

    private IEnumerable<(int Target, SymbolicState State)> Execute(
        int index,
        SymbolicState state,
        Func<Variable, Term> initial,
        Findings step
    )
    {
        var (block, before) = (program.Blocks[index], state.Values);
        var substitution = new Substitution(variable => before[variable] ?? initial(variable));
        foreach (var input in block.Inputs)
        {
            step.Inputs.Add(input);
            substitution.Set(input.Variable, input.Variable);
        }

        foreach (var statement in block.Statements)
        {
            if (statement is Assume assume)
            {
                state = state.Assume(substitution.Apply(assume.Condition));
            }
            else if (statement is Check check && substitution.Apply(check.Condition) is { IsTrue: false } passes)
            {
                step.Failures.Add(new Failure(check.Site, state.Condition & !passes));
                state = check.Site.Kind == CheckKind.Unsupported ? state.Assume(passes) : state;
            }
            else if (statement is Hint hint && nest.Contains(step.Start, index))
            {
                step.Hints.Add(substitution.Apply(hint.Condition));
            }
        }

        var (after, live) = (before, liveness.LiveOut(index));
        foreach (var (target, value) in block.Assignments)
        {
            after = live.Contains(target) ? after.With(target, substitution.Apply(value)) : after;
        }

        foreach (var (guard, target) in block.Edges)
        {
            var next = new SymbolicState(state.Path.And(substitution.Apply(guard)), state.Assumed, after);
            if (!next.Path.Term.IsFalse && !next.Assumed.Term.IsFalse)
            {
                yield return (target, next);
            }
        }
    }

    private (int Index, IReadOnlyList<Variable> Variables) LocationAt(int block)
    {
        if (!locations.TryGetValue(block, out var location))
        {
            locations[block] = location = (locationBlocks.Count, liveness.LiveIn(block));
            locationBlocks.Add(block);
        }

        return location;
    }

    private sealed record Findings(int Start)
    {
        public List<Input> Inputs { get; } = [];

        public List<Failure> Failures { get; } = [];

        public List<Term> Hints { get; } = [];
    }
}
