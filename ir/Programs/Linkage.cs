namespace Kinduct.Ir.Programs;

/// <summary>The program as a linker sees it.</summary>
/// <param name="Entry">The function that runs start in.</param>
/// <param name="EntryIsExported">Whether another file can call it.</param>
/// <param name="Externals">What a native build has to define, beyond the C library.</param>
/// <param name="Globals">The names of the variables at file scope.</param>
public sealed record Linkage(string Entry, bool EntryIsExported, IReadOnlyList<External> Externals, IReadOnlySet<string> Globals)
{
    public required string Triple { get; init; }

    public required int PointerBits { get; init; }

    /// <summary>Whether <see cref="Entry"/> is a step function, which is called for ever.</summary>
    public bool IsStepped { get; init; }

    /// <summary>The function that is called once before the first step.</summary>
    public (string Name, bool IsExported)? Init { get; init; }
}

public sealed record External(string Name, ExternalRole Role)
{
    /// <summary>What a function returns; null where that is nothing or no scalar.</summary>
    public ScalarType? Result { get; init; }

    /// <summary>A variable's size, or 0 where that is unknown.</summary>
    public long Bytes { get; init; }
}

public enum ExternalRole
{
    Variable,

    /// <summary>Returns any value, if it returns one.</summary>
    Function,
    Assume,
    Assert,

    /// <summary>Calling it is a failure.</summary>
    Error,
}
