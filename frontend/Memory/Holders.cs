using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;

namespace Kinduct.Frontend.Memory;

/// <summary>
/// Learns about each site from what holds pointers to it: whether they can outlive a local, whether they lie unaligned, and what
/// type a heap block has.
/// </summary>
internal static class Holders
{
    public static void Note(PointerAnalysis analysis, IEnumerable<Instance> instances)
    {
        foreach (var (holder, place, bytes, contents) in analysis.Graph.Contents)
        {
            Held(contents, holder.Kind == SiteKind.Stack ? holder.Owner : null);

            // A stride of 1 says that the offset is unknown, not that it is odd.
            if (bytes == analysis.Calls.Linker.Target.PointerSize && place.Stride != 1 && place.Alignment < bytes)
            {
                contents.Targets.Keys.ToList().ForEach(site => site.HasUnalignedPointers = true);
            }
        }

        foreach (var instance in instances)
        {
            Held(analysis.ResultOf(instance), instance.Parent);
            foreach (var alloca in instance.Routine.Allocas.Where(instance.Routine.IsPromoted))
            {
                var node = analysis.NodeOf(instance, alloca);
                Held(node, instance);
                GuessTypes(node, alloca.Variable?.Type.Target?.Value);
            }
        }
    }

    /// <summary>A callee's variables end before those of its caller. Null is a holder that never ends.</summary>
    private static void Held(Node node, Instance? holder)
    {
        foreach (var site in node.Targets.Keys)
        {
            if (site.Kind == SiteKind.Stack && holder?.IsInside(site.Owner!) != true)
            {
                site.CanDangle = true;
                site.DanglesPastRestart |= site.Restarts || (holder != site.Owner && site.Owner!.Repeats);
            }
        }
    }

    private static void GuessTypes(Node pointer, CType? pointee)
    {
        foreach (var (site, offsets) in pointer.Targets)
        {
            if (offsets.Min == 0 && pointee is { Size: > 0 })
            {
                site.Type ??= site.Size == pointee.Size ? pointee : new CType(CTypeKind.Array, 0) { Target = new(pointee) };
            }
        }
    }
}
