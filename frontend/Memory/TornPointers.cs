namespace Kinduct.Frontend.Memory;

/// <summary>
/// Finds the stored pointers that a narrower write may overwrite in part. Such a pointer has lost its object, unless the write is
/// of one known byte, as for a tag or a mask: then it keeps the object, at any offset.
/// </summary>
internal static class TornPointers
{
    /// <summary>Adds to the graph, and returns whether it has to be solved again.</summary>
    public static bool Widen(PointerAnalysis analysis)
    {
        var size = analysis.Calls.Linker.Target.PointerSize;
        var writes = analysis
            .Accesses.SelectMany(Writes)
            .Where(write => write.Bytes < size)
            .Distinct()
            .ToLookup(write => write.Site);
        var tears = (
            from part in analysis.Graph.Contents
            where part.Bytes >= size
            from write in writes[part.Holder]
            where part.Place.Overlaps(part.Bytes, write.Place, write.Bytes)
            from site in part.Contents.Targets.Keys
            where site.Kind != SiteKind.Lost
            select (part.Contents, Site: site, IsPatch: write is { Bytes: 1, Place.IsExact: true })
        )
            .Distinct()
            .ToList();
        tears.ForEach(tear =>
            tear.Site.Tearing = tear.IsPatch || tear.Site.Tearing == Tearing.Moves ? Tearing.Moves : Tearing.Loses
        );
        var isChanged = false;
        foreach (var (contents, site, _) in tears)
        {
            isChanged |= analysis.Graph.Add(contents, site.Tearing == Tearing.Moves ? site : analysis.Sites.Lost, Offsets.Any);
        }

        return isChanged;
    }

    private static IEnumerable<(Site Site, Offsets Place, long Bytes)> Writes(Access access) =>
        access.Address.Targets.SelectMany(target =>
            Pieces(access, target.Value)
                .Select(piece => (piece.Bytes, Place: piece.Place.Fitting(piece.Bytes, target.Key.Size)))
                .Where(piece => piece.Place is not null)
                .Select(piece => (target.Key, piece.Place!.Value, piece.Bytes))
        );

    private static IEnumerable<(Offsets Place, long Bytes)> Pieces(Access access, Offsets start) =>
        access switch
        {
            ScalarAccess { Stored: not null } store => [(start.Plus(store.Shift), store.Bytes)],
            CopyAccess { IsChunked: true } copy => copy.Chunks().Select(chunk => (start.Plus(chunk.Shift), (long)chunk.Bytes)),
            CopyAccess copy => [(Layout.Cells(start, copy.Length, copy.Grain), copy.Grain)],
            FillAccess { Length: { IsExact: true, Min: > 0 } length } when start.IsExact => [(start, length.Min)],
            FillAccess fill when Math.Min(start.Alignment, fill.Length.Alignment) is var grain =>
            [
                (Layout.Cells(start, fill.Length, grain), grain),
            ],
            _ => [],
        };
}
