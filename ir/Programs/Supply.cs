namespace Kinduct.Ir.Programs;

/// <summary>Where the value of an input note comes from. The note's values are the bits and, for a pointer, the object.</summary>
/// <param name="Kind">What hands it over.</param>
/// <param name="Name">The function, parameter or variable.</param>
/// <param name="Type">The value's type.</param>
public sealed record Supply(SupplyKind Kind, string Name, ScalarType Type)
{
    /// <summary>Where a step's input is stored.</summary>
    public InputPlace? Place { get; init; }

    /// <summary>At the start of a step, the names of the variables that last from one step to the next.</summary>
    public IReadOnlySet<string>? State { get; init; }
}

/// <summary>A place in a variable of static storage. Bits count from the variable's first byte, in the target's order.</summary>
public sealed record InputPlace(string Symbol, bool IsExported, long BitOffset, bool IsBitField);

public enum SupplyKind
{
    /// <summary>A function without a body.</summary>
    Function,

    /// <summary>A function of the C library whose model makes a choice.</summary>
    Library,

    /// <summary>A parameter of the entry function.</summary>
    Parameter,
    Uninitialized,

    /// <summary>No value: a step starts. The name is the step function's.</summary>
    Step,

    /// <summary>One scalar of a step's inputs. The name is a C lvalue, such as <c>U.wheel[2].speed</c>.</summary>
    StepInput,

    /// <summary>A parameter of the step function.</summary>
    StepArgument,
}

public enum ScalarKind
{
    Signed,
    Unsigned,
    Float,
    Pointer,
}

/// <summary>A C type, as far as a calling convention tells types apart.</summary>
public sealed record ScalarType(ScalarKind Kind, int Bits)
{
    /// <summary>The size of what a pointer points to, or 0 where that is unknown.</summary>
    public long PointeeBytes { get; init; }

    /// <summary>A spelling that means the same on every target.</summary>
    public string Spelling =>
        (Kind, Bits) switch
        {
            (ScalarKind.Pointer, _) => "void *",
            (ScalarKind.Float, _) => Bits switch
            {
                16 => "_Float16",
                32 => "float",
                64 => "double",
                80 => "long double",
                _ => "__float128",
            },
            (_, 1) => "_Bool",
            (_, 8 or 16 or 32 or 64) => $"{(Kind == ScalarKind.Signed ? "" : "u")}int{Bits}_t",
            _ => $"{(Kind == ScalarKind.Signed ? "" : "unsigned ")}{(Bits == 128 ? "__int128" : $"_BitInt({Bits})")}",
        };
}
