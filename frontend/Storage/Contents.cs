using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>A pointer, with the offsets that it can have in each site.</summary>
internal readonly record struct Address(Scalar Pointer, IReadOnlyDictionary<Site, Offsets> Targets);

/// <summary>What all objects hold. Sends each access to the storage of the sites that it can reach. It checks nothing.</summary>
internal sealed class Contents(Emitter emit, Objects objects, Layout layout, Func<Value, Scalar> evaluate)
{
    private readonly Dictionary<Segment, IStorage> storages = [];
    private readonly Dictionary<Site, InitialContents> initializers = [];

    public IEnumerable<Term> HeapLinks => storages.Values.Distinct().SelectMany(storage => storage.HeapLinks);

    /// <summary>Anything at all where the address is not valid.</summary>
    public Scalar Load(Address address, Term offset, Func<Offsets, Offsets> shift, int bytes)
    {
        Scalar? result = null;
        foreach (var (place, isHere) in Places(address, offset, shift, bytes))
        {
            var value = StringVectors.Resolve(emit, objects, place, bytes, StorageAt(place).Load(place, bytes));
            result = result is null ? value : objects.Choose(isHere, value, result);
        }

        return result ?? new Scalar(emit.Terms.Constant(bytes * 8, 0));
    }

    public Scalar Load(Address address, long shift, int bytes) =>
        Load(address, address.Pointer.Bits + shift, offsets => offsets.Plus(shift), bytes);

    /// <summary>What is stored in the place of a string's terminator. See <see cref="StringVectors"/>.</summary>
    public Term LastByte(Site strings, Term number) => StorageAt(End(strings, number)).Load(End(strings, number), 1).Bits;

    /// <summary>What the site's objects hold that may be a pointer.</summary>
    public IEnumerable<Scalar> PointersIn(Site site) =>
        layout.SegmentsOf(site).SelectMany(segment => StorageOf(segment).Slots).Select(slot => slot.Value);

    /// <summary>The condition implies that the address is valid.</summary>
    public void Store(Term condition, Address address, long shift, Scalar value, int bytes)
    {
        foreach (
            var (place, isHere) in Writable(Places(address, address.Pointer.Bits + shift, offsets => offsets.Plus(shift), bytes))
        )
        {
            StorageAt(place).Store(condition & isHere, place, value, bytes);
        }
    }

    public void Fill(Term condition, Address address, Term length, Filling filling)
    {
        foreach (var site in address.Targets.Keys.Where(site => !site.IsReadOnly))
        {
            Fill(
                condition & objects.Is(address.Pointer.Object, site),
                site,
                address.Pointer.Object!,
                (address.Pointer.Bits, length),
                filling
            );
        }
    }

    /// <summary>Without a range, the whole object.</summary>
    public void Fill(Term condition, Site site, Term number, (Term Start, Term Length)? range, Filling filling)
    {
        foreach (var segment in condition.IsFalse ? [] : layout.SegmentsOf(site))
        {
            StorageOf(segment).Fill(condition, segment, number, range, filling);
        }
    }

    /// <summary>Every object of the site, and with them any that share its arrays.</summary>
    public void FillEvery(Term condition, Site site, Filling filling)
    {
        foreach (var segment in condition.IsFalse ? [] : layout.SegmentsOf(site))
        {
            if (site.HasMany)
            {
                ((ArrayStorage)StorageOf(segment)).FillEvery(condition, filling);
            }
            else
            {
                StorageOf(segment).Fill(condition, segment, objects.Tag(site), null, filling);
            }
        }
    }

    /// <summary>Everything is read before anything is written, so the two ranges may overlap.</summary>
    public void Copy(Term condition, Address to, Address from, Term length, CopyAccess copy)
    {
        if (copy.IsChunked)
        {
            copy.Chunks()
                .Select(chunk => (chunk, Value: Load(from, chunk.Shift, chunk.Bytes)))
                .ToList()
                .ForEach(moved => Store(condition, to, moved.chunk.Shift, moved.Value, moved.chunk.Bytes));
            return;
        }

        foreach (var strings in from.Targets.Keys.Where(site => site.IsStrings))
        {
            var end = End(strings, from.Pointer.Object!);
            StorageAt(end).Store(objects.Is(end.Object, strings), end, new Scalar(emit.Terms.Constant(8, 0)), 1);
        }

        var grain = copy.Grain;
        var writes = new List<Action>();
        foreach (var (target, isHere) in Writable(Places(to, to.Pointer.Bits, Cells, grain)))
        {
            // A single cell need not lie in the period like its source.
            if (!target.Offsets.IsExact && StorageAt(target) is ArrayStorage arrays)
            {
                var snapshot = arrays.Snapshot();
                writes.AddRange(
                    Places(from, from.Pointer.Bits, Cells, grain)
                        .Select(source =>
                            (Action)(
                                () => arrays.Copy(condition & isHere & source.IsHere, target, source.Place, length, snapshot)
                            )
                        )
                );
                continue;
            }

            foreach (var offset in target.Offsets.Each())
            {
                var distance = objects.Offset(offset) - target.Offset;
                var value = Load(from, from.Pointer.Bits + distance, Cells, grain);
                var cell = target with { Offset = objects.Offset(offset), Offsets = Offsets.Exactly(offset) };
                writes.Add(() => StorageAt(cell).Store(condition & isHere & distance.UnsignedLess(length), cell, value, grain));
            }
        }

        writes.ForEach(write => write());

        Offsets Cells(Offsets start) => Layout.Cells(start, copy.Length, grain);
    }

    /// <summary>Copies the start of a heap block into a new one.</summary>
    public void Clone(Site site, Term number, Scalar old, Term size)
    {
        var arrays = (ArrayStorage)StorageOf(layout.SegmentAt(site, 0));
        var snapshot = arrays.Snapshot();
        foreach (var source in old.Sites.Where(source => source.Kind == SiteKind.Heap))
        {
            var oldSize = objects.SizeOf(old.Object!, source);
            arrays.Copy(
                objects.Is(old.Object, source),
                new Place(site, number, objects.Offset(0), Offsets.Zero),
                new Place(source, old.Object!, objects.Offset(0), Offsets.Zero),
                oldSize.UnsignedLess(size).Ite(oldSize, size),
                snapshot
            );
        }
    }

    private static IEnumerable<(Place Place, Term IsHere)> Writable(List<(Place Place, Term IsHere)> places) =>
        places.Where(candidate => !candidate.Place.Site.IsReadOnly);

    /// <summary>A valid access is to one of its sites, so one site alone needs no test.</summary>
    private List<(Place Place, Term IsHere)> Places(Address address, Term offset, Func<Offsets, Offsets> shift, int bytes)
    {
        var places = new List<(Place Place, Term IsHere)>();
        foreach (var (site, offsets) in address.Targets)
        {
            if (
                site.HoldsData
                && shift(offsets).Fitting(bytes, site.Size) is { } fitting
                && objects.Is(address.Pointer.Object, site) is { IsFalse: false } isHere
            )
            {
                places.Add((new Place(site, address.Pointer.Object!, offset, fitting), isHere));
            }
        }

        return places is [var only] ? [(only.Place, emit.Terms.True)] : places;
    }

    private Place End(Site site, Term number) =>
        new(site, number, objects.SizeOf(number, site) + -1, Offsets.UpTo(Offsets.Infinite));

    private IStorage StorageAt(Place place) => StorageOf(layout.SegmentAt(place.Site, place.Offsets.Min));

    private IStorage StorageOf(Segment segment) => storages.GetValueOrDefault(segment) ?? emit.Initially(() => Create(segment));

    private IStorage Create(Segment segment)
    {
        var members = segment.Region ?? [segment];
        IStorage storage = segment.Region is null
            ? new CellStorage(emit, objects, segment)
            : new ArrayStorage(emit, objects, members);
        foreach (var member in members)
        {
            storages[member] = storage;
            if (member.Site.Symbol is Global { Initializer: { } initializer })
            {
                initializers.TryAdd(
                    member.Site,
                    initializers.GetValueOrDefault(member.Site) ?? new InitialContents(initializer, evaluate, objects)
                );
                storage.Initialize(member, initializers[member.Site]);
            }
            else if (member.Site.Kind == SiteKind.Global)
            {
                emit.Assumed($"{SourceSpelling.Of(member.Site.Name)} has no definition and may start with any value.");
                storage.Fill(emit.Terms.True, member, objects.Tag(member.Site), null, Filling.Anything);
            }
        }

        if (members.All(member => member.Site.Kind == SiteKind.Global && (member.Site.IsReadOnly || !member.Site.IsWritten)))
        {
            storage.Slots.ToList().ForEach(slot => slot.Freeze());
        }

        return storage;
    }
}
