using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Calls of shared functions. A call notes where it came from and jumps; a call that can come back round to its own function
/// first saves the caller's live variables in arrays.
/// </summary>
internal sealed class Procedures(Machine machine)
{
    private const int CallerWidth = 24;
    private const int DepthWidth = 64;

    private readonly Emitter emit = machine.Emit;
    private readonly Dictionary<Instance, Shared> procedures = [];
    private readonly Dictionary<Variable, Instance> owners = [];

    /// <summary>Says that each activation of the instance has its own value of the variable.</summary>
    public void Own(Instance instance, Variable variable)
    {
        if (instance.Root.IsShared)
        {
            owners[variable] = instance.Root;
        }
    }

    public Scalar[] Call(Instance caller, Instance callee, Scalar[][] arguments)
    {
        var (position, library) = (emit.Position, emit.LibraryCall);
        var isNew = !procedures.TryGetValue(callee, out var procedure);
        procedure ??= procedures[callee] = new Shared(machine, callee);
        foreach (
            var (slot, value) in procedure.Parameters.SelectMany(slots => slots).Zip(arguments.SelectMany(argument => argument))
        )
        {
            slot.Value = value;
        }

        emit.Continue();
        var (call, back) = (emit.Current, emit.NewBlock());
        emit.Jump(procedure.Entry);
        procedure.Calls.Add((caller.Root, call, back));
        if (isNew)
        {
            Define(callee, procedure);
        }

        (emit.Current, emit.Position, emit.LibraryCall) = (back, position, library);
        emit.Continue();
        return [.. procedure.Result.Select(slot => slot.Value)];
    }

    /// <summary>Writes the calls and returns, now that it is known what is live across them.</summary>
    public (IReadOnlyList<Procedure> Procedures, CallFrames? Frames) Complete()
    {
        var graph = machine.Pointers.Calls;
        var depth = emit.Terms.Variable("call depth", DepthWidth + (emit.Selects(CheckKind.Leak) ? machine.Objects.Width : 0));
        var arrays = new Dictionary<Variable, Variable>();
        var liveness = procedures.Keys.Any(instance => graph.IsRecursive(instance.Function)) ? LivenessAcrossCalls() : null;
        foreach (var (instance, procedure) in procedures)
        {
            foreach (var (number, (caller, call, back)) in procedure.Calls.Index())
            {
                if (graph.CanReenter(caller.Function, instance.Function))
                {
                    var live = liveness!.LiveIn(back.Number).Where(variable => owners.GetValueOrDefault(variable) == caller);
                    Save(live.Append(procedures[caller].Caller), call, back, depth, arrays);
                }

                call[procedure.Caller] = procedure.Caller.Like(number);
                procedure.Exit.Edges.Add(new Edge(procedure.Caller.Equal(number), back.Number));
            }
        }

        machine.Leaks.AddRoots([.. arrays.Where(entry => machine.Leaks.IsRoot(entry.Key)).Select(entry => entry.Value)]);
        return (
            [
                .. procedures.Select(entry => new Procedure(
                    entry.Key.Function.Name,
                    entry.Value.Entry.Number,
                    entry.Value.Exit.Number,
                    entry.Value.Caller,
                    graph.IsRecursive(entry.Key.Function),
                    [.. entry.Value.Calls.Select(site => new CallSite(site.Call.Number, site.Back.Number))]
                )),
            ],
            liveness is null ? null : new CallFrames(depth, [.. arrays.Values])
        );
    }

    private void Define(Instance instance, Shared procedure)
    {
        emit.Current = procedure.Entry;
        emit.Current.Position = instance.Function.Prototype.Position;
        if (
            FunctionLowering.Inline(
                machine,
                instance,
                [.. procedure.Parameters.Select(slots => slots.Select(slot => slot.Value).ToArray())]
            ) is
            { } result
        )
        {
            foreach (var (slot, value) in procedure.Result.Zip(result))
            {
                slot.Value = value;
            }

            emit.Jump(procedure.Exit);
        }
    }

    /// <summary>Liveness in the graph where each call leads straight to its return.</summary>
    private Liveness LivenessAcrossCalls()
    {
        var blocks = emit.Build().Blocks.ToArray();
        var entries = procedures.Values.Select(procedure => procedure.Entry.Number);
        foreach (var (_, call, back) in procedures.Values.SelectMany(procedure => procedure.Calls))
        {
            blocks[call.Number] = Block.Empty with { Edges = [new Edge(emit.Terms.True, back.Number)] };
        }

        blocks[0] = blocks[0] with { Edges = [.. blocks[0].Edges, .. entries.Select(entry => new Edge(emit.Terms.True, entry))] };
        return Liveness.Of(new Program(emit.Terms, blocks));
    }

    private void Save(
        IEnumerable<Variable> variables,
        BlockBuilder call,
        BlockBuilder back,
        Variable depth,
        Dictionary<Variable, Variable> arrays
    )
    {
        (call[depth], back[depth]) = (depth + 1, depth - 1);
        foreach (var variable in variables)
        {
            if (!arrays.TryGetValue(variable, out var array))
            {
                arrays[variable] = array = emit.Terms.Variable($"{variable.Name}$saved", new Sort(variable.Width, depth.Width));
            }

            call[array] = array.Store(depth, variable);
            back[variable] = array.Select(depth - 1);
            if (machine.Leaks.IsRoot(variable))
            {
                back[array] = array.Store(depth - 1, variable.Like(0));
            }
        }
    }

    private sealed class Shared(Machine machine, Instance instance)
    {
        public BlockBuilder Entry { get; } = machine.Emit.NewOpenBlock();

        public BlockBuilder Exit { get; } = machine.Emit.NewOpenBlock();

        public Variable Caller { get; } = machine.Emit.Terms.Variable($"{instance.Function.Name}$caller", CallerWidth);

        public Slot[][] Parameters { get; } =
        [
            .. instance.Function.Body.Parameters.Select(parameter =>
                Passed(
                    machine,
                    instance,
                    Routine.VariableOf(instance.Function.Body, parameter),
                    parameter.Type,
                    machine.Pointers.NodeOf(instance, parameter)
                )
            ),
        ];

        public Slot[] Result { get; } =
            Passed(
                machine,
                instance,
                instance.Function.Prototype is { Result: { } type } prototype
                    ? new Bitcode.Declaration("\\result", type, prototype.Position)
                    : null,
                instance.Function.Result,
                machine.Pointers.ResultOf(instance)
            );

        public List<(Instance Caller, BlockBuilder Call, BlockBuilder Back)> Calls { get; } = [];

        private static Slot[] Passed(
            Machine machine,
            Instance instance,
            Bitcode.Declaration? variable,
            Bitcode.IrType type,
            Memory.Node node
        )
        {
            var slots = machine.Slots($"{instance.Function.Name}${variable?.Name ?? "argument"}", type, node);
            Array.ForEach(slots, slot => machine.Leaks.AddRoot(slot, isLocal: false));
            if (variable is not null && slots is [var only])
            {
                only.Name(variable.Name, variable.Type, instance.Function.Name);
            }

            return slots;
        }
    }
}
