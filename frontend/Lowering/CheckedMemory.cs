using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Memory operations with their checks. Where a check is off, an invalid read is any value and an invalid write does nothing.
/// </summary>
internal sealed class CheckedMemory(Machine machine)
{
    private readonly Emitter emit = machine.Emit;
    private readonly Objects objects = machine.Objects;
    private readonly Contents contents = machine.Contents;

    public Scalar[] Load(Address address, IrType type)
    {
        var isValid = Access(address, objects.Offset(Extent(type)), writes: false);
        var isDevice = machine.Hardware.IsDevice(address.Pointer, objects.Offset(Extent(type)));
        var fromDevice = isDevice.IsFalse ? null : machine.Hardware.ReadDevice(address.Pointer, type, isDevice);
        Scalar[] stored =
        [
            .. type.Leaves()
                .Select(leaf =>
                {
                    var value = machine.Operations.Typed(contents.Load(address, leaf.Offset, leaf.Type.StoreSize), leaf.Type);
                    return isValid.IsTrue
                        ? value
                        : Scalar.Ite(isValid, value, machine.Operations.Anything(leaf.Type, "invalid read")[0]);
                }),
        ];
        return fromDevice is null ? stored : [.. fromDevice.Zip(stored, (read, kept) => Scalar.Ite(isDevice, read, kept))];
    }

    public void Store(Address address, IrType type, Scalar[] value)
    {
        var isValid = Access(address, objects.Offset(Extent(type)), writes: true);
        foreach (var ((offset, leaf), scalar) in type.Leaves().Zip(value))
        {
            contents.Store(
                isValid,
                address,
                offset,
                scalar.IsPointer ? scalar : machine.Operations.Typed(scalar, IrType.Integer(leaf.StoreSize * 8)),
                leaf.StoreSize
            );
        }

        RefuseUnterminated(address.Pointer, objects.Offset(Extent(type)));
    }

    public void Fill(Address address, Term length, Filling filling)
    {
        contents.Fill(Access(address, length, writes: true), address, length, filling);
        RefuseUnterminated(address.Pointer, length);
    }

    public void Copy(Address to, Address from, Term length, CopyAccess copy)
    {
        var isReadable = Access(from, length, writes: false);
        var isWritable = Access(to, length, writes: true);
        if (!isReadable.IsTrue)
        {
            contents.Fill(isWritable & !isReadable, to, length, Filling.Anything);
        }

        if (!copy.IsChunked && Objects(from.Pointer).FirstOrDefault(site => site.Strings is not null) is { } vector)
        {
            emit.Unsupported($"a copy of many pointers from {vector.Name}", objects.Is(from.Pointer.Object, vector));
        }

        contents.Copy(isWritable & isReadable, to, from, length, copy);
        RefuseUnterminated(to.Pointer, length);
    }

    /// <summary>
    /// A run picks any one of the bytes, which takes no loop. Those outside the object are left to other checks.
    /// </summary>
    public void CheckWritten(Address start, Term length)
    {
        if (emit.Selects(CheckKind.Uninitialized))
        {
            var index = emit.Any("byte", length.Sort);
            var octet = contents.Load(
                start,
                start.Pointer.Bits + index,
                offsets => offsets.Plus(Offsets.UpTo(Offsets.Infinite)),
                1
            );
            var isMeant = index.UnsignedLess(length) & index.UnsignedLess(BytesLeft(start.Pointer));
            machine.Operations.Use(Scalar.Ite(isMeant, octet, new Scalar(octet.Bits)));
        }
    }

    public void CheckApart(Scalar first, Term firstSize, Scalar second, Term secondSize)
    {
        if (!Objects(first).Intersect(Objects(second)).Any())
        {
            return;
        }

        var overlap =
            first.Object!.Equal(second.Object!)
            & !firstSize.Equal(0)
            & !secondSize.Equal(0)
            & ((second.Bits - first.Bits).UnsignedLess(firstSize) | (first.Bits - second.Bits).UnsignedLess(secondSize));
        if (overlap.IsFalse)
        {
            return;
        }

        if (emit.Selects(CheckKind.Deref) && !machine.Linker.Options.CompetitionRules)
        {
            emit.CheckDerived(CheckKind.Deref, "source and target overlap", !overlap);
        }
        else
        {
            emit.Assumed($"{emit.LibraryCall}() is not given a source and a target that overlap.");
        }
    }

    /// <summary>Makes the site's next object.</summary>
    public Term Allocate(Site site, Term? size, Filling filling)
    {
        var number = objects.Begin(site, size);

        // The arrays of a site with many objects start out uninitialized, and a new number has cells that nothing has used.
        var isFresh = site.HasMany && !objects.ReusesNumbers;
        if (!isFresh || filling.Byte is not null || (!filling.IsUnwritten && emit.Selects(CheckKind.Uninitialized)))
        {
            contents.Fill(emit.Terms.True, site, number, null, filling);
        }

        if (site.Kind == SiteKind.Heap)
        {
            machine.Leaks.Allocated(number);
        }

        return number;
    }

    public void End(Site site, Term number, Term condition)
    {
        objects.SetLive(site, number, emit.Terms.False, condition);
        if (emit.Selects(CheckKind.Leak))
        {
            // What a dead object pointed to is not kept alive by it.
            contents.Fill(condition, site, number, null, new Filling(emit.Terms.Constant(8, 0)));
        }
    }

    public void Release(Scalar pointer)
    {
        var number = pointer.Object ?? objects.None;
        var atStart = machine.Operations.Use(pointer).Equal(0);
        RefuseLost(pointer);
        var blocks = pointer
            .Sites.Where(site => site.Kind == SiteKind.Heap)
            .Select(site => (Site: site, IsHere: objects.Is(number, site), IsLive: objects.IsLive(number, site)))
            .ToList();
        var isValid = atStart & emit.Terms.Any(blocks.Select(block => block.IsHere & block.IsLive));
        emit.Check(CheckKind.Free, "invalid free", isValid | (atStart & number.Equal(0)), Fault(pointer, null));
        emit.Note(NoteKind.Release, machine.Narrator.Object(number, "{0} is freed"));
        var isChecked = emit.ReliesOn(CheckKind.Free);
        blocks.ForEach(block => End(block.Site, number, isChecked ? block.IsHere : block.IsHere & atStart));
        machine.Leaks.Released(number, isChecked ? emit.Terms.True : atStart);
    }

    public Term BytesLeft(Scalar pointer) =>
        Objects(pointer)
            .Aggregate((Term)objects.Offset(0), (rest, site) =>
            {
                var size = objects.SizeOf(pointer.Object!, site);
                return (
                    objects.Is(pointer.Object, site) & objects.IsLive(pointer.Object!, site) & pointer.Bits.UnsignedLess(size)
                ).Ite(size - pointer.Bits, rest);
            });

    /// <summary>Whether the pointer is in its object or one past it.</summary>
    public Term IsWithin(Scalar pointer) =>
        emit.Terms.Any(
            Objects(pointer)
                .Select(site =>
                    objects.Is(pointer.Object, site) & pointer.Bits.UnsignedAtMost(objects.SizeOf(pointer.Object!, site))
                )
        );

    private static long Extent(IrType type) => type.Leaves().Select(leaf => leaf.Offset + leaf.Type.StoreSize).LastOrDefault();

    private static IEnumerable<Site> Objects(Scalar pointer) =>
        pointer.Object is null ? [] : pointer.Sites.Where(site => site.HoldsData);

    /// <summary>Checks an access, and returns the condition under which it reaches an object in a run that goes on.</summary>
    private Term Access(Address address, Term bytes, bool writes)
    {
        var pointer = address.Pointer;
        var offset = machine.Operations.Use(pointer);
        RefuseLost(pointer);
        RefuseUnknownLength(pointer, bytes);
        var isValid =
            bytes.Equal(0)
            | emit.Terms.Any(
                Objects(pointer)
                    .Where(site => !(writes && site.IsReadOnly))
                    .Select(site =>
                        objects.Is(pointer.Object, site) is { IsFalse: false } isHere
                            ? isHere
                                & objects.IsLive(pointer.Object!, site)
                                & Fits(offset, bytes, objects.SizeOf(pointer.Object!, site))
                            : emit.Terms.False
                    )
            );
        var isDevice = machine.Hardware.IsDevice(pointer, bytes);
        if (!emit.Selects(CheckKind.Deref))
        {
            RefuseStrays(address, offset, bytes, isValid);
            return isValid;
        }

        // Naming a variable is no dereference, and would swamp the count of checks.
        if (!(isValid | isDevice).IsTrue)
        {
            emit.Check(CheckKind.Deref, writes ? "invalid write" : "invalid read", isValid | isDevice, Fault(pointer, bytes));
        }

        RefuseStrays(address, offset, bytes, isValid);
        return emit.ReliesOn(CheckKind.Deref) ? !isDevice : isValid;
    }

    /// <summary>The storage serves only the offsets that the analysis has presumed. See <see cref="MemberArrays"/>.</summary>
    private void RefuseStrays(Address address, Term offset, Term bytes, Term isValid)
    {
        foreach (var (site, offsets) in address.Targets)
        {
            if (offsets.IsPresumed && site.Size is { } size)
            {
                var (first, last) = (Math.Max(offsets.Min, 0), Math.Min(offsets.Max, size));
                var strays =
                    first > last
                        ? emit.Terms.True
                        : offset.UnsignedLess(objects.Offset(first)) | objects.Offset(last).UnsignedLess(offset);
                emit.Unsupported(
                    $"a pointer that leaves its array for another member of {site.Name}",
                    isValid & !bytes.Equal(0) & objects.Is(address.Pointer.Object, site) & strays
                );
            }
        }
    }

    private static Term Fits(Term offset, Term bytes, Term size) =>
        bytes is Constant { Value.IsOne: true }
            ? offset.UnsignedLess(size)
            : bytes.UnsignedAtMost(size) & offset.UnsignedAtMost(size - bytes);

    /// <summary>Of an array that is defined elsewhere and declared without a length, only the first element is certain.</summary>
    private void RefuseUnknownLength(Scalar pointer, Term bytes)
    {
        foreach (var site in Objects(pointer).Where(site => site is { Kind: SiteKind.Global, Size: null }))
        {
            emit.Unsupported(
                $"an access beyond the first element of {site.Name}, whose length is not declared",
                objects.Is(pointer.Object, site)
                    & !bytes.Equal(0)
                    & !Fits(pointer.Bits, bytes, objects.SizeOf(pointer.Object!, site))
            );
        }
    }

    /// <summary>After a write. See <see cref="StringVectors"/>.</summary>
    private void RefuseUnterminated(Scalar pointer, Term bytes)
    {
        foreach (var site in Objects(pointer).Where(site => site.IsStrings))
        {
            var reachesEnd = !bytes.Equal(0) & (pointer.Bits + bytes).Equal(objects.SizeOf(pointer.Object!, site));
            emit.Unsupported(
                $"overwriting the terminator of a string of {site.Name}",
                objects.Is(pointer.Object, site) & reachesEnd & !contents.LastByte(site, pointer.Object!).Equal(0)
            );
        }
    }

    public void RefuseLost(Scalar pointer)
    {
        if (pointer.Sites.Contains(objects.Lost))
        {
            emit.Unsupported(
                "a pointer computed from the addresses of two objects, or overwritten in part",
                objects.Is(pointer.Object, objects.Lost)
            );
        }
    }

    public Remark Fault(Scalar pointer, Term? bytes)
    {
        var (size, isLive) = ((Term)objects.Offset(0), (Term)emit.Terms.True);
        foreach (var site in Objects(pointer))
        {
            var isHere = objects.Is(pointer.Object, site);
            (size, isLive) = (
                isHere.Ite(objects.SizeOf(pointer.Object!, site), size),
                isHere.Ite(objects.IsLive(pointer.Object!, site), isLive)
            );
        }

        return machine.Narrator.Fault(pointer, size, isLive, bytes);
    }
}
