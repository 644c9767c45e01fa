namespace Kinduct.Frontend.Memory;

/// <summary>
/// So many bytes, at any of these offsets, which may be given pointers to the sites of <paramref name="Stored"/>.
/// </summary>
internal readonly record struct Span(Offsets Offsets, long Bytes, Node? Stored)
{
    public long End => Math.Min(Offsets.Infinite, Offsets.Max + Bytes);
}

/// <summary>A stretch of a site that no scalar access leaves.</summary>
internal sealed class Segment(Site site, long start, long end)
{
    public Site Site => site;

    public long Start => start;

    public long End { get; set; } = end;

    public List<Span> Spans { get; } = [];

    /// <summary>Further offsets at which a cell must begin or end.</summary>
    public List<long> Cuts { get; } = [];

    /// <summary>The segments with which it shares arrays, itself included. Null where its cells are plain variables.</summary>
    public List<Segment>? Region { get; set; }
}

/// <summary>
/// Cuts each site into segments and gives each the cheapest exact form. Offsets that are constant, or few, need only plain
/// variables; so a megabyte that is touched in three places is three variables. The rest needs arrays.
/// </summary>
internal sealed class Layout
{
    public const int MostCells = 64;

    private readonly Dictionary<Site, HashSet<Span>> spans = [];
    private readonly Dictionary<Site, List<long>> cuts = [];
    private readonly Dictionary<Site, List<Segment>> segments = [];

    public Layout(PointerAnalysis pointers)
    {
        pointers.Accesses.ForEach(Record);
        foreach (var (site, its) in spans)
        {
            segments[site] = Split(site, its);
        }

        // What realloc hands on is read in a later block, so each block has room for the cells of all the others.
        foreach (var site in pointers.Accesses.OfType<CloneAccess>().SelectMany(Blocks).Distinct())
        {
            var whole = new Segment(site, 0, Offsets.Infinite);
            whole.Spans.AddRange(spans.GetValueOrDefault(site) ?? []);
            whole.Cuts.AddRange(cuts.GetValueOrDefault(site) ?? []);
            segments[site] = [whole];
        }

        // Arrays can only be copied from arrays with the same cells.
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var access in pointers.Accesses)
            {
                changed |= access switch
                {
                    CopyAccess { IsChunked: false } copy
                        when Touched(copy.Address, copy).Where(segment => segment.Region is not null).ToList()
                            is [_, ..] arrays => Unite([.. arrays, .. Touched(copy.Source, copy)]),
                    CloneAccess clone => Unite([.. Blocks(clone).SelectMany(SegmentsOf)]),
                    _ => false,
                };
            }
        }
    }

    /// <summary>The first offsets of all the cells that a bulk access can touch.</summary>
    public static Offsets Cells(Offsets start, Offsets length, int grain) =>
        start.Plus(
            Offsets.UpTo(length is { IsExact: true, Min: > 0 } ? (length.Min / grain) - 1 : Offsets.Infinite).Times(grain)
        );

    public IReadOnlyList<Segment> SegmentsOf(Site site) => segments.GetValueOrDefault(site) ?? [];

    public Segment SegmentAt(Site site, long offset)
    {
        var all = segments[site];
        var (low, high) = (0, all.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = all[middle].Start <= offset ? (middle, high) : (low, middle - 1);
        }

        return all[low];
    }

    private static IEnumerable<Site> Blocks(CloneAccess clone) =>
        clone.Address.Targets.Keys.Concat(clone.Source.Targets.Keys).Where(site => site.Kind == SiteKind.Heap);

    private static bool Unite(List<Segment> members)
    {
        var region = members.SelectMany(segment => segment.Region ?? [segment]).Distinct().ToList();
        var changed = region.Any(segment => segment.Region?.Count != region.Count);
        region.ForEach(segment => segment.Region = region);
        return changed;
    }

    private IEnumerable<Segment> Touched(Node address, CopyAccess copy) =>
        address
            .Targets.Select(target =>
                (
                    Site: target.Key,
                    At: target.Key.HoldsData
                        ? Cells(target.Value, copy.Length, copy.Grain).Fitting(copy.Grain, target.Key.Size)
                        : null
                )
            )
            .Where(target => target.At is not null)
            .Select(target => SegmentAt(target.Site, target.At!.Value.Min));

    private void Record(Access access)
    {
        switch (access)
        {
            case ScalarAccess scalar:
                Add(scalar.Address, offsets => offsets.Plus(scalar.Shift), scalar.Bytes, scalar.Stored);
                break;
            case CopyAccess { IsChunked: true } copy:
                foreach (var (shift, bytes, moved) in copy.Chunks())
                {
                    Add(copy.Source, offsets => offsets.Plus(shift), bytes, null);
                    Add(copy.Address, offsets => offsets.Plus(shift), bytes, moved);
                }

                break;
            case CopyAccess copy:
                Add(copy.Source, offsets => Cells(offsets, copy.Length, copy.Grain), copy.Grain, null);
                Add(copy.Address, offsets => Cells(offsets, copy.Length, copy.Grain), copy.Grain, copy.Moved[0]);
                break;
            case FillAccess fill:
                foreach (var (site, offsets) in fill.Address.Targets)
                {
                    if (offsets.IsExact && fill.Length.IsExact)
                    {
                        (cuts.TryGetValue(site, out var list) ? list : cuts[site] = []).AddRange([
                            offsets.Min,
                            offsets.Min + fill.Length.Min,
                        ]);
                    }
                    else
                    {
                        var grain = Math.Min(offsets.Alignment, fill.Length.Alignment);
                        Add(site, Cells(offsets, fill.Length, grain), grain, fill.Stored);
                    }
                }

                break;
        }
    }

    private void Add(Node address, Func<Offsets, Offsets> place, long bytes, Node? stored)
    {
        foreach (var (site, offsets) in address.Targets)
        {
            Add(site, place(offsets), bytes, stored);
        }
    }

    private void Add(Site site, Offsets offsets, long bytes, Node? stored)
    {
        if (site.HoldsData && offsets.Fitting(bytes, site.Size) is { } fitting)
        {
            (spans.TryGetValue(site, out var set) ? set : spans[site] = []).Add(
                new Span(fitting, bytes, stored?.Targets.Count > 0 ? stored : null)
            );
        }
    }

    private List<Segment> Split(Site site, HashSet<Span> its)
    {
        var result = new List<Segment>();
        foreach (var span in its.OrderBy(span => span.Offsets.Min))
        {
            if (result.Count == 0 || result[^1].End <= span.Offsets.Min)
            {
                result.Add(new Segment(site, span.Offsets.Min, span.End));
            }

            result[^1].End = Math.Max(result[^1].End, span.End);
            result[^1].Spans.Add(span);
        }

        var pending = new Queue<long>(cuts.GetValueOrDefault(site)?.Order().AsEnumerable() ?? []);
        foreach (var segment in result)
        {
            while (pending.TryPeek(out var cut) && cut < segment.End)
            {
                if (pending.Dequeue() > segment.Start)
                {
                    segment.Cuts.Add(cut);
                }
            }

            var isLarge = segment.Spans.Any(span =>
                !span.Offsets.IsExact && (span.Offsets.Max - span.Offsets.Min) / span.Offsets.Stride >= MostCells
            );
            segment.Region = site.HasMany || isLarge ? [segment] : null;
        }

        return result;
    }
}
