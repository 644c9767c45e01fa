using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>
/// A function with one copy for all its callers. A call block sets the parameters and <paramref name="Caller"/>, and has one
/// edge, to <paramref name="Entry"/>. <paramref name="Exit"/> does nothing but branch on <paramref name="Caller"/> to the
/// matching return block, which has no other predecessor.
/// </summary>
public sealed record Procedure(
    string Name,
    int Entry,
    int Exit,
    Variable Caller,
    bool IsRecursive,
    IReadOnlyList<CallSite> Calls
);

public readonly record struct CallSite(int Call, int Return);

/// <summary>
/// The call block of a recursive procedure stores what the call would overwrite, <see cref="Procedure.Caller"/> included, in
/// the arrays at index <paramref name="Depth"/>, and increments it. The return block undoes both. No other block changes them.
/// </summary>
public sealed record CallFrames(Variable Depth, IReadOnlyList<Variable> Arrays);
