using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Bitcode;

internal enum CTypeKind
{
    Void,
    Signed,
    Unsigned,
    Float,
    Pointer,
    Array,
    Record,
}

internal sealed record Member(string Name, long BitOffset, long Bits, CType Type);

/// <summary>A variable as the source declares it. String literals have an empty name.</summary>
internal sealed record Declaration(string Name, CType Type, SourcePosition Position);

/// <summary>A function as the source declares it, as far as that is known.</summary>
internal sealed record Prototype(SourcePosition Position, CType? Result, IReadOnlyList<CType>? Parameters);

/// <summary>A source type without its typedefs. Its size is 0 where it is unknown.</summary>
internal sealed record CType(CTypeKind Kind, long Bits)
{
    public static CType Void { get; } = new(CTypeKind.Void, 0);

    public bool IsConst { get; init; }

    public bool IsBoolean { get; init; }

    public bool IsUnion { get; init; }

    /// <summary>What a pointer points to, or an array's element.</summary>
    public Lazy<CType>? Target { get; init; }

    public IReadOnlyList<Member> Members { get; init; } = [];

    public long Size => Bits / 8;

    /// <summary>Whether it is const, or an array of const elements.</summary>
    public bool IsReadOnly => IsConst || (Kind == CTypeKind.Array && Target!.Value.IsReadOnly);

    /// <summary>What its layout shows of its alignment, where no scalar needs more than <paramref name="most"/>.</summary>
    public int Alignment(int most)
    {
        var alignment = Kind switch
        {
            CTypeKind.Array => Target!.Value.Alignment(most),
            CTypeKind.Record when Members.All(IsAligned) => Members.Select(Needed).DefaultIfEmpty(1).Max(),
            CTypeKind.Record or CTypeKind.Void => 1,
            _ => most,
        };
        return (int)((Size | (long)alignment) & -(Size | (long)alignment));

        int Needed(Member member) => member.Type.Alignment(most);
        bool IsAligned(Member member) => member.Bits != member.Type.Bits || member.BitOffset / 8 % Needed(member) == 0;
    }

    /// <summary>The innermost struct or union around the offset, and where it starts.</summary>
    public (CType? Record, long Start) Enclosing(long offset)
    {
        var (start, part) =
            Kind == CTypeKind.Array && Target!.Value.Size > 0
                ? (offset - (offset % Target.Value.Size), Target.Value)
                : Members
                    .Where(member => member.BitOffset <= offset * 8 && offset * 8 < member.BitOffset + member.Bits)
                    .Select(member => (member.BitOffset / 8, member.Type))
                    .FirstOrDefault();
        return part?.Enclosing(offset - start) is ({ } inner, var shift)
            ? (inner, start + shift)
            : (Kind == CTypeKind.Record ? this : null, 0);
    }

    /// <summary>
    /// The subscripts and members that lead to the outermost part that starts at the offset and is no larger than
    /// <paramref name="size"/>, with that part's type and the bytes by which it misses the offset.
    /// </summary>
    public (string Path, CType Type, long Excess) Locate(long offset, long size, bool isScalar = true)
    {
        var (path, type) = ("", this);
        while (
            offset != 0
            || type.Size > size
            || type.Size == 0
            || type.Kind is CTypeKind.Array
            || (isScalar && type.Members.Count > 0)
        )
        {
            if (type is { Kind: CTypeKind.Array, Target.Value: { Size: > 0 } element } && offset >= 0)
            {
                (path, type, offset) = ($"{path}[{offset / element.Size}]", element, offset % element.Size);
                continue;
            }

            var inside = type.Members.Where(member =>
                member.BitOffset / 8 <= offset && (member.Bits == 0 || offset * 8 < member.BitOffset + member.Bits)
            );
            if ((inside.FirstOrDefault(member => member.Type.Size == size) ?? inside.FirstOrDefault()) is not { } found)
            {
                break;
            }

            (path, type, offset) = (
                found.Name.Length == 0 ? path : $"{path}.{found.Name}",
                found.Type,
                offset - (found.BitOffset / 8)
            );
        }

        return (path, type, offset);
    }
}
