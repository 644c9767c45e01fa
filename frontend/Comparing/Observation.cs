using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Comparing;

/// <summary>A scalar that a side shows at the end of a call. For a pointer it is the offset, or whether it is NULL.</summary>
/// <param name="Whole">The result, parameter or variable that it belongs to.</param>
/// <param name="Name">How both sides call it.</param>
/// <param name="Type">How to compare and print it.</param>
/// <param name="Position">Where the whole is declared.</param>
internal sealed record Observation(string Whole, string Name, ScalarType Type, SourcePosition Position)
{
    public Standing Standing { get; init; }

    public bool IsOfPointer { get; init; }
}

internal enum Standing
{
    /// <summary>Both sides must have it.</summary>
    Required,

    /// <summary>A global that this side may write.</summary>
    Written,

    /// <summary>A global that is an output only if the other side may write it.</summary>
    Unwritten,

    /// <summary>What a pointer to const points to. It is not named as an output, but a cast may write it.</summary>
    Constant,
}

/// <summary>A call of a function without a body, and the types of the numbers that it is given.</summary>
internal sealed record OutsideCall(string Function, IReadOnlyList<(int Place, ScalarType Type)> Arguments, bool TakesPointer);
