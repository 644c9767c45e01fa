using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Memory;

/// <summary>
/// A subscript on a pointer into a struct could reach every member, which would make the whole struct one array. Where the
/// pointer starts in a member that is an array of such elements, C wants it to stay there, and it is presumed to. Nothing rests
/// on that unproved: every access at presumed offsets checks them, and a run that leaves them is unsupported.
/// </summary>
internal static class MemberArrays
{
    /// <summary>Where a subscript may lead from <paramref name="start"/>. Offset 0 may stand for the whole.</summary>
    public static Offsets Subscript(Site site, Offsets start, Offsets displacement, long elementSize)
    {
        var reached = start.Plus(displacement);
        return
            site is { Kind: SiteKind.Global or SiteKind.Stack, Type.Kind: CTypeKind.Record, Size: { } size }
            && elementSize > 0
            && size / elementSize > Layout.MostCells
            && start.Min > 0
            && start.Max < size
            && ArrayAt(site.Type, start.Min) is ({ } array, var first)
            && start.Max < first + array.Size
            && array.Size > elementSize
            && HasElements(array, elementSize)
            ? reached with
            {
                Min = first,
                Max = first + array.Size - elementSize,
                IsPresumed = true,
            }
            : reached;
    }

    /// <summary>The outermost array around the offset and where it starts. None in a union, which has other views.</summary>
    private static (CType? Array, long Start) ArrayAt(CType type, long offset)
    {
        var start = 0L;
        while (
            !type.IsUnion
            && type.Members.FirstOrDefault(member => (offset - start) * 8 < member.BitOffset + member.Bits) is { } found
        )
        {
            (type, start) = (found.Type, start + (found.BitOffset / 8));
        }

        return (type.Kind == CTypeKind.Array && start <= offset ? type : null, start);
    }

    private static bool HasElements(CType type, long size)
    {
        while (type.Kind == CTypeKind.Array && type.Size > size)
        {
            type = type.Target!.Value;
        }

        return type.Size == size;
    }
}
