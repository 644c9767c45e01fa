using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>One copy of a function: inlined at a call of its parent, or shared by all callers.</summary>
internal sealed class Instance(Routine routine, Instance? parent, Instruction? call, bool isShared)
{
    private readonly Dictionary<(Instruction, Function), Instance> callees = [];

    public Routine Routine => routine;

    public Function Function => routine.Function;

    public Instance? Parent => parent;

    public Instruction? Call => call;

    public bool IsShared => isShared;

    /// <summary>The start function or the shared function that this copy is inlined into.</summary>
    public Instance Root => field ??= parent?.Root ?? this;

    /// <summary>Whether a run can enter it more than once.</summary>
    public bool Repeats { get; } = isShared || (parent is not null && (parent.Repeats || parent.Routine.IsInLoop(call!)));

    /// <summary>The library function that the user called, where this is its model or a part of it.</summary>
    public string? LibraryCall =>
        !Function.IsModel || (parent is null && !isShared) ? null : parent?.LibraryCall ?? Function.Name;

    public Instance this[Instruction site, Function callee]
    {
        get => callees[(site, callee)];
        set => callees[(site, callee)] = value;
    }

    public SourcePosition PositionOf(Instruction instruction) =>
        instruction.Position ?? (Function.IsModel && parent is not null ? parent.PositionOf(call!) : Function.Prototype.Position);

    /// <summary>Null where an old-style call passes too few arguments.</summary>
    public Value? ArgumentFor(Parameter parameter, Instruction site) =>
        parameter.Index == Function.ParameterCount ? site.VariadicArea
        : parameter.Index < site.Arguments.Length ? site.Operands[parameter.Index]
        : null;

    public bool IsInside(Instance other) => parent is not null && (parent == other || parent.IsInside(other));
}
