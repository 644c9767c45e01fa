using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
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
            var named = (Function)machine.Linker.Resolve(direct);
            if (named is { MayBeAbsent: true, IsDefined: false })
            {
                var isPresent = !machine.Constant(named)[0].Object!.Equal(0);
                emit.CheckDerived(CheckKind.Deref, $"call of the weak function {named.Name}(), which may be null", isPresent);
                emit.Unsupported("a call through a null pointer", !isPresent);
            }

            return Call(call, named, endsBlock);
        }

        var (pointer, targets) = frame.AddressOf(call.Operands[^1]);
        var functions = Callees(pointer, [.. targets.Keys.Where(site => site.Symbol is Function)]);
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

    /// <summary>No two guards hold together. A pointer without an object is a function that it has been compared with.</summary>
    private List<(Function Callee, Term Guard)> Callees(Scalar pointer, List<Site> sites)
    {
        var objects = machine.Objects;
        var (offset, isWild) = (machine.Operations.Use(pointer), (pointer.Object ?? objects.None).Equal(0));
        var compared = sites
            .Where(site => site.IsCompared && !isWild.IsFalse)
            .ToDictionary(site => site, site => objects.ToBits(objects.PointerTo(site, objects.Tag(site))).Bits);
        foreach (var (index, address) in compared.Values.Index())
        {
            emit.Assume(!emit.Terms.Any(compared.Values.Take(index).Select(other => other.Equal(address))));
        }

        return
        [
            .. sites.Select(site =>
                ((Function)site.Symbol!, (offset.Equal(0) & objects.Is(pointer.Object, site)) | HasAddress(site))
            ),
        ];

        Term HasAddress(Site site) =>
            compared.TryGetValue(site, out var address) ? isWild & offset.Resize(address.Width).Equal(address) : emit.Terms.False;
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

        var floats = arguments.Where((_, i) => function.Body.Parameters[i].Type.Kind == TypeKind.Float).ToList();
        if (entersLibrary && result is [var number] && function.Result.Kind == TypeKind.Float && floats.Count > 0)
        {
            machine.Operations.Floats.CheckOverflow(
                $"{function.Name}()",
                number.Bits,
                floats.Select(argument => argument[0].Bits)
            );
        }

        return result is null ? null : machine.Operations.Coerce(result, call.Type);
    }
}
