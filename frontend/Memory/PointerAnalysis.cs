using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;

namespace Kinduct.Frontend.Memory;

/// <summary>
/// Inlines the program from its start and finds where each value may point, with the offsets. Integers are followed too, since
/// a pointer keeps its object through casts and byte copies. Calls through pointers are inlined as their targets appear.
/// </summary>
internal sealed class PointerAnalysis
{
    private readonly Dictionary<Instance, Node?[]> locals = [];
    private readonly Dictionary<Value, Node> constants = [];
    private readonly Dictionary<Function, Instance> shared = [];
    private readonly Queue<Instance> unvisited = [];
    private readonly CallEffects effects;

    public PointerAnalysis(CallGraph calls)
    {
        Calls = calls;
        Sites = new SiteTable(calls);
        effects = new CallEffects(this);
        Start = Instantiate(calls.Start, null, null);
        while (unvisited.Count > 0 || TornPointers.Widen(this))
        {
            while (unvisited.TryDequeue(out var instance))
            {
                foreach (var instruction in instance.Routine.Body.Instructions)
                {
                    if (!SharesNode(instance, instruction))
                    {
                        Constrain(instance, instruction, NodeOf(instance, instruction));
                    }
                }
            }

            Graph.Solve();
        }

        Holders.Note(this, locals.Keys);
    }

    public CallGraph Calls { get; }

    public SiteTable Sites { get; }

    public FlowGraph Graph { get; } = new();

    public List<Access> Accesses { get; } = [];

    public Instance Start { get; }

    public CallEffects Effects => effects;

    /// <summary>The node of a promoted alloca is that of its contents. An aggregate has one node for all its parts.</summary>
    public Node NodeOf(Instance? instance, Value value)
    {
        if (value is Local { Index: >= 0 } local)
        {
            return locals[instance!][local.Index] ??= new Node();
        }

        if (value is not (Symbol or Aggregate or Instruction))
        {
            return new Node();
        }

        if (!constants.TryGetValue(value, out var node))
        {
            constants[value] = node = new Node();
            ConstrainConstant(value, node);
        }

        return node;
    }

    public Node ResultOf(Instance instance) => locals[instance][^1] ??= new Node();

    private Instance Instantiate(Function function, Instance? caller, Instruction? call)
    {
        if (shared.TryGetValue(function, out var instance))
        {
            return instance;
        }

        var routine = Calls.RoutineOf(function);
        instance = Calls.IsShared(function)
            ? shared[function] = new Instance(routine, null, null, isShared: true)
            : new Instance(routine, caller, call, isShared: false);
        locals[instance] = new Node?[routine.LocalCount + 1];
        unvisited.Enqueue(instance);
        return instance;
    }

    /// <summary>Reading a plain variable is the commonest instruction, and gives just the variable's targets.</summary>
    private bool SharesNode(Instance instance, Instruction instruction)
    {
        if (
            instruction is not { Opcode: Opcode.Load, Operands: [var source] }
            || !instance.Routine.IsPromoted(source)
            || locals[instance][instruction.Index] is not null
        )
        {
            return false;
        }

        locals[instance][instruction.Index] = NodeOf(instance, source);
        return true;
    }

    private void ConstrainConstant(Value value, Node node)
    {
        switch (value)
        {
            case Symbol symbol:
                var resolved = Calls.Linker.Resolve(symbol);
                Graph.Add(node, Sites.Of(resolved), Offsets.Zero);
                if (resolved != symbol)
                {
                    NodeOf(null, resolved);
                }
                else if (symbol is Global { Initializer: { } initializer })
                {
                    foreach (var (offset, leaf) in Aggregate.Leaves(initializer).Where(leaf => leaf.Value is not Number))
                    {
                        Store(node, offset, leaf.Type, NodeOf(null, leaf), isInitializer: true);
                    }
                }

                break;
            case Aggregate aggregate:
                aggregate.Elements.ToList().ForEach(element => Graph.Flow(NodeOf(null, element), node));
                break;
            case Instruction expression:
                Constrain(null, expression, node);
                break;
        }
    }

    private void Constrain(Instance? instance, Instruction instruction, Node result)
    {
        var operands = instruction.Operands;
        switch (instruction.Opcode)
        {
            case Opcode.Alloca when !instance!.Routine.IsPromoted(instruction):
                Graph.Add(result, Sites.OfAlloca(instance, instruction), Offsets.Zero);
                break;
            case Opcode.Load when instance!.Routine.IsPromoted(operands[0]):
                Graph.Flow(Operand(0), result);
                break;
            case Opcode.Store when instance!.Routine.IsPromoted(operands[1]):
                Graph.Flow(Operand(0), Operand(1));
                break;
            case Opcode.Load:
                foreach (var (offset, leaf) in instruction.Type.Leaves())
                {
                    Accesses.Add(new ScalarAccess(Operand(0), offset, leaf.StoreSize, null));
                    if (leaf.Kind != TypeKind.Float)
                    {
                        Graph.Load(Operand(0), Offsets.Exactly(offset), leaf.StoreSize, result);
                    }

                    if (leaf.Kind == TypeKind.Integer && leaf.StoreSize > Calls.Linker.Target.PointerSize)
                    {
                        MayLoseObject(result);
                    }
                }

                break;
            case Opcode.Store:
                foreach (var (offset, leaf) in operands[0].Type.Leaves())
                {
                    Store(Operand(1), offset, leaf, Operand(0), isInitializer: false);
                }

                break;
            case Opcode.GetElementPtr:
                Displace(Operand(0), result, instruction, StaticValues.Displacement(instance, instruction));
                Mention(instance, operands.AsSpan(1));
                break;
            case Opcode.ICmp when instance is not null && !Calls.Linker.Options.CompetitionRules:
                Mention(instance, operands);
                Equate(instance, operands[0], operands[1]);
                Equate(instance, operands[1], operands[0]);
                break;
            case Opcode.Ret when operands.Length > 0:
                Graph.Flow(Operand(0), ResultOf(instance!));
                break;
            case Opcode.Call:
                ConstrainCall(instance!, instruction);
                break;
            case >= Opcode.Add and <= Opcode.Xor when instruction.Type.Kind != TypeKind.Float:
                Mix(instance, instruction.Opcode, operands[0], operands[1], result);
                break;
            case (>= Opcode.Trunc and <= Opcode.SExt)
            or (>= Opcode.PtrToInt and <= Opcode.BitCast)
            or Opcode.Phi
            or Opcode.Select
            or (>= Opcode.ExtractElement and <= Opcode.InsertValue)
            or Opcode.AddrSpaceCast
            or Opcode.Freeze when instruction.Type.Kind != TypeKind.Float && instruction.Type.Bits != 1:
                foreach (var operand in operands)
                {
                    Graph.Flow(NodeOf(instance, operand), result);
                }

                if (instruction.Opcode is Opcode.Trunc or Opcode.PtrToInt && CutsAddresses(instruction))
                {
                    MayLoseObject(result);
                }

                break;
            default:
                Mention(instance, operands);
                break;
        }

        Node Operand(int index) => NodeOf(instance, operands[index]);
    }

    /// <summary>
    /// Integer arithmetic keeps the object of its one operand that has one. With two, or one subtracted, it is lost.
    /// </summary>
    public void Mix(Instance? instance, Opcode opcode, Value left, Value right, Node result)
    {
        var (a, b) = (NodeOf(instance, left), NodeOf(instance, right));
        var clearsLowBits = opcode == Opcode.And && right is Number { Signed.Sign: < 0 };
        if (opcode is not (Opcode.Add or Opcode.Sub or Opcode.Or) && !clearsLowBits)
        {
            MayLoseObject(result);
        }

        if (right is Number number)
        {
            Graph.Flow(
                a,
                result,
                opcode is Opcode.Add or Opcode.Sub && number.Type.Size >= Calls.Linker.Target.PointerSize
                    ? Offsets.Exactly(opcode == Opcode.Add ? number.Signed : -number.Signed)
                    : Offsets.Any
            );
            return;
        }

        if (IgnoresRightObject(opcode))
        {
            Graph.Flow(a, result, Offsets.Any);
            return;
        }

        if (!IsPointerDifference(opcode, left, right))
        {
            Graph.Flow(a, result, Offsets.Any);
        }

        if (opcode != Opcode.Sub)
        {
            Graph.Flow(b, result, Offsets.Any);
        }

        Graph.Watch(a, Lose);
        Graph.Watch(b, Lose);

        void Lose(Site site, Offsets offsets)
        {
            if (
                IsPointerDifference(opcode, left, right) || (b.Targets.Count > 0 && (opcode == Opcode.Sub || a.Targets.Count > 0))
            )
            {
                Graph.Add(result, Sites.Lost, Offsets.Any);
            }
        }
    }

    /// <summary>Memory with any contents holds a function's address in the runs that find the two equal.</summary>
    private void Equate(Instance instance, Value pointer, Value other)
    {
        if (pointer is not Instruction { Opcode: Opcode.Load, Operands: [var address] } || other is not Function function)
        {
            return;
        }

        Sites.Of(Calls.Linker.Resolve(function)).IsCompared = true;
        if (instance.Routine.IsPromoted(address))
        {
            Graph.Flow(NodeOf(null, function), NodeOf(instance, address));
        }
        else
        {
            Graph.Store(NodeOf(instance, address), Offsets.Zero, pointer.Type.StoreSize, NodeOf(null, function));
        }
    }

    /// <summary>No address is recovered from a divisor or from a shift's count.</summary>
    public static bool IgnoresRightObject(Opcode opcode) =>
        opcode is Opcode.UDiv or Opcode.SDiv or Opcode.URem or Opcode.SRem or Opcode.Shl or Opcode.LShr or Opcode.AShr;

    public static bool IsPointerDifference(Opcode opcode, Value left, Value right) =>
        opcode == Opcode.Sub
        && left is Instruction { Opcode: Opcode.PtrToInt }
        && right is Instruction { Opcode: Opcode.PtrToInt };

    private bool CutsAddresses(Instruction cast) =>
        Calls.Linker.Options.LosesPartsOfAddresses && cast.Type.Bits < Calls.Linker.Target.Pointer.Bits;

    /// <summary>For an integer that may hold two addresses, or nothing but zeros from one.</summary>
    private void MayLoseObject(Node integer) => Graph.Watch(integer, (_, _) => Graph.Add(integer, Sites.Lost, Offsets.Any));

    /// <summary>A symbol gets its site, and its initializer its constraints, when it is first mentioned.</summary>
    private void Mention(Instance? instance, ReadOnlySpan<Value> values)
    {
        foreach (var value in values)
        {
            if (value is not Number)
            {
                NodeOf(instance, value);
            }
        }
    }

    private void Displace(Node pointer, Node result, Instruction address, Offsets displacement)
    {
        if (address.Operands.Length != 2 || displacement.Max < Offsets.Infinite || Calls.Linker.Options.CompetitionRules)
        {
            Graph.Flow(pointer, result, displacement);
            return;
        }

        Graph.Watch(pointer, (site, start) =>
            Graph.Add(result, site, MemberArrays.Subscript(site, start, displacement, address.ElementType!.Size))
        );
    }

    private void Store(Node address, long offset, IrType type, Node value, bool isInitializer)
    {
        Accesses.Add(new ScalarAccess(address, offset, type.StoreSize, value));
        Graph.Store(address, Offsets.Exactly(offset), type.StoreSize, value);
        if (!isInitializer)
        {
            Graph.Watch(address, (site, _) => site.IsWritten = true);
        }
    }

    private void ConstrainCall(Instance instance, Instruction call)
    {
        Mention(instance, call.Arguments);
        if (call.Operands[^1] is Function direct)
        {
            Bind(instance, call, (Function)Calls.Linker.Resolve(direct));
            return;
        }

        var bound = new HashSet<Function>();
        Graph.Watch(NodeOf(instance, call.Operands[^1]), (site, _) =>
        {
            if (site.Symbol is Function callee && CallGraph.CanCall(call, callee) && bound.Add(callee))
            {
                Bind(instance, call, callee);
            }
        });
    }

    private void Bind(Instance caller, Instruction call, Function function)
    {
        if (Calls.Linker.MeaningOf(function) != Primitive.Body)
        {
            effects.Constrain(caller, call, function);
            return;
        }

        var callee = caller[call, function] = Instantiate(function, caller, call);
        foreach (var parameter in function.Body.Parameters)
        {
            if (callee.ArgumentFor(parameter, call) is { } argument)
            {
                Graph.Flow(NodeOf(caller, argument), NodeOf(callee, parameter));
            }
        }

        Graph.Flow(ResultOf(callee), NodeOf(caller, call));
    }
}
