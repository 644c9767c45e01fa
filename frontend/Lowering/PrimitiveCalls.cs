using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Carries out the calls that have no body to lower.</summary>
internal sealed class PrimitiveCalls(Machine machine, Frame frame)
{
    private readonly Emitter emit = machine.Emit;
    private readonly Objects objects = machine.Objects;
    private readonly OutsideWorld environment = new(machine, frame);

    private FrontendOptions Options => machine.Linker.Options;

    /// <summary>Null where the call does not return.</summary>
    public Scalar[]? Lower(Primitive meaning, Instruction call, Function callee, bool endsBlock)
    {
        var arguments = call.Operands;
        switch (meaning.At(call))
        {
            case Primitive.Input:
                return environment.Result(call, callee);
            case Primitive.Opaque:
                environment.Interfere(call, callee);
                return endsBlock ? Halt() : environment.Result(call, callee);
            case Primitive.Control or Primitive.Alloca:
                return Unsupported($"{callee.Name}()");
            case Primitive.Unmodelled:
                var name = machine.Linker.SourceName(callee);
                return Unsupported($"{name}(), a library function with no model (--stub {name} takes it as the program's own)");
            case Primitive.Unsupported:
                return Unsupported(Literal(arguments[0]));
            case Primitive.Intrinsic:
                return new IntrinsicOperations(emit, machine.Operations).Compute(
                    callee.Name,
                    call.Type,
                    [.. arguments[..^1].SelectMany(argument => frame[argument])]
                ) ?? Unsupported($"the builtin {callee.Name}");
            case Primitive.Error:
                emit.Check(CheckKind.Assertion, $"{callee.Name}() is called", emit.Terms.False);
                return null;
            case Primitive.AssertionFailed when Asserts:
                emit.Check(
                    CheckKind.Assertion,
                    AssertionMessage(call.Arguments.Length > 0 ? arguments[0] : null),
                    emit.Terms.False
                );
                return null;
            case Primitive.AssertionFailed or Primitive.Halt:
                return Halt();
            case Primitive.Assert:
                Assert(call);
                break;
            case Primitive.Assume:
                Assume(arguments[0]);
                break;
            case Primitive.Hint:
                emit.Current.Statements.Add(new Hint(Truth(arguments[0])));
                break;
            case Primitive.Check:
                emit.Check(
                    CheckKinds.Selectable.First(kind => kind.Name() == Literal(arguments[1])),
                    Literal(arguments[2]),
                    Truth(arguments[0])
                );
                break;
            case Primitive.Note:
                emit.Assumed(Literal(arguments[0]));
                break;
            case Primitive.LifetimeStart or Primitive.LifetimeEnd or Primitive.StackRestore:
                Scope(meaning, call);
                break;
            case Primitive.HostFunction or Primitive.EvaluatedFunction:
                return [new Scalar(HostValue(call, evaluates: meaning == Primitive.EvaluatedFunction))];
            case Primitive.IsConstant:
                return [new Scalar(emit.Terms.Boolean(frame[arguments[0]][0].Bits is Constant))];
            case Primitive.GetRounding:
                return [new Scalar(machine.Operations.Floats.Rounding.Current.Resize(call.Type.Bits))];
            case Primitive.SetRounding:
                machine.Operations.Floats.Rounding.Current = frame.Use(arguments[0]).Resize(2);
                break;
            case not (Primitive.Nothing or Primitive.StackSave):
                return machine.Operations.Coerce(OnMemory(meaning, call, callee) is { } result ? [result] : [], call.Type);
        }

        return machine.Constant(new Zeros(call.Type));
    }

    private bool Asserts => emit.Selects(CheckKind.Assertion) && !Options.CompetitionRules;

    private Term HostValue(Instruction call, bool evaluates)
    {
        var (name, x, y) = (Literal(call.Operands[0]), frame.Use(call.Operands[1]), frame.Use(call.Operands[2]));
        var entry = machine.HostFunction(name, call.Type.Bits).Select(x.Concat(y));
        if (!evaluates || (x, y) is not (Constant first, Constant second))
        {
            return entry;
        }

        // A call whose argument only happens to be equal must get the same value.
        var value = entry.Like(Ir.Runs.HostMath.Evaluate(name, call.Type.Bits, (UInt128)first.Value, (UInt128)second.Value));
        emit.Assume(entry.Equal(value));
        return value;
    }

    private Scalar? OnMemory(Primitive meaning, Instruction call, Function callee)
    {
        var arguments = call.Operands;
        if (meaning is Primitive.Copy or Primitive.Fill && !callee.Name.Contains('.'))
        {
            emit.LibraryCall ??= callee.Name;
        }

        switch (meaning)
        {
            case Primitive.CheckWritten:
                machine.Memory.CheckWritten(frame.AddressOf(arguments[0]), Size(arguments[1]));
                return null;
            case Primitive.CheckApart:
                CheckApart(arguments[0], Size(arguments[1]), arguments[2], Size(arguments[3]));
                return null;
            case Primitive.Copy:
                if (callee.Name == "memcpy")
                {
                    CheckApart(arguments[0], Size(arguments[2]), arguments[1], Size(arguments[2]));
                }

                machine.Memory.Copy(
                    frame.AddressOf(arguments[0]),
                    frame.AddressOf(arguments[1]),
                    Size(arguments[2]),
                    machine.Pointers.Effects.CopyOf(frame.Instance, call, callee)
                );
                return frame[arguments[0]][0];
            case Primitive.Fill:
                machine.Memory.Fill(
                    frame.AddressOf(arguments[0]),
                    Size(arguments[2]),
                    new Filling(frame.Use(arguments[1]).Resize(8))
                );
                return frame[arguments[0]][0];
            case Primitive.Havoc:
                machine.Memory.Fill(frame.AddressOf(arguments[0]), Size(arguments[1]), Filling.Anything);
                return null;
            case Primitive.FillPointers:
                machine.Memory.Fill(
                    frame.AddressOf(arguments[0]),
                    Size(arguments[1]),
                    Filling.Anything with
                    {
                        Pointer = frame[arguments[2]][0],
                    }
                );
                return null;
            case Primitive.AnyStrings:
                var strings = machine.Pointers.Sites.OfStrings(frame.Instance, call);
                machine.Contents.FillEvery(emit.Terms.True, strings, Filling.Anything);
                var placeholders = Filling.Anything with { Pointer = objects.PointerTo(strings, objects.Tag(strings)) };
                machine.Contents.FillEvery(emit.Terms.True, frame[arguments[0]][0].Sites.Single(), placeholders);
                return null;
            case Primitive.Align:
                if (CallEffects.AlignmentOf(frame.Instance, call) is null)
                {
                    emit.Assumed("a block whose alignment is not a constant may be no more aligned than one from malloc().");
                }

                return null;
            case Primitive.Release:
                machine.Memory.Release(frame[arguments[0]][0]);
                return null;
            case Primitive.BytesLeft:
                return new Scalar(machine.Memory.BytesLeft(frame[arguments[0]][0]));
            case Primitive.AllocationFails:
                emit.Assumed(Options.MallocNeverFails ? "malloc() never returns NULL." : "malloc() may return NULL.");
                return new Scalar(
                    Options.MallocNeverFails ? emit.Terms.False : emit.Any("allocation fails", Sort.Boolean, InputKind.Integer)
                );
        }

        var (site, size) = (machine.Pointers.Sites.OfCall(frame.Instance, call, callee), Size(call.Arguments[^1]));
        if (site.Kind == SiteKind.Heap && !Options.MallocNeverFails)
        {
            // A request for more than PTRDIFF_MAX bytes always fails, and the run in which it does is there already.
            emit.Assume(!size.Bit(objects.PointerWidth - 1));
        }

        var number = machine.Memory.Allocate(
            site,
            size,
            meaning switch
            {
                Primitive.AllocateZeroed => new Filling(emit.Terms.Constant(8, 0)),
                Primitive.AllocateStatic => Filling.Anything,
                _ => Filling.Uninitialized,
            }
        );
        if (meaning == Primitive.AllocateCopy)
        {
            machine.Contents.Clone(site, number, frame[arguments[0]][0], size);
        }

        if (site.Kind == SiteKind.Heap)
        {
            emit.Note(NoteKind.Allocation, machine.Narrator.Object(number, "{0} is allocated"));
        }

        return objects.PointerTo(site, number);
    }

    private void CheckApart(Value first, Term firstSize, Value second, Term secondSize) =>
        machine.Memory.CheckApart(frame.AddressOf(first).Pointer, firstSize, frame.AddressOf(second).Pointer, secondSize);

    private void Scope(Primitive meaning, Instruction call)
    {
        var routine = frame.Instance.Routine;
        if (meaning == Primitive.StackRestore)
        {
            var save = call.Operands[0] is Instruction { Opcode: Opcode.Load } load ? routine.OnlyStored(load) : call.Operands[0];
            routine
                .Allocas.Where(array => array.Index > (save as Local)?.Index && array.Variable is not null)
                .ToList()
                .ForEach(array => frame.End(array));
        }
        else if (call.Operands[1] is Instruction { Opcode: Opcode.Alloca } alloca && !routine.IsOverwritten(call))
        {
            if (meaning == Primitive.LifetimeStart)
            {
                frame.Begin(alloca, isDeclaration: true);
            }
            else
            {
                frame.End(alloca);
            }
        }
    }

    private void Assume(Value condition)
    {
        if (emit.LibraryCall is not null)
        {
            emit.Assume(Truth(condition));
            return;
        }

        machine.Leaks.CheckHere();
        emit.Assumed($"the assumption at {emit.Position with { Column = 0 }} holds.");
        emit.Current.Statements.Add(Landmarks.At(Landmark.BeforeAssumption, emit.Position));
        emit.Assume(Truth(condition));
        emit.Current.Statements.Add(Landmarks.At(Landmark.AfterAssumption, emit.Position));
    }

    /// <summary>An assertion that is not selected still ends the runs that fail it.</summary>
    private void Assert(Instruction call)
    {
        var holds = Truth(call.Operands[0]);
        if (Asserts)
        {
            emit.Check(CheckKind.Assertion, AssertionMessage(call.Arguments.Length > 1 ? call.Operands[1] : null), holds);
            return;
        }

        var (passed, failed) = (emit.NewBlock(), emit.NewBlock());
        emit.Jump(passed, holds);
        emit.Jump(failed, !holds);
        emit.Current = failed;
        Halt();
        emit.Current = passed;
    }

    public static string AssertionMessage(Value? text) =>
        text is Global { Literal: { Length: > 0 } literal } ? $"assertion failed: {literal}" : "assertion failed";

    private Scalar[]? Halt()
    {
        emit.LibraryCall = null;
        machine.Leaks.EndRun();
        return null;
    }

    private Scalar[]? Unsupported(string what)
    {
        emit.Unsupported(what);
        return null;
    }

    private Term Size(Value value) => frame.Use(value).Resize(objects.PointerWidth).Resize(objects.OffsetWidth);

    private Term Truth(Value value) =>
        value.Type.Kind == TypeKind.Float
            ? !frame.Use(value).Test(Op.FloatEqual, emit.Terms.Constant(value.Type.Bits, 0))
            : !(
                frame.Use(value).Equal(0)
                & (value.Type.IsPointer ? (frame[value][0].Object ?? objects.None).Equal(0) : emit.Terms.True)
            );

    private string Literal(Value value) => ((Global)StaticValues.Source(frame.Instance, value).Value).Literal!;
}
