namespace Kinduct.Encoder.Intervals;

/// <summary>
/// A set of bit-vectors, as the reduced product of its unsigned and signed ranges, known bits, a congruence of the signed value,
/// a range as floats, and the members themselves where they are few. Each part holds on its own, so any part may be forgotten,
/// and <see cref="Reduce"/> lets each tighten the others. Null is the empty set. Nothing is known of values wider than 64 bits.
/// </summary>
public sealed record AbstractValue(int Width, Interval Unsigned, Interval Signed)
{
    public const int MostMembers = 12;
    public const int MaxWidth = 64;

    public static AbstractValue False { get; } = Summarize(1, [0]);

    public static AbstractValue True { get; } = Summarize(1, [1]);

    public static AbstractValue Maybe { get; } = Summarize(1, [0, 1]);

    public KnownBits Bits { get; init; }

    public Congruence Congruence { get; init; } = Congruence.Any;

    public FloatRange Float { get; init; } = FloatRange.Any;

    /// <summary>In ascending order. Where present, the other parts are derived from them.</summary>
    public ulong[]? Members { get; init; }

    public ulong? Constant => Members is [var only] ? only : null;

    public ulong Mask => MaskOf(Width);

    public static ulong MaskOf(int width) => width >= 64 ? ulong.MaxValue : (1UL << width) - 1;

    /// <summary>Knows nothing, and is the start for building any other value with <see cref="Reduce"/>.</summary>
    public static AbstractValue Unknown(int width) =>
        new(width, Interval.Whole(Math.Min(width, MaxWidth), false), Interval.Whole(Math.Min(width, MaxWidth), true));

    public static AbstractValue Any(int width) => width == 1 ? Maybe : Unknown(width);

    public static AbstractValue Truth(bool mayHold, bool mayFail) =>
        !mayFail ? True
        : !mayHold ? False
        : Maybe;

    /// <summary>Sorts the values in place.</summary>
    public static AbstractValue? Of(int width, Span<ulong> values)
    {
        values.Sort();
        var count = 0;
        foreach (var value in values)
        {
            if (count == 0 || values[count - 1] != value)
            {
                values[count++] = value;
            }
        }

        return count == 0 ? null
            : width == 1 ? Truth(values[count - 1] == 1, values[0] == 0)
            : Summarize(width, values[..count]);
    }

    /// <summary>The numbers of a range, modulo 2^width. Not reduced.</summary>
    public static AbstractValue Wrapping(int width, Interval exact) =>
        new(width, exact.Wrap(width, false), exact.Wrap(width, true));

    public Interval Range(bool signed) => signed ? Signed : Unsigned;

    public bool Contains(ulong value) =>
        Width > MaxWidth || (Members is null ? Admits(value) : Array.IndexOf(Members, value) >= 0);

    /// <summary>Part by part, so it may miss an inclusion but never invents one.</summary>
    public bool Includes(AbstractValue other)
    {
        if (ReferenceEquals(this, other) || Width > MaxWidth)
        {
            return true;
        }

        if (other.Members is not { } members)
        {
            return Members is null
                && Unsigned.Includes(other.Unsigned)
                && Signed.Includes(other.Signed)
                && Bits.Join(other.Bits) == Bits
                && Congruence.Includes(other.Congruence)
                && Float.Includes(other.Float);
        }

        foreach (var member in members)
        {
            if (!Contains(member))
            {
                return false;
            }
        }

        return true;
    }

    public AbstractValue Join(AbstractValue other) =>
        Includes(other) ? this
        : other.Includes(this) ? other
        : Members is not null && other.Members is not null ? Of(Width, [.. Members, .. other.Members])!
        : new(Width, Unsigned.Join(other.Unsigned), Signed.Join(other.Signed))
        {
            Bits = Bits.Join(other.Bits),
            Congruence = Congruence.Join(other.Congruence),
            Float = Float.Join(other.Float),
        };

    /// <summary>The other need not be reduced. Returns this very object where the other includes it.</summary>
    public AbstractValue? Meet(AbstractValue other) =>
        other.Includes(this) ? this
        : Members is not null ? other.Filter(Members)
        : other.Members is not null ? Filter(other.Members)
        : Congruence.Meet(other.Congruence) is not { } congruence ? null
        : new AbstractValue(Width, Unsigned.Meet(other.Unsigned), Signed.Meet(other.Signed))
        {
            Bits = Bits.Meet(other.Bits),
            Congruence = congruence,
            Float = Float.Meet(other.Float),
        }.Reduce();

    /// <summary>Removes one value, where the parts can say so.</summary>
    public AbstractValue? Without(ulong value)
    {
        if (Width > MaxWidth || !Contains(value))
        {
            return this;
        }

        var signed = ToSigned(value, Width);
        var members = Members ?? Enumerate(Unsigned) ?? Enumerate(Signed);
        return members is not null
            ? Filter(Array.FindAll(members, member => member != value))
            : (this with { Unsigned = Trim(Unsigned, value), Signed = Trim(Signed, signed) }).Reduce();

        ulong[]? Enumerate(Interval range) =>
            range.High - range.Low > MostMembers
                ? null
                : [.. Enumerable.Range(0, (int)(range.High - range.Low) + 1).Select(i => (ulong)(range.Low + i) & Mask)];

        static Interval Trim(Interval range, Int128 end) =>
            new(range.Low == end ? end + 1 : range.Low, range.High == end ? end - 1 : range.High);
    }

    /// <summary>
    /// For a value without members. The two readings agree within each half of the width, so the halves are tightened apart.
    /// </summary>
    public AbstractValue? Reduce()
    {
        if (Width > MaxWidth)
        {
            return Unknown(Width);
        }

        var (sign, size) = (1UL << (Width - 1), Int128.One << Width);
        var bits = Bits.Meet(KnownBits.Of((ulong)Congruence.Residue, MaskOf((int)long.TrailingZeroCount(Congruence.Modulus))))
            .Only(Mask);
        var lowBits = Math.Min((int)ulong.TrailingZeroCount(~bits.Known), 62);
        var aligned = new Congruence(1L << lowBits, (long)(bits.Ones & MaskOf(lowBits)));
        if (
            (bits.Zeros & bits.Ones) != 0
            || (!Float.HasNumbers && !Float.MayBeNaN)
            || Congruence.Meet(aligned) is not { } congruence
        )
        {
            return null;
        }

        var positive = Half(new(bits.Ones, ~bits.Zeros & (sign - 1)), 0);
        var negative = Half(new(bits.Ones | sign, ~bits.Zeros & Mask), -size);
        var (unsigned, signed) = (positive.Join(negative + size), positive.Join(negative));
        if (signed.IsEmpty || signed.Low == signed.High || Width == 1)
        {
            return signed.IsEmpty ? null : Filter([(ulong)unsigned.Low, (ulong)unsigned.High]);
        }

        if (Float is { MayBeNaN: false, Low: not 0 } && Float.Low == Float.High)
        {
            return Filter([FloatRange.BitsOf(Float.Low, Width)]);
        }

        var shared = ~MaskOf(64 - (int)ulong.LeadingZeroCount((ulong)(unsigned.Low ^ unsigned.High))) & Mask;
        return this with
        {
            Unsigned = unsigned,
            Signed = signed,
            Bits = bits.Meet(KnownBits.Of((ulong)unsigned.Low, shared)),
            Congruence = congruence,
        };

        Interval Half(Interval byBits, Int128 toSigned) =>
            aligned.Tighten(congruence.Tighten((byBits.Meet(Unsigned) + toSigned).Meet(Signed)));
    }

    private static long ToSigned(ulong value, int width) => (long)(value << (64 - width)) >> (64 - width);

    private static AbstractValue Summarize(int width, ReadOnlySpan<ulong> sorted)
    {
        var (mask, first) = (MaskOf(width), ToSigned(sorted[0], width));
        var (signed, bits) = (new Interval(first, first), KnownBits.Of(sorted[0], mask));
        var (congruence, floats) = (new Congruence(0, first), FloatRange.Of(sorted[0], width));
        foreach (var value in sorted[1..])
        {
            var number = ToSigned(value, width);
            (signed, bits) = (signed.Join(new(number, number)), bits.Join(KnownBits.Of(value, mask)));
            (congruence, floats) = (congruence.Join(new(0, number)), floats.Join(FloatRange.Of(value, width)));
        }

        return new(width, new(sorted[0], sorted[^1]), signed)
        {
            Bits = bits,
            Congruence = congruence,
            Float = floats,
            Members = sorted.Length <= MostMembers ? sorted.ToArray() : null,
        };
    }

    private bool Admits(ulong value) =>
        Unsigned.Contains(value)
        && Signed.Contains(ToSigned(value, Width))
        && Bits.Only(Mask).Contains(value)
        && Congruence.Contains(ToSigned(value, Width))
        && Float.Includes(FloatRange.Of(value, Width));

    private AbstractValue? Filter(ReadOnlySpan<ulong> candidates)
    {
        Span<ulong> kept = stackalloc ulong[candidates.Length];
        var count = 0;
        foreach (var candidate in candidates)
        {
            if (Contains(candidate))
            {
                kept[count++] = candidate;
            }
        }

        return Of(Width, kept[..count]);
    }
}
