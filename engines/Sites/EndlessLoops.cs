using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Finds the loops that cut code off: a run may go round, none leaves, and what would follow is dead in every copy of its
/// function. A main loop or a trap for errors has nothing behind it that is not reached in another way.
/// </summary>
internal sealed class EndlessLoops(Program program, IReadOnlySet<CheckSite> unproved)
{
    private readonly List<LoopCopy> loops = LoopCopy.AllOf(program.Outline);
    private readonly ILookup<SourceFunction, FunctionCopy> copies = program.Outline.Copies.ToLookup(copy => copy.Function);

    private LoopNest Nest => field ??= ControlFlow.LocalLoops(program);

    /// <summary>The blocks whose reach would settle the loops that no run has been seen to leave.</summary>
    public IEnumerable<int> Questions(LiveBlocks live, Func<int, bool> isVisited) =>
        loops
            .Where(loop => live.Contains(loop.Head) && !loop.Exits.Any(exit => live.Contains(exit) && isVisited(exit)))
            .SelectMany(loop => loop.Sequel(live.Contains).Select(place => place.Copy.Blocks[place.Segment]).Prepend(loop.Head))
            .Where(block => live.Contains(block) && !isVisited(block));

    public List<EndlessLoop> Find(LiveBlocks live) =>
        [
            .. loops
                .Where(loop => live.Contains(loop.Head) && loop.Latches.Any(live.Contains))
                .Where(loop => !loop.Exits.Any() || !loop.Exits.All(live.Contains))
                .Select(loop => (Loop: loop, Position: program.Blocks[loop.Head].Position, Behind: Behind(loop, live)))
                .Where(found => found is { Position: not null, Behind.Count: > 0 })
                .Where(found => !found.Loop.Exits.Any(live.Contains) || !live.After(found.Loop.Head).Overlaps(found.Loop.Exits))
                .Where(found => !MayFail(found.Loop, live))
                .GroupBy(found => found.Position!)
                .Select(same => new EndlessLoop(
                    same.Key,
                    Summarize(same.SelectMany(found => found.Behind)),
                    VolatileReads(same.First().Loop)
                )),
        ];

    private static List<DeadCode> Summarize(IEnumerable<(SourceFunction Function, SourcePosition Position)> effects) =>
        [
            .. effects
                .GroupBy(effect => effect.Function, effect => effect.Position)
                .Select(code => new DeadCode(code.Key, code.First(), code.DistinctBy(at => (at.File, at.Line)).Count())),
        ];

    private static List<string> VolatileReads(LoopCopy loop)
    {
        var (names, called) = (new List<string>(), new HashSet<SourceFunction>());
        for (var pending = new Queue<SourceSegment>(loop.Body); pending.TryDequeue(out var segment);)
        {
            names.AddRange(segment.VolatileReads);
            if (segment.Callee is { } callee && called.Add(callee))
            {
                callee.Segments.ToList().ForEach(pending.Enqueue);
            }
        }

        return [.. names.Distinct()];
    }

    private List<(SourceFunction Function, SourcePosition Position)> Behind(LoopCopy loop, LiveBlocks live) =>
        [
            .. from place in loop.Sequel(live.Contains)
            let function = place.Copy.Function
            let effect = function.Segments[place.Segment].Effect
            where effect is not null && !copies[function].Any(copy => live.Contains(copy.Blocks[place.Segment]))
            select (function, effect),
        ];

    /// <summary>A loop in which every run fails is never left either, and the failure is the news.</summary>
    private bool MayFail(LoopCopy loop, LiveBlocks live) =>
        unproved.Count > 0
        && (Nest.IsHead(loop.Head) ? Nest.Members(loop.Head).ToArray() : [loop.Head])
            .Where(live.Contains)
            .SelectMany(block => program.Blocks[block].Statements)
            .Any(statement => statement is Check check && unproved.Contains(check.Site));
}
