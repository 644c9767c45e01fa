using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>
/// Cuts values into runs of bytes and joins them again, in the target's byte order. Each piece keeps the object.
/// </summary>
internal static class Bytes
{
    public static Scalar Slice(this Objects objects, Scalar value, long size, long offset, long count)
    {
        if (count == size)
        {
            return value;
        }

        var bits = objects.ToBits(value);
        var low = (int)(objects.Target.IsBigEndian ? size - offset - count : offset) * 8;
        return bits with
        {
            Bits = bits.Bits.Extract(low, (int)count * 8),
            Unwritten = bits.Unwritten?.Extract(low, (int)count * 8),
        };
    }

    /// <summary>The pieces come in order of address.</summary>
    public static Scalar Join(this Objects objects, IReadOnlyList<Scalar> pieces) =>
        pieces.Count == 1
            ? pieces[0]
            : (objects.Target.IsBigEndian ? pieces.Reverse() : pieces)
                .Select(objects.ToBits)
                .Aggregate(
                    (low, high) =>
                        new Scalar(high.Bits.Concat(low.Bits))
                        {
                            Object = objects.Shared(low, high),
                            Sites = [.. low.Sites.Union(high.Sites)],
                            Unwritten = (low.Unwritten ?? high.Unwritten) is null
                                ? null
                                : (high.Unwritten ?? high.Bits.Like(0)).Concat(low.Unwritten ?? low.Bits.Like(0)),
                        }
                );

    /// <summary>Chooses between two values of one size, whatever their forms.</summary>
    public static Scalar Choose(this Objects objects, Term condition, Scalar then, Scalar otherwise) =>
        then.IsPointer == otherwise.IsPointer || condition is Constant
            ? Scalar.Ite(condition, then, otherwise)
            : Scalar.Ite(condition, objects.ToPointer(then), objects.ToPointer(otherwise));

    /// <summary>The pieces of one pointer agree, unless it is torn. Only what is wider than a pointer can hold two.</summary>
    private static Term? Shared(this Objects objects, Scalar low, Scalar high)
    {
        var torn = low.Sites.Union(high.Sites).Where(site => site.Tearing == Tearing.Loses).ToList();
        if (torn.Count > 0 && low.Bits.Width < objects.PointerWidth)
        {
            var (first, second) = (low.Object ?? objects.None, high.Object ?? objects.None);
            var isTorn = !first.Equal(second) & first.Factory.Any(torn.Append(objects.Lost).Select(IsEither));
            return isTorn.Ite(objects.Tag(objects.Lost), first.Equal(0).Ite(second, first));

            Term IsEither(Site site) => objects.Is(first, site) | objects.Is(second, site);
        }

        if (low.Object is null || high.Object is null)
        {
            return low.Object ?? high.Object;
        }

        var either = low.Object.Equal(0).Ite(high.Object, low.Object);
        return low.Bits.Width < objects.PointerWidth
            ? either
            : (high.Object.Equal(0) | high.Object.Equal(either)).Ite(either, objects.Tag(objects.Lost));
    }
}
