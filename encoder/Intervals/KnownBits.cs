namespace Kinduct.Encoder.Intervals;

/// <summary>The bits that are surely 0 and those that are surely 1. The default knows none.</summary>
public readonly record struct KnownBits(ulong Zeros, ulong Ones)
{
    public ulong Known => Zeros | Ones;

    public static KnownBits Of(ulong value, ulong mask) => new(~value & mask, value & mask);

    public static KnownBits operator ~(KnownBits a) => new(a.Ones, a.Zeros);

    public static KnownBits operator &(KnownBits a, KnownBits b) => new(a.Zeros | b.Zeros, a.Ones & b.Ones);

    public static KnownBits operator |(KnownBits a, KnownBits b) => ~(~a & ~b);

    public static KnownBits operator ^(KnownBits a, KnownBits b) => Of(a.Ones ^ b.Ones, a.Known & b.Known);

    public static KnownBits operator <<(KnownBits a, int distance) => new(a.Zeros << distance, a.Ones << distance);

    public static KnownBits operator >>(KnownBits a, int distance) => new(a.Zeros >> distance, a.Ones >> distance);

    /// <summary>A carry is known where the least and the greatest operands give the same one.</summary>
    public static KnownBits operator +(KnownBits a, KnownBits b) =>
        Of(a.Ones + b.Ones, a.Known & b.Known & ~((a.Ones + b.Ones) ^ (~a.Zeros + ~b.Zeros)));

    public KnownBits Only(ulong mask) => new(Zeros & mask, Ones & mask);

    public bool Contains(ulong value) => (value & Zeros) == 0 && (value & Ones) == Ones;

    public KnownBits Meet(KnownBits other) => new(Zeros | other.Zeros, Ones | other.Ones);

    public KnownBits Join(KnownBits other) => new(Zeros & other.Zeros, Ones & other.Ones);
}
