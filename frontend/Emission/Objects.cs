using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>
/// The identity, lifetime, size and address of objects. An object's number is its site's tag, below a count of the site's
/// objects where there can be several. Numbers never come again, so a dangling pointer stays dangling.
/// </summary>
internal sealed class Objects
{
    private const int CounterBits = 40;

    private readonly Emitter emit;
    private readonly int tagWidth;
    private readonly Dictionary<(Site, string), Variable> variables = [];

    public Objects(Emitter emit, SiteTable sites, Target target)
    {
        (this.emit, Target, Lost) = (emit, target, sites.Lost);
        tagWidth = BitOperations.Log2((uint)sites.All[^1].Tag | 1) + 1;
        OffsetWidth = PointerWidth + (PointerWidth < 64 ? 16 : 8);
        Width = Math.Min(tagWidth + (sites.All.Any(site => site.IsCounted) ? CounterBits : 0), Sort.MaxIndexWidth - OffsetWidth);
        None = emit.Terms.Constant(Width, 0);
    }

    public Target Target { get; }

    public Site Lost { get; }

    /// <summary>Of an object's number.</summary>
    public int Width { get; }

    public int PointerWidth => Target.PointerSize * 8;

    /// <summary>Offsets and sizes are wider than pointers, so that scaling an index does not wrap.</summary>
    public int OffsetWidth { get; }

    public Constant None { get; }

    public ObjectNumbering Numbering =>
        new(
            Width,
            tagWidth,
            variables.Where(entry => entry.Key.Item2 == "count").ToDictionary(entry => entry.Value, entry => entry.Key.Item1.Tag)
        );

    public Constant Offset(BigInteger bytes) => emit.Terms.Constant(OffsetWidth, bytes);

    public Constant Tag(Site site) => None.Like(site.Tag);

    public (int Tag, long Count) Split(BigInteger number) => ((int)BitVectors.Wrap(number, tagWidth), (long)(number >> tagWidth));

    public Scalar PointerTo(Site site, Term number) => new(Offset(0), IsPointer: true) { Object = number, Sites = [site] };

    public Term Is(Term? number, Site site) => (number ?? None).Extract(0, tagWidth).Equal(site.Tag);

    /// <summary>
    /// An endless run may make endlessly many objects, so where such runs matter, no bound may cut it off. Once half the numbers
    /// are used, each new object has any of the other half.
    /// </summary>
    public bool ReusesNumbers => emit.Selects(CheckKind.Termination) || emit.Options.Atoms is not null;

    public Term Nth(Site site, Term count) => count.Resize(Width - tagWidth).Concat(emit.Terms.Constant(tagWidth, site.Tag));

    /// <summary>A weak symbol that nothing defines is null.</summary>
    public Term IsPresent(Site site) =>
        site.Symbol is { MayBeAbsent: true, IsDefined: false } ? emit[Unknown(site, "linked", Sort.Boolean)] : emit.Terms.True;

    /// <summary>For an object of the site.</summary>
    public Term IsLive(Term number, Site site) =>
        !site.CanDangle ? emit.Terms.True
        : site.HasMany ? Read(site, "live", 1, number)
        : Read(site, "live", 1, number) & (site.IsCounted ? number.Equal(Latest(site)) : emit.Terms.True);

    /// <summary>For an object of the site.</summary>
    public Term SizeOf(Term number, Site site) =>
        site.Size is { } size ? Offset(size)
        : site.Symbol is Global global ? Offset(Math.Max(global.Contents.Element?.Size ?? 0, 1))
        : site.IsStrings ? emit[Unknown(site, "length", new Sort(StringLengthBits, Width))].Select(number).Resize(OffsetWidth) + 1
        : Read(site, "size", OffsetWidth, number);

    /// <summary>Makes the site's next object.</summary>
    public Term Begin(Site site, Term? size)
    {
        if (site.IsCounted && ReusesNumbers)
        {
            var (count, top) = (emit[Counter(site)], Width - tagWidth - 1);
            emit[Counter(site)] = count.Bit(top).Ite(emit.Terms.True.Concat(emit.Any("object", new Sort(top))), count + 1);
            emit.Assumed($"no place in the program has more than 2^{top} objects in use at once.");
        }
        else if (site.IsCounted)
        {
            emit[Counter(site)] += 1;
            emit.Assume(!emit[Counter(site)].Equal(0));
            emit.Assumed($"no place in the program makes more than 2^{Width - tagWidth} objects in one run.");
        }

        var number = site.IsCounted ? Latest(site) : Tag(site);
        if (site.Size is null)
        {
            Write(site, "size", number, size!, emit.Terms.True);
        }

        SetLive(site, number, emit.Terms.True, emit.Terms.True);
        return number;
    }

    public void SetLive(Site site, Term number, Term isLive, Term condition)
    {
        if (site.CanDangle)
        {
            Write(site, "live", number, isLive, condition);
        }
    }

    public void EndAll(Site site)
    {
        var live = Variable(site, "live", 1);
        emit[live] = emit.Terms.Zero(live.Sort);
    }

    /// <summary>The value as plain bits. A pointer becomes its address.</summary>
    public Scalar ToBits(Scalar value) =>
        value.IsPointer ? value with { Bits = AddressOf(value) + value.Bits.Extract(0, PointerWidth), IsPointer = false } : value;

    /// <summary>For bits as wide as a pointer. Where arithmetic may have left nothing of the address, zero is null.</summary>
    public Scalar ToPointer(Scalar value)
    {
        if (value.IsPointer)
        {
            return value;
        }

        if (value.Object is not null && value.Sites.Contains(Lost))
        {
            value = value with { Object = value.Bits.Equal(0).Ite(None, value.Object) };
        }

        return value with
        {
            Bits = (value.Bits - AddressOf(value)).Resize(OffsetWidth, signed: true),
            IsPointer = true,
        };
    }

    /// <summary>
    /// That the objects of two values, if they differ and are alive, do not overlap. It is assumed where the program compares
    /// addresses, and not of objects so large that memory might have no room for both.
    /// </summary>
    public Term AreApart(Scalar a, Scalar b)
    {
        var (first, second) = (Extent(a), Extent(b));
        return a.Object!.Equal(b.Object!)
            | !first.Matters
            | !second.Matters
            | first.End.UnsignedAtMost(second.Start)
            | second.End.UnsignedAtMost(first.Start);

        (Term Matters, Term Start, Term End) Extent(Scalar value)
        {
            var matters = emit.Terms.Any(
                Real(value).Select(site => Is(value.Object, site) & IsLive(value.Object!, site) & IsModest(value.Object!, site))
            );
            var size = Real(value)
                .Aggregate((Term)Pointer(0), (rest, site) => Is(value.Object, site).Ite(Room(value.Object!, site), rest));
            return (matters, AddressOf(value), AddressOf(value) + size);
        }
    }

    private static IEnumerable<Site> Real(Scalar value) =>
        value.Object is null ? [] : value.Sites.Where(site => site.Kind != SiteKind.Lost);

    /// <summary>As LONGEST_STRING in the models has.</summary>
    private int StringLengthBits => PointerWidth > 16 ? 17 : 12;

    private Constant Pointer(BigInteger value) => emit.Terms.Constant(PointerWidth, value);

    private Term IsModest(Term number, Site site) =>
        SizeOf(number, site).UnsignedLess(Offset(BigInteger.One << (PointerWidth - 6)));

    private Term Room(Term number, Site site) =>
        site.Kind == SiteKind.Function
            ? Pointer(1)
            : IsModest(number, site).Ite(SizeOf(number, site).Extract(0, PointerWidth), Pointer(0));

    /// <summary>Any aligned address that keeps the object clear of both ends of memory, where null and error codes lie.</summary>
    private Term AddressOf(Scalar value) =>
        Real(value)
            .Aggregate((Term)Pointer(0), (rest, site) =>
            {
                var here = Is(value.Object, site);
                if (here.IsFalse)
                {
                    return rest;
                }

                var chosen = emit[Unknown(site, "address", new Sort(PointerWidth, site.IsCounted ? Width : 0))];
                var aligned = (site.IsCounted ? chosen.Select(value.Object!) : chosen) & Pointer(-site.Alignment);
                var margin = Pointer(Math.Max(site.Alignment, PointerWidth > 16 ? 4096 : 16));
                var fits = margin.UnsignedAtMost(aligned) & aligned.UnsignedLess(-margin - Room(value.Object!, site));

                // No machine has an object at 2^63, and programs negate addresses to align them.
                fits &= PointerWidth < 64 ? emit.Terms.True : !aligned.Equal(BitVectors.SignedMin(PointerWidth));
                return here.Ite(fits.Ite(aligned, margin), rest);
            });

    private Term Latest(Site site) => Nth(site, emit[Counter(site)]);

    private Variable Counter(Site site) => Cached(site, "count", name => emit.Terms.Variable(name, Width - tagWidth));

    private Variable Unknown(Site site, string role, Sort sort) => Cached(site, role, name => emit.Unknown(name, sort));

    private Variable Variable(Site site, string role, int width) =>
        Cached(site, role, name => emit.Terms.Variable(name, new Sort(width, site.HasMany ? Width : 0)));

    private Variable Cached(Site site, string role, Func<string, Variable> make) =>
        variables.TryGetValue((site, role), out var variable) ? variable : variables[(site, role)] = make($"{site.Name}${role}");

    private Term Read(Site site, string role, int width, Term number) =>
        site.HasMany ? emit[Variable(site, role, width)].Select(number) : emit[Variable(site, role, width)];

    private void Write(Site site, string role, Term number, Term value, Term condition)
    {
        var variable = Variable(site, role, value.Width);
        value = condition.IsTrue ? value : condition.Ite(value, Read(site, role, value.Width, number));
        emit[variable] = site.HasMany ? emit[variable].Store(number, value) : value;
    }
}
