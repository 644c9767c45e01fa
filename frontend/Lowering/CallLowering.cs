using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Sends a call to its callee: inlined, shared or primitive, named or through a pointer.</summary>
internal sealed class CallLowering(Machine machine, Frame frame)
{
    private readonly Emitter emit = machine.Emit;
    private readonly PrimitiveCalls primitives = new(machine, frame);

    /// <summary>Null where the call does not return. <paramref name="endsBlock"/> says that it is declared not to.</summary>
    public Scalar[]? Lower(Instruction call, bool endsBlock)
    {
        foreach (
            var (argument, _) in call
                .Operands.Zip(call.Passing)
                .Where(pair => pair.Second.IsScalar && !frame.Instance.Routine.IsPromoted(pair.First))
        )
        {
            frame.Use(argument);
        }

        if (call.Operands[^1] is Function direct)
        {
            return Call(call, (Function)machine.Linker.Resolve(direct), endsBlock);
        }

        var (pointer, targets) = frame.AddressOf(call.Operands[^1]);
        var atStart = machine.Operations.Use(pointer).Equal(0);
        var functions = targets
            .Keys.Where(site => site.Symbol is Function)
            .Select(site => (Callee: (Function)site.Symbol!, Guard: atStart & machine.Objects.Is(pointer.Object, site)))
            .ToList();
        emit.Check(
            CheckKind.Deref,
            "call through an invalid pointer",
            emit.Terms.Any(functions.Select(function => function.Guard))
        );
        functions.RemoveAll(function => function.Guard.IsFalse || !CallGraph.CanCall(call, function.Callee));
        emit.Unsupported(
            "a call through an invalid pointer, or with the wrong arguments",
            !emit.Terms.Any(functions.Select(function => function.Guard))
        );
        var (source, position, library) = (emit.Current, emit.Position, emit.LibraryCall);
        var ends = new List<(BlockBuilder, Scalar[])>();
        foreach (var (callee, guard) in functions)
        {
            var branch = emit.NewBlock();
            emit.Current = source;
            emit.Jump(branch, guard);
            (emit.Current, emit.Position, emit.LibraryCall) = (branch, position, library);
            if (Call(call, callee, endsBlock) is { } result)
            {
                ends.Add((emit.Current, result));
            }
        }

        return machine.Join(ends, call.Type, machine.Pointers.NodeOf(frame.Instance, call));
    }

    private Scalar[]? Call(Instruction call, Function function, bool endsBlock)
    {
        var meaning = machine.Linker.MeaningOf(function);
        if (meaning != Primitive.Body)
        {
            return primitives.Lower(meaning, call, function, endsBlock);
        }

        if (Primitives.Named(function.Name) == Primitive.Assert && !machine.Linker.Options.CompetitionRules)
        {
            emit.Current.Statements.Add(Landmarks.At(Landmark.Assertion, emit.Position));
        }

        var callee = frame.Instance[call, function];
        var (position, entersLibrary) = (emit.Position, function.IsModel && !frame.Instance.Function.IsModel);
        if (!function.IsModel && frame.Instance != machine.Pointers.Start)
        {
            emit.Note(NoteKind.Call, new Remark([], _ => $"calls {function.Name}()"));
        }

        Scalar[][] arguments =
        [
            .. function.Body.Parameters.Select(parameter =>
                machine.Operations.Coerce(
                    callee.ArgumentFor(parameter, call) is { } argument ? frame[argument] : null,
                    parameter.Type
                )
            ),
        ];
        var inputsBefore = emit.ChoiceCount;
        var result = callee.IsShared
            ? machine.Procedures.Call(frame.Instance, callee, arguments)
            : FunctionLowering.Inline(machine, callee, arguments);
        (emit.Position, emit.LibraryCall) = (position, frame.Instance.LibraryCall);
        if (entersLibrary && result is [var value] && emit.ChoiceCount > inputsBefore)
        {
            emit.Note(
                NoteKind.Input,
                machine.Narrator.Value($"{function.Name}() returns ", value, function.Result, null),
                supply: Boundary.Supply(SupplyKind.Library, function.Name, function.Result, null)
            );
        }

        return result is null ? null : machine.Operations.Coerce(result, call.Type);
    }
}
