namespace Kinduct.Frontend.Memory;

/// <summary>A use of memory that the layout must be able to serve.</summary>
internal abstract record Access(Node Address);

/// <summary>A load or a store of one scalar.</summary>
internal sealed record ScalarAccess(Node Address, long Shift, int Bytes, Node? Stored) : Access(Address);

internal sealed record FillAccess(Node Address, Offsets Length, Node? Stored = null) : Access(Address);

/// <summary>
/// A memcpy. A short one of known length has a node for each pointer-sized chunk, and is carried out as loads and stores; any
/// other has one node for all that it moves.
/// </summary>
internal sealed record CopyAccess(Node Address, Node Source, Offsets Length, IReadOnlyList<Node> Moved, int PointerSize)
    : Access(Address)
{
    public const int LongestChunked = 1024;

    public bool IsChunked => Length is { IsExact: true, Min: >= 0 and <= LongestChunked };

    /// <summary>The size of the cells that an unchunked copy moves.</summary>
    public int Grain =>
        Math.Min(Unit, Address.Targets.Values.Concat(Source.Targets.Values).Append(Length).Min(offsets => offsets.Alignment));

    /// <summary>
    /// A value has one object, so no chunk may hold parts of two pointers. Other data moves in larger chunks, so that no double
    /// is cut in two.
    /// </summary>
    private int Unit =>
        Moved.Any(node => node.Targets.Keys.Any(site => site.HasUnalignedPointers)) ? 1
        : Moved.Any(node => node.Targets.Count > 0) ? PointerSize
        : 8;

    public IEnumerable<(long Shift, int Bytes, Node Moved)> Chunks()
    {
        var unit = Unit;
        for (var shift = 0; shift < Length.Min; shift += unit)
        {
            yield return (shift, (int)Math.Min(unit, Length.Min - shift), Moved[shift / PointerSize]);
        }
    }
}

/// <summary>realloc's copy of a whole block.</summary>
internal sealed record CloneAccess(Node Address, Node Source) : Access(Address);
