using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Lowers the control flow of one instance. Straight-line code stays in one block, also across inlined calls.</summary>
internal sealed class FunctionLowering
{
    private readonly Machine machine;
    private readonly Emitter emit;
    private readonly Instance instance;
    private readonly Frame frame;
    private readonly CallLowering calls;
    private readonly Dictionary<BasicBlock, BlockBuilder> builders = [];
    private readonly PriorityQueue<(BasicBlock Block, BlockBuilder Builder), int> pending = new();
    private readonly List<(BlockBuilder Block, Scalar[] Value)> returns = [];

    private FunctionLowering(Machine machine, Instance instance)
    {
        (this.machine, emit, this.instance) = (machine, machine.Emit, instance);
        frame = new Frame(machine, instance);
        calls = new CallLowering(machine, frame);
    }

    /// <summary>
    /// Goes on from the current block, and returns the result at the new current block, or null if there is no return.
    /// </summary>
    public static Scalar[]? Inline(Machine machine, Instance instance, Scalar[][] arguments) =>
        new FunctionLowering(machine, instance).Run(arguments);

    private Scalar[]? Run(Scalar[][] arguments)
    {
        var body = instance.Routine.Body;
        foreach (var (parameter, argument) in body.Parameters.Zip(arguments))
        {
            frame.Define(parameter, argument);
        }

        frame.Enter();
        pending.Enqueue((body.Blocks[0], emit.Current), 0);
        while (pending.TryDequeue(out var next, out _))
        {
            emit.Current = next.Builder;
            Lower(next.Block);
        }

        return machine.Join(returns, instance.Function.Result, machine.Pointers.ResultOf(instance));
    }

    private void Lower(BasicBlock block)
    {
        emit.LibraryCall = instance.LibraryCall;
        if (block.IsLoopHead)
        {
            emit.Current.Position = emit.Position = instance.PositionOf(
                block.Instructions.FirstOrDefault(first => first.Position is not null) ?? block.Terminator
            );
            machine.Leaks.CheckHere();
        }

        foreach (var instruction in block.Instructions)
        {
            (emit.Position, emit.LibraryCall) = (instance.PositionOf(instruction), instance.LibraryCall);
            emit.IsObserving = UserExpressions.IsObserver(instance.Function);
            emit.IsDeriving = instruction.IsDerived;
            emit.Current.Position ??= instruction.Position;
            emit.Outline?.Record(instance, instruction, emit.Current.Number);
            if (!Lower(block, instruction))
            {
                return;
            }
        }
    }

    /// <summary>Returns whether a run can go on to the next instruction.</summary>
    private bool Lower(BasicBlock block, Instruction instruction)
    {
        var (operands, routine) = (instruction.Operands, instance.Routine);
        switch (instruction.Opcode)
        {
            case Opcode.Fence:
                break;
            case Opcode.Alloca:
                if (!routine.HasLifetimeMarkers(instruction) && !routine.IsOverwritten(instruction))
                {
                    frame.Begin(instruction, isDeclaration: false);
                }

                break;
            case Opcode.Declare:
                if (
                    operands[0] is Instruction { Opcode: Opcode.Alloca, Operands: [Number { Bits.IsOne: true }] } alloca
                    && !routine.HasLifetimeMarkers(alloca)
                    && !routine.IsInEntryBlock(instruction)
                )
                {
                    frame.Redeclare(alloca);
                }

                break;
            case Opcode.LeaveScope:
                frame.Leave((Instruction)operands[0], isRenewed: instruction.Mode == 1);
                break;
            case Opcode.Label:
                if (machine.Linker.Options.ErrorLabels.Contains(instruction.Text))
                {
                    emit.Check(CheckKind.Assertion, $"label {instruction.Text} is reached", emit.Terms.False);
                }

                break;
            case Opcode.Assume:
                emit.Assumed(instruction.Text);
                emit.Assume(frame[operands[0]][0].Bits);
                if (instruction.Landmark is { } landmark)
                {
                    emit.Current.Statements.Add(Landmarks.At(landmark, emit.Position));
                }

                break;
            case Opcode.Step:
                StartStep(instruction.Text);
                break;
            case Opcode.Tick:
                emit.Current.Statements.Add(new Tick(emit.Position, [.. operands.Select(atom => frame[atom][0].Bits)]));

                // A block draws its inputs at once, and those that follow must still be open at the time point.
                emit.Continue();
                break;
            case Opcode.Load:
                frame.Define(instruction, Load(instruction));
                break;
            case Opcode.Store:
                Store(instruction);
                break;
            case Opcode.Phi:
                frame.Define(instruction, [.. frame.Incoming(instruction).Select(slot => slot.Value)]);
                break;
            case Opcode.Check:
                emit.Check(
                    (CheckKind)instruction.Mode,
                    instruction.Text,
                    frame[operands[0]][0].Bits,
                    operands.Length < 3
                        ? null
                        : new Remark([frame[operands[1]][0].Bits, frame[operands[2]][0].Bits], values =>
                            $"the subscript is {BitVectors.ToSigned(values[0], operands[1].Type.Bits)}, "
                            + $"and the array has {values[1]} elements"
                        )
                );
                break;
            case Opcode.CheckOperands:
                foreach (var (left, right) in frame[operands[0]].Zip(frame[operands[1]]))
                {
                    var (a, b) = (machine.Operations.Use(left), machine.Operations.Use(right));
                    machine.Operations.Arithmetic.CheckOperands((Opcode)instruction.Mode, instruction.IsUnsigned, a, b);
                }

                break;
            case Opcode.CheckPointer:
                new PointerChecks(machine).Check((PointerRule)instruction.Mode, frame[operands[0]][0], frame[operands[1]][0]);
                break;
            case Opcode.Call:
                if (
                    calls.Lower(
                        instruction,
                        endsBlock: block.Terminator.Opcode == Opcode.Unreachable && block.Instructions[^2] == instruction
                    )
                    is not { } result
                )
                {
                    return false;
                }

                frame.Define(instruction, result);
                break;
            case Opcode.Ret:
                Return(instruction);
                break;
            case Opcode.Br or Opcode.Switch or Opcode.IndirectBr:
                Branch(block, instruction);
                break;
            case Opcode.Unreachable:
                // One without a position is clang's own, the default of a switch that covers all the ways out of a scope.
                emit.Unsupported(
                    "code that the program declares unreachable",
                    emit.Terms.Boolean(instruction.Position is not null || !routine.Body.IsInstrumented)
                );
                break;
            default:
                frame.Define(instruction, machine.Operations.Compute(instruction, value => frame[value]));
                break;
        }

        return true;
    }

    private void StartStep(string function)
    {
        var state = machine.Pointers.Sites.All.Where(site => site.Kind == Memory.SiteKind.Global).Select(site => site.Name);
        emit.Note(
            NoteKind.Call,
            new Remark([emit.Terms.True], _ => $"starts a step of {function}()"),
            supply: new Supply(SupplyKind.Step, function, new ScalarType(ScalarKind.Unsigned, 1)) { State = state.ToHashSet() }
        );
    }

    private Scalar[] Load(Instruction load)
    {
        var stored = Stored(load);
        return !load.IsVolatile || emit.IsObserving
            ? stored
            : machine.Hardware.ReadVolatile(
                instance.Routine.IsPromoted(load.Operands[0]) ? null : frame.AddressOf(load.Operands[0]).Pointer,
                load.Type,
                stored
            );
    }

    private Scalar[] Stored(Instruction load)
    {
        if (!instance.Routine.IsPromoted(load.Operands[0]))
        {
            return machine.Memory.Load(frame.AddressOf(load.Operands[0]), load.Type);
        }

        var alloca = (Instruction)load.Operands[0];
        var value = frame.Variable(alloca).Value;
        if (alloca.Variable is not null)
        {
            machine.Operations.Use(value);
        }

        return [value];
    }

    private void Store(Instruction store)
    {
        var (value, type) = (frame[store.Operands[0]], store.Operands[0].Type);
        if (instance.Routine.IsPromoted(store.Operands[1]))
        {
            var alloca = (Instruction)store.Operands[1];
            frame.Variable(alloca).Value = value[0];
            if (alloca.Variable is { } variable)
            {
                machine.Operations.Use(value[0]);
                emit.Note(NoteKind.Assignment, machine.Narrator.Value($"{variable.Name} = ", value[0], type, variable.Type));
            }

            return;
        }

        var address = frame.AddressOf(store.Operands[1]);
        machine.Memory.Store(address, type, value);
        if (emit.LibraryCall is null && type.IsScalar && instance != machine.Pointers.Start)
        {
            emit.Note(NoteKind.Assignment, machine.Narrator.Stored(address.Pointer, value[0], type));
        }
    }

    private void Return(Instruction instruction)
    {
        var mayLeak = false;
        foreach (var alloca in instance.Routine.Allocas)
        {
            mayLeak |= frame.End(alloca);
        }

        if (mayLeak && !instance.Function.IsModel)
        {
            machine.Leaks.CheckHere();
        }

        returns.Add((emit.Current, instruction.Operands is [var result] ? frame[result] : []));
    }

    private void Branch(BasicBlock block, Instruction branch)
    {
        var (operands, targets) = (branch.Operands, branch.Blocks);
        if (operands.Length == 0)
        {
            Follow(block, targets[0], emit.Terms.True);
            return;
        }

        var subject = frame.Use(operands[0]);
        List<Term> guards = branch.Opcode switch
        {
            Opcode.Br => [subject, !subject],
            Opcode.Switch => [.. operands.Skip(1).Select(label => subject.Equal(((Number)label).Bits))],
            _ => [.. targets.Select(target => subject.Equal(target.Address))],
        };
        if (branch.Opcode == Opcode.Switch)
        {
            guards.Insert(0, !emit.Terms.Any(guards));
        }
        else if (branch.Opcode == Opcode.IndirectBr)
        {
            emit.Unsupported("a jump to an invalid label", !emit.Terms.Any(guards));
        }

        var edges = targets
            .Zip(guards)
            .GroupBy(edge => edge.First, edge => edge.Second)
            .Select(group => (Target: group.Key, Guard: emit.Terms.Any(group)))
            .Where(edge => !edge.Guard.IsFalse)
            .ToList();
        var source = emit.Current;
        foreach (var (target, guard) in edges)
        {
            emit.Current = source;
            Follow(block, target, edges.Count == 1 ? emit.Terms.True : guard);
        }
    }

    private void Follow(BasicBlock from, BasicBlock target, Term guard)
    {
        var phis = target.Instructions.TakeWhile(instruction => instruction.Opcode == Opcode.Phi).ToList();
        if (!guard.IsTrue && (phis.Count > 0 || target.PredecessorCount == 1))
        {
            var edge = emit.NewBlock();
            emit.Jump(edge, guard);
            (emit.Current, guard) = (edge, emit.Terms.True);
        }

        foreach (
            var (slot, value) in phis.SelectMany(phi =>
                    frame.Incoming(phi).Zip(frame[phi.Operands[Array.IndexOf(phi.Blocks, from)]])
                )
                .ToList()
        )
        {
            slot.Value = value;
        }

        if (target.PredecessorCount == 1)
        {
            pending.Enqueue((target, emit.Current), target.Order);
            return;
        }

        if (!builders.TryGetValue(target, out var builder))
        {
            // Where only a side entry of a loop is taken, its head comes late, and leads to blocks that are already written.
            var isOpen = target.IsLoopHead || instance.Routine.IsIrreducible;
            builders[target] = builder = isOpen ? emit.NewOpenBlock() : emit.NewBlock();
            pending.Enqueue((target, builder), target.Order);
        }

        emit.Jump(builder, guard);
    }
}
