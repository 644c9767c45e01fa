using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// A call on any arguments, in which every scalar that goes in has a name: the two sides share their inputs by those names.
/// Parameters match by place, so the right side takes the names of the left's.
/// </summary>
internal sealed class ComparedCall
{
    private const string ResultName = "the result";

    private readonly Linker linker;
    private readonly Function function;
    private readonly List<Part> results = [];
    private readonly List<Part> constants = [];
    private readonly Instruction call;

    public ComparedCall(Linker linker, SourceNames names, Function function, SupplyKind kind, ComparedCall? left)
    {
        (this.linker, this.function) = (linker, function);
        var parameters = function.Body.Parameters;
        Signature = string.Join(
            ';',
            parameters
                .Select(parameter => parameter.Type)
                .Prepend(function.Result)
                .Select(type => string.Join(',', type.Leaves().Select(leaf => $"{leaf.Type.Kind}{leaf.Type.Bits}")))
        );
        if (left is not null && left.Signature != Signature)
        {
            throw new InputException(
                $"{Position}: {function.Name}() and {left.function.Name}() at {left.Position} "
                    + "differ in their parameter or result types"
            );
        }

        var returned = function.Prototype.Result is { Kind: CTypeKind.Record, Size: > 0 } record ? record : null;
        var arguments = new List<Value>();
        foreach (var (i, parameter) in parameters.Index())
        {
            var variable = parameter.Variable ?? Routine.VariableOf(function.Body, parameter);
            var name = left?.Names[i] ?? variable?.Name ?? $"argument {i + 1}";
            Names.Add(Names.Contains(name) ? name = $"{name} (part {i + 1})" : name);
            if (i == 0 && returned is not null && function.Result.Kind == TypeKind.Void)
            {
                results.Add(Room("result", returned, 0));
                arguments.Add(results[^1].Start);
            }
            else if (
                parameter.Type.IsPointer && (parameter.Variable?.Type ?? variable?.Type.Target?.Value) is { Size: > 0 } pointee
            )
            {
                var isCopy = parameter.Variable is not null;
                var part = Room(isCopy ? name : $"*{name}", pointee, 0);
                Code.AddRange(new StepInputs(linker, names, Position).Choose([part], kind));
                (pointee.IsConst ? constants : results).AddRange(isCopy ? [] : [part]);
                arguments.Add(part.Start);
                TakesPointer |= !isCopy;
            }
            else if (parameter.Type.Leaves().Any(leaf => leaf.Type.IsPointer))
            {
                throw new NotSupportedException(
                    $"the parameter {name} of {function.Name}(), which points to data of unknown size"
                );
            }
            else
            {
                arguments.Add(Any(name, parameter.Type, variable?.Type, kind));
            }
        }

        Code.Add(call = Synthesis.Call(function, [.. arguments]));
        if (function.Result.Kind != TypeKind.Void && (returned is not null || !function.Result.IsScalar))
        {
            var type = returned ?? throw new NotSupportedException($"the result type of {function.Name}()");
            results.Add(Room("result", type, function.Result.Size));
            Code.Add(new Instruction(Opcode.Store, IrType.Void, [call, results[^1].Start]));
        }
    }

    /// <summary>The objects that it needs, to be made once at the start of a run.</summary>
    public List<Instruction> Allocations { get; } = [];

    public List<Instruction> Code { get; } = [];

    public bool TakesPointer { get; }

    private List<string> Names { get; } = [];

    private SourcePosition Position => function.Prototype.Position;

    private string Signature { get; }

    public void Observe(Observer observer)
    {
        if (function.Result.IsScalar && function.Prototype.Result?.Kind != CTypeKind.Record)
        {
            observer.Show(ResultName, ResultName, call, function.Prototype.Result, Position, Standing.Required);
        }

        results.ForEach(part => observer.Read(part, Position, Standing.Required));
        constants.ForEach(part => observer.Read(part, Position, Standing.Constant));
    }

    private Part Room(string name, CType type, long leastBytes)
    {
        Allocations.Add(
            new Instruction(Opcode.Alloca, linker.Target.Pointer, [linker.Target.Size(1)])
            {
                ElementType = IrType.Bytes(Math.Max(type.Size, leastBytes)),
                Mode = 16,
                Variable = new Declaration(name.StartsWith('*') ? $"({name})" : name, type, Position),
            }
        );
        return Part.Whole(Allocations[^1], name, type);
    }

    /// <summary>A struct that travels in registers is put together from its words.</summary>
    private Instruction Any(string name, IrType type, CType? declared, SupplyKind kind)
    {
        if (type.IsScalar)
        {
            var supply = Boundary.Supply(kind, name, type, declared);
            Code.Add(Synthesis.AnyValue(linker.Target, name, type, new Prototype(Position, declared, []), supply));
            return Code[^1];
        }

        var room = Room(name, CType.Void, type.Size);
        foreach (var (offset, leaf) in type.Leaves())
        {
            var word = Any($"{name} (from byte {offset})", leaf, null, kind);
            var address = (room with { BitOffset = offset * 8 }).Address(linker.Target, Code);
            Code.Add(new Instruction(Opcode.Store, IrType.Void, [word, address]));
        }

        Code.Add(new Instruction(Opcode.Load, type, [room.Start]));
        return Code[^1];
    }
}
