using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>What the lowering of all functions shares.</summary>
internal sealed class Machine
{
    private readonly Dictionary<(string, int), Variable> hostFunctions = [];

    public Machine(PointerAnalysis pointers, TermFactory terms)
    {
        Pointers = pointers;
        Emit = new Emitter(terms, Linker.Options);
        Objects = new Objects(Emit, pointers.Sites, Linker.Target);
        Narrator = new Narrator(Objects, pointers.Sites);
        var rounding = new RoundingMode(Emit, mayChange: Linker.Find("fesetround") is not null);
        Operations = new Operations(Emit, Objects, new FloatArithmetic(Emit, rounding));
        Contents = new Contents(Emit, Objects, new Layout(pointers), constant => Constant(constant)[0]);
        Leaks = new LeakTracking(Emit, Objects, Contents, Narrator);
        Hardware = new Hardware(this);
        Memory = new CheckedMemory(this);
        Procedures = new Procedures(this);
    }

    public PointerAnalysis Pointers { get; }

    public Linker Linker => Pointers.Calls.Linker;

    public Emitter Emit { get; }

    public Objects Objects { get; }

    public Narrator Narrator { get; }

    public Operations Operations { get; }

    public Contents Contents { get; }

    public LeakTracking Leaks { get; }

    public Hardware Hardware { get; }

    public CheckedMemory Memory { get; }

    public Procedures Procedures { get; }

    public Program Lower()
    {
        FunctionLowering.Inline(this, Pointers.Start, []);
        Leaks.CompleteChecks();
        var (procedures, frames) = Procedures.Complete();
        return Emit.Finish() with
        {
            Procedures = procedures,
            Frames = frames,
            Numbering = Objects.Numbering with { Watched = Leaks.Watched },
            Names = Emit.Names,
            Assumptions = Emit.Assumptions,
        };
    }

    /// <summary>The variables for a value of the type that points where the node does.</summary>
    public Slot[] Slots(string name, IrType type, Node node) =>
        [
            .. type.Leaves()
                .Select(leaf => new Slot(
                    Emit,
                    Objects,
                    name,
                    Math.Max(leaf.Type.Bits, 1),
                    leaf.Type.IsPointer,
                    leaf.Type.Kind == TypeKind.Float ? [] : node.Targets.Keys
                )),
        ];

    /// <summary>A function of the math library, as an array from its arguments to its result.</summary>
    public Term HostFunction(string name, int width) =>
        hostFunctions.TryGetValue((name, width), out var table)
            ? table
            : hostFunctions[(name, width)] = Emit.Unknown(name, new Sort(width, 2 * width), name);

    /// <summary>Brings open blocks together, each with its value, and goes on from there. Null where there is none.</summary>
    public Scalar[]? Join(List<(BlockBuilder Block, Scalar[] Value)> ends, IrType type, Node node)
    {
        if (ends.Count <= 1)
        {
            Emit.Current = ends.Count == 0 ? Emit.Current : ends[0].Block;
            return ends.Count == 0 ? null : ends[0].Value;
        }

        var (slots, join) = (Slots("result", type, node), Emit.NewBlock());
        foreach (var (block, value) in ends)
        {
            Emit.Current = block;
            slots.Zip(value).ToList().ForEach(pair => pair.First.Value = pair.Second);
            Emit.Jump(join);
        }

        Emit.Current = join;
        return [.. slots.Select(slot => slot.Value)];
    }

    public Scalar[] Constant(Value value)
    {
        switch (value)
        {
            case Number number:
                return [Operations.Typed(new Scalar(Emit.Terms.Constant(number.Type.Bits, number.Bits)), number.Type)];
            case Symbol symbol:
                var site = Pointers.Sites.Of(Linker.Resolve(symbol));
                return [Objects.PointerTo(site, Objects.IsPresent(site).Ite(Objects.Tag(site), Objects.None))];
            case Aggregate aggregate:
                return [.. aggregate.Elements.SelectMany(Constant)];
            case Instruction expression:
                return Operations.Compute(expression, Constant);
            case Zeros:
                return [.. value.Type.Leaves().Select(leaf => Constant(new Number(leaf.Type, 0))[0])];
            case Unknown:
                Emit.Unsupported("a constant of this type");
                break;
        }

        return Operations.Anything(value.Type, "undefined");
    }
}
