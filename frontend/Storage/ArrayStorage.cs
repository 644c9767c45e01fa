using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>
/// A region as arrays. Its accesses repeat with a period, such as the size of a struct, and each piece of the period is a lane
/// with its own array, indexed by object and byte offset. So members never alias, and no offset is ever divided. Where all
/// offsets are constant the period is 0, and the object alone is the index.
/// </summary>
internal sealed class ArrayStorage : IStorage
{
    private const int FewCells = 8;

    private readonly Emitter emit;
    private readonly Objects objects;
    private readonly long period;
    private readonly bool isIndexedByObject;
    private readonly bool hasOneObject;
    private readonly Dictionary<long, Slot> lanes = [];

    public ArrayStorage(Emitter emit, Objects objects, List<Segment> region)
    {
        (this.emit, this.objects) = (emit, objects);
        var spans = region.SelectMany(segment => segment.Spans).ToList();
        period = spans.Aggregate(0L, (divisor, span) => Offsets.Gcd(divisor, span.Offsets.Stride));
        hasOneObject = region is [{ Site.HasMany: false }];
        isIndexedByObject =
            !hasOneObject || period == 0 || (emit.Selects(CheckKind.Leak) && spans.Any(span => span.Stored is not null));
        var cuts = spans
            .SelectMany(span => new[] { span.Offsets.Residue, span.Offsets.Residue + span.Bytes })
            .Concat(region.SelectMany(segment => segment.Cuts))
            .Select(Lane)
            .Distinct()
            .Order()
            .ToList();
        var sites = new SortedDictionary<long, HashSet<Site>>();
        foreach (var span in spans)
        {
            for (var shift = 0L; shift < span.Bytes; shift += SizeOf(Lane(span.Offsets.Residue + shift)))
            {
                var lane = Lane(span.Offsets.Residue + shift);
                (sites.TryGetValue(lane, out var set) ? set : sites[lane] = []).UnionWith(span.Stored?.Targets.Keys ?? []);
            }
        }

        var site = region[0].Site;
        foreach (var (lane, targets) in sites)
        {
            var size = (int)SizeOf(lane);
            var slot = lanes[lane] = new Slot(
                emit,
                objects,
                $"{site.Name}@{lane}",
                size * 8,
                size == objects.Target.PointerSize && targets.Count > 0,
                targets,
                (isIndexedByObject ? objects.Width : 0) + (period > 0 ? objects.OffsetWidth : 0)
            );
            slot.Value = slot.Filled(Filling.Uninitialized);
            if (size < objects.Target.PointerSize && slot.HeapLink is not null && emit.Selects(CheckKind.Leak))
            {
                emit.Assumed($"any part of a pointer that is stored in {site.Name} keeps its heap block reachable.");
            }

            if (site.Type?.Locate(lane, size) is (_, var type, 0) && type.Size == size)
            {
                slot.Name(site.Name, type, site.Kind == SiteKind.Stack ? site.Owner!.Function.Name : null);
            }
        }

        long SizeOf(long lane) =>
            cuts.BinarySearch(lane) + 1 is var next && next < cuts.Count ? cuts[next] - lane : cuts[0] + period - lane;
    }

    public IEnumerable<Slot> Slots => lanes.Values;

    public IEnumerable<Term> HeapLinks => Slots.Select(slot => slot.HeapLink).OfType<Term>();

    public Scalar Load(Place place, int bytes) =>
        objects.Join([.. Covering(place, bytes).Select(cell => cell.Slot.Value.Map(array => array.Select(cell.Index)))]);

    public void Store(Term condition, Place place, Scalar value, int bytes)
    {
        foreach (var (shift, slot, index) in Covering(place, bytes))
        {
            Write(condition, slot, index, slot.Convert(objects.Slice(value, bytes, shift, slot.Width / 8)));
        }
    }

    public void Fill(Term condition, Segment segment, Term number, (Term Start, Term Length)? range, Filling filling)
    {
        var (start, length) = range ?? (objects.Offset(0), objects.Offset(segment.Site.Size ?? -1));
        var place = new Place(segment.Site, number, start, Offsets.Any);
        foreach (var (lane, slot) in lanes.Where(lane => period > 0 || (segment.Start <= lane.Key && lane.Key < segment.End)))
        {
            if (range is null && hasOneObject)
            {
                slot.Value = Scalar.Ite(condition, slot.Filled(filling), slot.Value);
            }
            else
            {
                Transfer(condition, lane, place, place, length, slot.Filled(filling));
            }
        }
    }

    /// <summary>Fills every object that is stored here.</summary>
    public void FillEvery(Term condition, Filling filling)
    {
        foreach (var slot in Slots)
        {
            slot.Value = Scalar.Ite(condition, slot.Filled(filling), slot.Value);
        }
    }

    /// <summary>The contents now, to copy from while they are being overwritten.</summary>
    public Dictionary<long, Scalar> Snapshot() => lanes.ToDictionary(lane => lane.Key, lane => lane.Value.Value);

    /// <summary>Both places are in this storage, and lie alike in the period.</summary>
    public void Copy(Term condition, Place to, Place from, Term length, Dictionary<long, Scalar> snapshot)
    {
        foreach (var (lane, source) in snapshot)
        {
            Transfer(condition, lane, to, from, length, source);
        }
    }

    public void Initialize(Segment segment, InitialContents contents)
    {
        var tag = objects.Tag(segment.Site);
        Fill(
            emit.Terms.True,
            segment,
            tag,
            hasOneObject ? null : (objects.Offset(segment.Start), objects.Offset(segment.End - segment.Start)),
            new Filling(emit.Terms.Constant(8, 0))
        );
        var longest = Slots.Max(slot => slot.Width / 8);
        foreach (
            var start in contents
                .Offsets.SelectMany(offset => Enumerable.Range(0, longest).Select(back => offset - back))
                .Distinct()
        )
        {
            if (start >= segment.Start && start < segment.End && lanes.TryGetValue(Lane(start), out var slot))
            {
                Write(
                    emit.Terms.True,
                    slot,
                    Index(segment.Site, tag, objects.Offset(start)),
                    slot.Convert(contents.Read(start, slot.Width / 8))
                );
            }
        }
    }

    private static void Write(Term condition, Slot slot, Term index, Scalar value) =>
        slot.Value = slot.Value.Zip(
            value with
            {
                Object = value.Object ?? Zero(slot.Value.Object),
                Unwritten = value.Unwritten ?? Zero(slot.Value.Unwritten),
            },
            (array, cell) =>
                array.Sort.IsArray
                    ? array.Store(index, condition.IsTrue ? cell : condition.Ite(cell, array.Select(index)))
                    : array
        );

    private static Constant? Zero(Term? array) => array?.Like(0);

    private long Lane(long offset) => Offsets.Modulo(offset, period);

    private Term Index(Site site, Term number, Term offset)
    {
        var key = site.HasMany ? number : objects.Tag(site);
        return period == 0 ? key
            : isIndexedByObject ? key.Concat(offset)
            : offset;
    }

    private IEnumerable<(long Shift, Slot Slot, Term Index)> Covering(Place place, int bytes)
    {
        var offset = place.Offsets.IsExact ? objects.Offset(place.Offsets.Min) : place.Offset;
        for (var shift = 0; shift < bytes; shift += lanes[Lane(place.Offsets.Residue + shift)].Width / 8)
        {
            yield return (shift, lanes[Lane(place.Offsets.Residue + shift)], Index(place.Site, place.Object, offset + shift));
        }
    }

    /// <summary>A few cells are written one by one, which solvers and the shape analysis follow better than a range.</summary>
    private void Transfer(Term condition, long lane, Place to, Place from, Term length, Scalar source)
    {
        var slot = lanes[lane];
        if (period == 0)
        {
            Move(condition & (objects.Offset(lane) - to.Offset).UnsignedLess(length), 0);
        }
        else if (
            (to.Offset, length) is (Constant start, Constant bytes)
            && start.Value < int.MaxValue
            && bytes.Value <= FewCells * period
        )
        {
            for (var shift = Lane(lane - (long)start.Value); shift < bytes.Value; shift += period)
            {
                Move(condition, shift);
            }
        }
        else
        {
            var count = condition.Ite(length, length.Like(0)).Resize(At(to, 0).Width);
            slot.Value = slot.Value.Zip(source, (target, array) => target.Copy(At(to, 0), count, array, At(from, 0)));
        }

        Term At(Place place, long shift) => Index(place.Site, place.Object, place.Offset + shift);

        void Move(Term isMoved, long shift) =>
            Write(isMoved, slot, At(to, shift), source.Map(array => array.Select(At(from, shift))));
    }
}
