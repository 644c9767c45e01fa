using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Inputs, and functions that have neither a body nor a model.</summary>
internal sealed class OutsideWorld(Machine machine, Frame frame)
{
    private static readonly Filling Overwritten = new(null, MayKeepPointers: true);

    private readonly Emitter emit = machine.Emit;

    /// <summary>Any value. A pointer is a fresh object or, unless it is a parameter of the entry function, null.</summary>
    public Scalar[] Result(Instruction call, Function callee)
    {
        var isParameter = callee.Name.StartsWith(Startup.ParameterPrefix, StringComparison.Ordinal);
        var (bits, signed) = NamedType(callee.Name, call.Type);
        var result =
            call.Type.IsPointer ? [FreshObject(call, callee, isParameter && callee.Supply?.Kind != SupplyKind.StepInput)]
            : bits < call.Type.Bits
                ? [new Scalar(emit.Any(callee.Name, new Sort(bits), InputKind.Integer).Resize(call.Type.Bits, signed))]
            : machine.Operations.Anything(call.Type, callee.Name, InputKind.Integer);
        if (result is [var value] && call.Type.IsScalar && emit.LibraryCall is null && !callee.IsModel)
        {
            var name = isParameter ? callee.Name[Startup.ParameterPrefix.Length..] : callee.Name;
            var declared = callee.Prototype.Result ?? new CType(signed ? CTypeKind.Signed : CTypeKind.Unsigned, bits);
            emit.Note(
                NoteKind.Input,
                machine.Narrator.Value(name + (isParameter ? " is " : "() returns "), value, call.Type, declared),
                supply: callee.Supply ?? Boundary.Supply(SupplyKind.Function, name, call.Type, declared)
            );
        }

        return result;
    }

    /// <summary>Overwrites what the arguments let it reach. If that includes a function, it might call it.</summary>
    public void Interfere(Instruction call, Function callee)
    {
        var writable = CallEffects
            .WritableArguments(call, callee)
            .Select(frame.AddressOf)
            .Where(address => address.Targets.Count > 0)
            .ToList();
        var exposure = machine.Pointers.Effects.ExposureOf(frame.Instance, call, callee);
        if (exposure.Visible.Targets.Keys.FirstOrDefault(site => site.Kind == SiteKind.Function) is { } callback)
        {
            emit.Unsupported($"{callee.Name}(), which has no body and may call {callback.Name}()");
        }

        var further = exposure.Writable.Targets.Keys.Where(site => site.HoldsData).ToList();
        var reached = Reached(call, writable, further);
        foreach (var (pointer, targets) in writable)
        {
            foreach (var site in targets.Keys.Where(IsWritable))
            {
                machine.Contents.Fill(
                    machine.Objects.Is(pointer.Object, site),
                    site,
                    pointer.Object ?? machine.Objects.None,
                    null,
                    Overwritten
                );
            }
        }

        further.RemoveAll(site => !IsWritable(site));
        further.ForEach(site => machine.Contents.FillEvery(reached[site], site, Overwritten));
        if (writable.Count + further.Count > 0 && emit.Selects(CheckKind.Uninitialized))
        {
            emit.Assumed($"what {machine.Linker.SourceName(callee)}() may write counts as written.");
        }

        foreach (
            var strings in writable.SelectMany(address => address.Targets.Keys).Concat(further).Where(site => site.IsStrings)
        )
        {
            emit.Assumed($"{machine.Linker.SourceName(callee)}() leaves the strings of {strings.Name} terminated.");
        }

        string[] effects =
        [
            .. call.Type.Kind == TypeKind.Void ? [] : new[] { "return any value" },
            .. writable.Count + further.Count == 0 ? [] : new[] { "write through its arguments" },
        ];
        var behaviour = effects.Length == 0 ? "does nothing" : "may " + string.Join(" and ", effects);
        emit.Assumed($"{machine.Linker.SourceName(callee)}() has no body and {behaviour}.");

        static bool IsWritable(Site site) => site.HoldsData && !site.IsReadOnly;
    }

    /// <summary>A struct that is passed in registers has its pointers among the scalars of the argument.</summary>
    private Dictionary<Site, Term> Reached(Instruction call, List<Address> writable, List<Site> further)
    {
        var copied = call
            .Operands.Zip(call.Passing)
            .Where(pair => pair.Second.CopiedType is not null)
            .SelectMany(pair => frame[pair.First]);
        var members = call.Operands[..^1]
            .Where(argument => !argument.Type.IsScalar)
            .SelectMany(argument => frame[argument])
            .ToList();
        var reached = StubWrites.Reached(
            machine,
            [.. writable.Select(address => address.Pointer), .. copied, .. members],
            further
        );
        return further.ToDictionary(
            site => site,
            site => reached[site] | emit.Terms.Any(members.Select(member => machine.Objects.Is(member.Object, site)))
        );
    }

    /// <summary>An input that is called without a declaration returns int, and its name must say what it is.</summary>
    private static (int Bits, bool Signed) NamedType(string name, IrType type)
    {
        var suffix = name.Contains("nondet_", StringComparison.Ordinal) ? name[(name.LastIndexOf('_') + 1)..] : "";
        var bits =
            type is not { Kind: TypeKind.Integer, Bits: 32 } || !name.StartsWith("__VERIFIER_", StringComparison.Ordinal)
                ? type.Bits
                : suffix switch
                {
                    "bool" => 1,
                    "char" or "uchar" => 8,
                    "short" or "ushort" => 16,
                    _ => type.Bits,
                };
        return (bits, !(suffix is "bool" or "t" || suffix.StartsWith('u')));
    }

    private Scalar FreshObject(Instruction call, Function callee, bool isNeverNull)
    {
        var objects = machine.Objects;
        var site = machine.Pointers.Sites.OfCall(frame.Instance, call, callee);
        var size = site.Size is null
            ? emit.Any("size", new Sort(objects.PointerWidth - 1), InputKind.Integer).Resize(objects.OffsetWidth) + 1
            : null;
        var number = machine.Memory.Allocate(site, size, Filling.Anything);
        return objects.PointerTo(
            site,
            isNeverNull ? number : emit.Any(callee.Name, Sort.Boolean, InputKind.Integer).Ite(number, objects.None)
        );
    }
}
