namespace Kinduct.Ir.Programs;

/// <summary>Lines and columns count from 1; 0 is unknown.</summary>
public sealed record SourcePosition(string File, int Line, int Column, string Function)
{
    public override string ToString() =>
        Line == 0 ? File
        : Column == 0 ? $"{File}:{Line}"
        : $"{File}:{Line}:{Column}";
}

/// <summary>A variable as a C expression, such as <c>queue.slots[2].id</c>, with its function unless it is global.</summary>
public sealed record SourceVariable(string Name, ValueKind Kind, string? Function);

public enum ValueKind
{
    Signed,
    Unsigned,
    Float,

    /// <summary>The number of the object that a pointer points into.</summary>
    PointerObject,

    /// <summary>A pointer's signed distance in bytes from the start of its object.</summary>
    PointerOffset,
}
