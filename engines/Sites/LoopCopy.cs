using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Sites;

/// <summary>A loop of the source, in one copy of its function.</summary>
internal sealed class LoopCopy
{
    private readonly FunctionCopy copy;
    private readonly Shape shape;
    private readonly Dictionary<SourceFunction, Dictionary<int, Shape>> shapes;

    private LoopCopy(FunctionCopy copy, Shape shape, Dictionary<SourceFunction, Dictionary<int, Shape>> shapes) =>
        (this.copy, this.shape, this.shapes) = (copy, shape, shapes);

    public int Head => copy.Blocks[shape.Head];

    public IEnumerable<SourceSegment> Body => shape.Members.Select(member => copy.Function.Segments[member]);

    /// <summary>The blocks from which a run starts another iteration.</summary>
    public IEnumerable<int> Latches => shape.Latches.Select(latch => copy.Blocks[latch]);

    /// <summary>The blocks in which a run goes on once it has left the loop.</summary>
    public IEnumerable<int> Exits => shape.Exits.Select(exit => copy.Blocks[exit]);

    /// <summary>Those that were lowered.</summary>
    public static List<LoopCopy> AllOf(SourceOutline outline)
    {
        var shapes = outline.Copies.Select(copy => copy.Function).Distinct().ToDictionary(function => function, ShapesOf);
        return
        [
            .. outline
                .Copies.SelectMany(copy => shapes[copy.Function].Values.Select(shape => new LoopCopy(copy, shape, shapes)))
                .Where(loop => loop.Head != FunctionCopy.NoBlock),
        ];
    }

    /// <summary>
    /// Follows the source from where a run would go on if the loop ended, through dead segments and back into the callers,
    /// nearest first. It gives those, and the live ones at which it stops. The live head of an outer loop leads on to its exits.
    /// </summary>
    public IEnumerable<(FunctionCopy Copy, int Segment)> Sequel(Func<int, bool> isLive)
    {
        var seen = shape.Members.Select(member => (copy, member)).ToHashSet();
        var pending = new Queue<(FunctionCopy Copy, int Segment)>(Leaving(copy, shape));
        while (pending.TryDequeue(out var place))
        {
            if (!seen.Add(place))
            {
                continue;
            }

            yield return place;
            var segment = place.Copy.Function.Segments[place.Segment];
            IEnumerable<(FunctionCopy, int)> following = segment.Returns
                ? place.Copy.ReturnsTo
                : segment.Successors.Select(next => (place.Copy, next));
            if (isLive(place.Copy.Blocks[place.Segment]))
            {
                following = shapes[place.Copy.Function].GetValueOrDefault(place.Segment) is { Exits.Count: > 0 } outer
                    ? Leaving(place.Copy, outer)
                    : [];
            }

            following.ToList().ForEach(pending.Enqueue);
        }
    }

    /// <summary>What follows a loop with no exit is what follows the call of its function.</summary>
    private static IEnumerable<(FunctionCopy, int)> Leaving(FunctionCopy copy, Shape shape) =>
        shape.Exits.Count == 0 ? copy.ReturnsTo : shape.Exits.Select(exit => (copy, exit));

    private static Dictionary<int, Shape> ShapesOf(SourceFunction function)
    {
        var segments = function.Segments;
        var nest = LoopNest.Of(segments.Count, segment => segments[segment].Successors);
        return nest.Heads.ToDictionary(head => head, head =>
        {
            var members = nest.Members(head).ToArray();
            var exits = members.SelectMany(member => segments[member].Successors).Where(next => !nest.Contains(head, next));
            return new Shape(
                head,
                members,
                [.. members.Where(member => segments[member].Successors.Contains(head))],
                [.. exits.Distinct().Where(exit => !Aborts(segments, exit))]
            );
        });
    }

    /// <summary>Whether it is the one call, such as that of a failed assertion, after which the run cannot go on.</summary>
    private static bool Aborts(IReadOnlyList<SourceSegment> segments, int exit) =>
        segments[exit] is { Effect: not null, Successors: [var next] }
        && segments[next] is { Effect: null, Returns: false, Successors: [] };

    private sealed record Shape(int Head, int[] Members, List<int> Latches, List<int> Exits);
}
