using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>
/// A segment as plain variables. It is cut wherever an access can begin or end, so accesses that agree see typed cells, and
/// those that do not see the pieces.
/// </summary>
internal sealed class CellStorage : IStorage
{
    private readonly Emitter emit;
    private readonly Objects objects;
    private readonly Site site;
    private readonly SortedDictionary<long, Slot> cells = [];
    private readonly List<long> pointerStarts;

    public CellStorage(Emitter emit, Objects objects, Segment segment)
    {
        (this.emit, this.objects, site) = (emit, objects, segment.Site);
        var touched = segment
            .Spans.SelectMany(span => span.Offsets.Each().Select(start => (Start: start, End: start + span.Bytes, span.Stored)))
            .Distinct()
            .ToList();
        var cuts = touched.SelectMany(range => new[] { range.Start, range.End }).Concat(segment.Cuts).Distinct().Order().ToList();
        pointerStarts =
        [
            .. touched
                .Where(range => range.Stored is not null && range.End - range.Start == objects.Target.PointerSize)
                .Select(range => range.Start)
                .Distinct(),
        ];
        var sites = new SortedDictionary<int, HashSet<Site>>();
        foreach (var (start, end, stored) in touched)
        {
            for (var i = cuts.BinarySearch(start); cuts[i] < end; i++)
            {
                (sites.TryGetValue(i, out var set) ? set : sites[i] = []).UnionWith(stored?.Targets.Keys ?? []);
            }
        }

        foreach (var (i, targets) in sites)
        {
            var size = (int)(cuts[i + 1] - cuts[i]);
            var (path, type, rest) = site.Type?.Locate(cuts[i], size) ?? ("", Bitcode.CType.Void, cuts[i]);
            var name = rest == 0 ? site.Name + path : $"{site.Name}{path}+{rest}";
            cells[cuts[i]] = new Slot(
                emit,
                objects,
                name,
                size * 8,
                size == objects.Target.PointerSize && targets.Count > 0,
                targets
            );
            if (rest == 0 && (type.Size == size || size == 10))
            {
                cells[cuts[i]].Name(name, type, site.Kind == SiteKind.Stack ? site.Owner!.Function.Name : null);
            }
        }
    }

    public IEnumerable<Slot> Slots => cells.Values;

    public IEnumerable<Term> HeapLinks =>
        cells.Where(cell => cell.Value.HeapLink is not null).Select(cell => objects.Tag(site).Concat(Link(cell.Key, cell.Value)));

    public Scalar Load(Place place, int bytes)
    {
        Scalar? result = null;
        foreach (var (start, isHere) in Candidates(place))
        {
            var value =
                cells[start] is var first && first.Width == bytes * 8
                    ? first.Value
                    : objects.Join([.. Covering(start, bytes).Select(cell => cell.Slot.Value)]);
            result = result is null ? value : objects.Choose(isHere, value, result);
        }

        return result ?? new Scalar(emit.Terms.Constant(bytes * 8, 0));
    }

    public void Store(Term condition, Place place, Scalar value, int bytes)
    {
        foreach (var (start, isHere) in Candidates(place))
        {
            foreach (var (shift, slot) in Covering(start, bytes))
            {
                slot.Value = Scalar.Ite(
                    condition & isHere,
                    slot.Convert(objects.Slice(value, bytes, shift, slot.Width / 8)),
                    slot.Value
                );
            }
        }
    }

    public void Fill(Term condition, Segment segment, Term number, (Term Start, Term Length)? range, Filling filling)
    {
        foreach (var (offset, slot) in cells)
        {
            var isFilled = range is var (start, length)
                ? condition & (objects.Offset(offset) - start).UnsignedLess(length)
                : condition;
            if (!isFilled.IsFalse)
            {
                slot.Value = Scalar.Ite(isFilled, slot.Filled(filling), slot.Value);
            }
        }
    }

    public void Initialize(Segment segment, InitialContents contents)
    {
        foreach (var (offset, slot) in cells)
        {
            slot.Value = slot.Convert(contents.Read(offset, slot.Width / 8));
        }
    }

    /// <summary>A piece of a pointer is a link only while the other pieces are there too.</summary>
    private Term Link(long offset, Slot slot)
    {
        var (link, size) = (slot.HeapLink!, objects.Target.PointerSize);
        var wholes = slot.Width < size * 8 ? pointerStarts.FindAll(start => start <= offset && offset < start + size) : [];
        return wholes.Count == 0 ? link : emit.Terms.Any(wholes.Select(IsIntact)).Ite(link, objects.None);

        Term IsIntact(long start) =>
            !emit.Terms.Any(Covering(start, size).Select(cell => !link.Equal((Term?)cell.Slot.HeapLink ?? objects.None)));
    }

    /// <summary>A valid access is at one of its known offsets, so one exact offset needs no test.</summary>
    private IEnumerable<(long Start, Term IsHere)> Candidates(Place place) =>
        place.Offsets.IsExact
            ? [(place.Offsets.Min, emit.Terms.True)]
            : place
                .Offsets.Each()
                .Select(start => (start, IsHere: place.Offset.Equal(start)))
                .Where(candidate => !candidate.IsHere.IsFalse);

    private IEnumerable<(long Shift, Slot Slot)> Covering(long start, int bytes)
    {
        for (var shift = 0; shift < bytes; shift += cells[start + shift].Width / 8)
        {
            yield return (shift, cells[start + shift]);
        }
    }
}
