using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>
/// A vector such as argv has any number of strings, which no loop-free code could make. So all of them exist from the start, as
/// the objects of one site. Each cell of the vector holds one placeholder, which a load turns into the string of that index, or
/// into null at the end. A load of a string's last byte gives 0. Proofs then need no invariant over all the strings.
/// </summary>
internal static class StringVectors
{
    public static Scalar Resolve(Emitter emit, Objects objects, Place place, int bytes, Scalar stored)
    {
        if (place.Site is { IsStrings: false, Strings: null })
        {
            return stored;
        }

        var isLast = (place.Offset + bytes).Equal(objects.SizeOf(place.Object, place.Site));
        if (place.Site.Strings is not { } strings)
        {
            var zero = new Scalar(emit.Terms.Constant(8, 0));
            return objects.Choose(
                isLast,
                bytes == 1 ? zero : objects.Join([objects.Slice(stored, bytes, 0, bytes - 1), zero]),
                stored
            );
        }

        var index = place.Offset.Extract(int.Log2(objects.Target.PointerSize), objects.PointerWidth);
        var own = isLast.Ite(objects.None, objects.Nth(strings, index + 1));
        return stored with { Object = stored.Object?.Equal(strings.Tag).Ite(own, stored.Object) };
    }
}
