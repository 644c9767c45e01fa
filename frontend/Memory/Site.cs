using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Memory;

internal enum SiteKind
{
    /// <summary>Stands for an object that integer arithmetic has made impossible to tell.</summary>
    Lost,
    Global,
    Function,
    Stack,
    Heap,

    /// <summary>Handed to the program from outside. It lives for ever.</summary>
    Foreign,
}

/// <summary>What overwriting a part of a pointer does. See <see cref="TornPointers"/>.</summary>
internal enum Tearing
{
    None,
    Loses,
    Moves,
}

/// <summary>A place in the inlined program that makes objects.</summary>
internal sealed class Site(int number, SiteKind kind, string name)
{
    /// <summary>The low bits of its objects' numbers: never 0, and odd exactly for the heap.</summary>
    public int Tag => ((number + 1) * 2) + (kind == SiteKind.Heap ? 1 : 0);

    public SiteKind Kind => kind;

    public string Name => name;

    /// <summary>In bytes, where it is always the same.</summary>
    public long? Size { get; init; }

    public int Alignment { get; set; } = 1;

    /// <summary>Whether its objects are the strings of a vector such as argv.</summary>
    public bool IsStrings { get; init; }

    /// <summary>For such a vector, the site of its strings.</summary>
    public Site? Strings { get; set; }

    public Tearing Tearing { get; set; }

    /// <summary>For a function, whether a pointer without an object may be found to equal its address.</summary>
    public bool IsCompared { get; set; }

    public Symbol? Symbol { get; init; }

    public Instance? Owner { get; init; }

    public SourcePosition? Position { get; init; }

    /// <summary>For the heap, an array of what the program's pointers take it to hold.</summary>
    public CType? Type { get; set; }

    /// <summary>Whether several of its objects can be alive at once.</summary>
    public bool HasMany { get; init; }

    /// <summary>Whether one call of its owner can make an object twice.</summary>
    public bool Restarts { get; init; }

    /// <summary>Whether a pointer to one of its objects can outlive that object.</summary>
    public bool CanDangle { get; set; }

    /// <summary>Whether such a pointer can still be there when the next object is made.</summary>
    public bool DanglesPastRestart { get; set; }

    public bool IsWritten { get; set; }

    /// <summary>Whether a pointer to it is stored at an offset that its size does not divide, as in a packed struct.</summary>
    public bool HasUnalignedPointers { get; set; }

    /// <summary>Whether its objects' numbers have a counter above the tag.</summary>
    public bool IsCounted => HasMany || DanglesPastRestart;

    public bool IsReadOnly { get; init; }

    public bool HoldsData => kind is not (SiteKind.Lost or SiteKind.Function);
}
