using System.Numerics;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// The integers Residue + k × Modulus (Granger, "Static analysis of arithmetical congruences"). Modulus 0 is one number, and
/// otherwise the residue is below the modulus and not negative.
/// </summary>
public readonly record struct Congruence(long Modulus, long Residue)
{
    public static Congruence Any => new(1, 0);

    public static Congruence Of(BigInteger modulus, BigInteger residue) =>
        modulus > long.MaxValue || (modulus.IsZero && residue.GetBitLength() > 63)
            ? Any
            : new((long)modulus, (long)(modulus.IsZero ? residue : ((residue % modulus) + modulus) % modulus));

    public static Congruence operator +(Congruence a, Congruence b) =>
        a == Any || b == Any ? Any : Of(Divisor(a.Modulus, b.Modulus), (BigInteger)a.Residue + b.Residue);

    public static Congruence operator *(Congruence a, Congruence b) =>
        a == Any && b == Any
            ? Any
            : Of(
                Divisor((BigInteger)a.Modulus * Divisor(b.Modulus, b.Residue), (BigInteger)b.Modulus * a.Residue),
                (BigInteger)a.Residue * b.Residue
            );

    public bool Contains(long value) => Modulus == 1 || (Modulus == 0 ? value == Residue : Offset(value) == 0);

    public bool Includes(Congruence other) =>
        Contains(other.Residue) && (Modulus == 0 ? other.Modulus == 0 : other.Modulus % Modulus == 0);

    public Congruence Join(Congruence other) =>
        Includes(other) ? this : Of(Divisor(Divisor(Modulus, other.Modulus), (BigInteger)Residue - other.Residue), Residue);

    /// <summary>The finer of the two, or this one where neither is; null where they have no number in common.</summary>
    public Congruence? Meet(Congruence other) =>
        other.Includes(this) ? this
        : Includes(other) ? other
        : Of(Divisor(Modulus, other.Modulus), Residue).Contains(other.Residue) ? this
        : null;

    /// <summary>What still holds after any multiple of the step is added.</summary>
    public Congruence UpTo(BigInteger step) => this == Any ? Any : Of(Divisor(Modulus, step), Residue);

    /// <summary>Moves the ends of a range of 64-bit signed values inwards, to members.</summary>
    public Interval Tighten(Interval range) =>
        Modulus == 1 || range.IsEmpty ? range
        : Modulus == 0 ? range.Meet(new(Residue, Residue))
        : new(range.Low + ((Modulus - Offset((long)range.Low)) % Modulus), range.High - Offset((long)range.High));

    private static BigInteger Divisor(BigInteger a, BigInteger b) => BigInteger.GreatestCommonDivisor(a, b);

    /// <summary>The distance down to the nearest member.</summary>
    private long Offset(long value) => Lift(Lift(value % Modulus) - Residue);

    private long Lift(long remainder) => remainder < 0 ? remainder + Modulus : remainder;
}
