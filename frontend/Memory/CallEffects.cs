using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Memory;

/// <summary>What a function without a body can get at by following the pointers in what it is given.</summary>
/// <param name="Visible">Through any argument, the arguments' own targets included.</param>
/// <param name="Writable">Through structs that are passed by value, and through the objects of writable arguments.</param>
internal sealed record Exposure(Node Visible, Node Writable);

/// <summary>What the primitives do to pointers and memory, as constraints.</summary>
internal sealed class CallEffects(PointerAnalysis analysis)
{
    private readonly Dictionary<(Instance, Instruction, Function), CopyAccess> copies = [];
    private readonly Dictionary<(Instance, Instruction, Function), Exposure> exposures = [];

    private FlowGraph Graph => analysis.Graph;

    /// <summary>The arguments through which a function without a body may write.</summary>
    public static IEnumerable<Value> WritableArguments(Instruction call, Function callee)
    {
        var declared = callee.Prototype.Parameters;
        var matches =
            declared is not null
            && declared.Count == callee.ParameterCount + (callee.IsVariadic ? 1 : 0)
            && declared.All(type => type.Kind != CTypeKind.Record)
            && callee.Prototype.Result?.Kind != CTypeKind.Record;
        return call.Operands[..^1]
            .Where(
                (argument, i) =>
                    argument.Type.IsPointer
                    && call.Passing[i].CopiedType is null
                    && !(matches && i < callee.ParameterCount && declared![i].Target?.Value.IsConst == true)
            );
    }

    /// <summary>For <see cref="Primitive.Align"/>, where it is a known power of two.</summary>
    public static int? AlignmentOf(Instance instance, Instruction call) =>
        StaticValues.Size(instance, call.Operands[1]) is <= 1 << 24 and var bytes && long.IsPow2(bytes) ? (int)bytes : null;

    public CopyAccess CopyOf(Instance instance, Instruction call, Function callee) => copies[(instance, call, callee)];

    public Exposure ExposureOf(Instance instance, Instruction call, Function callee) => exposures[(instance, call, callee)];

    public void Constrain(Instance instance, Instruction call, Function callee)
    {
        var meaning = analysis.Calls.Linker.MeaningOf(callee).At(call);
        var result = analysis.NodeOf(instance, call);
        switch (meaning)
        {
            case Primitive.Allocate or Primitive.AllocateZeroed or Primitive.AllocateStatic:
            case Primitive.Input when call.Type.IsPointer:
                Allocate();
                break;
            case Primitive.AllocateCopy:
                Allocate();
                var moved = new Node();
                Graph.Load(Argument(0), Offsets.Any, 1, moved);
                Graph.Store(result, Offsets.Any, 1, moved);
                analysis.Accesses.Add(new CloneAccess(result, Argument(0)));
                break;
            case Primitive.AnyStrings:
                var strings = analysis.Sites.OfStrings(instance, call);
                var (starts, bytes) = (new Node(), new Node());
                Graph.Add(starts, strings, Offsets.Zero);
                FillPointers(starts);
                Graph.Add(bytes, strings, Offsets.UpTo(Offsets.Infinite));
                Graph.Watch(Argument(0), (vector, _) => vector.Strings = strings);
                analysis.Accesses.Add(new ScalarAccess(bytes, 0, 1, null));
                break;
            case Primitive.Align:
                if (AlignmentOf(instance, call) is { } alignment)
                {
                    Graph.Watch(Argument(0), (site, _) => site.Alignment = Math.Max(site.Alignment, alignment));
                }

                break;
            case Primitive.Release:
                Graph.Watch(Argument(0), (site, _) => site.CanDangle |= site.Kind == SiteKind.Heap);
                break;
            case Primitive.Fill or Primitive.Havoc:
                analysis.Accesses.Add(
                    new FillAccess(Argument(0), StaticValues.Of(instance, call.Operands[meaning == Primitive.Fill ? 2 : 1]))
                );
                Write(Argument(0));
                Graph.Flow(Argument(0), result);
                break;
            case Primitive.CheckWritten when analysis.Calls.Linker.Options.Selects(CheckKind.Uninitialized):
                Graph.Flow(Argument(0), result, Offsets.UpTo(Offsets.Infinite));
                analysis.Accesses.Add(new ScalarAccess(result, 0, 1, null));
                break;
            case Primitive.FillPointers:
                FillPointers(Argument(2));
                break;
            case Primitive.Copy:
                analysis.Accesses.Add(
                    copies[(instance, call, callee)] = Copy(Argument(0), Argument(1), StaticValues.Of(instance, call.Operands[2]))
                );
                Graph.Flow(Argument(0), result);
                break;
            case Primitive.Intrinsic when Intrinsics.CheckedArithmetic(callee.Name) is { } arithmetic:
                analysis.Mix(instance, arithmetic.Opcode, call.Operands[0], call.Operands[1], result);
                break;
            case Primitive.Opaque:
                exposures[(instance, call, callee)] = Expose(instance, call, callee);
                if (call.Type.IsPointer)
                {
                    Allocate();
                }

                break;
        }

        Node Argument(int index) => analysis.NodeOf(instance, call.Operands[index]);
        void Allocate() => Graph.Add(result, analysis.Sites.OfCall(instance, call, callee), Offsets.Zero);

        void FillPointers(Node value)
        {
            var multiples = Offsets.Any with { Stride = analysis.Calls.Linker.Target.PointerSize };
            analysis.Accesses.Add(new FillAccess(Argument(0), multiples, value));
            Graph.Store(Argument(0), multiples, multiples.Stride, value);
        }
    }

    private void Write(Node address) => Graph.Watch(address, (site, _) => site.IsWritten = true);

    private Exposure Expose(Instance instance, Instruction call, Function callee)
    {
        var (visible, writable) = (new Node(), new Node());
        Graph.Load(visible, Offsets.Any, 1, visible);
        foreach (var (argument, passing) in call.Operands.Zip(call.Passing))
        {
            var node = analysis.NodeOf(instance, argument);
            Graph.Flow(node, visible);
            if (passing.CopiedType is not null)
            {
                Graph.Load(node, Offsets.Any, 1, writable);
            }
            else if (!argument.Type.IsScalar)
            {
                Graph.Flow(node, writable);
            }
        }

        var arguments = WritableArguments(call, callee).Select(argument => analysis.NodeOf(instance, argument));
        foreach (var address in arguments.Append(writable))
        {
            Write(address);
            Graph.Load(address, Offsets.Any, 1, writable);
        }

        return new Exposure(visible, writable);
    }

    private CopyAccess Copy(Node target, Node source, Offsets length)
    {
        var moved = new List<Node>();
        var unit = analysis.Calls.Linker.Target.PointerSize;
        var copy = new CopyAccess(target, source, length, moved, unit);
        for (var shift = 0; copy.IsChunked && shift < length.Min; shift += unit)
        {
            Move(Offsets.Exactly(shift), Math.Min(unit, length.Min - shift));
        }

        if (!copy.IsChunked)
        {
            Move(Offsets.UpTo(length is { IsExact: true, Min: > 0 } ? length.Min - 1 : Offsets.Infinite), 1);
        }

        Write(target);
        return copy;

        void Move(Offsets shift, long bytes)
        {
            moved.Add(new Node());
            Graph.Load(source, shift, bytes, moved[^1]);
            Graph.Store(target, shift, bytes, moved[^1]);
        }
    }
}
