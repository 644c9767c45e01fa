using System.Numerics;

namespace Kinduct.Frontend.Memory;

/// <summary>
/// The numbers from Min to Max that leave Residue when divided by Stride. A stride of 0 means just that one number.
/// </summary>
internal readonly record struct Offsets(long Min, long Max, long Stride, long Residue)
{
    /// <summary>As a bound, no bound at all.</summary>
    public const long Infinite = 1L << 61;

    public static Offsets Any => new(-Infinite, Infinite, 1, 0);

    public static Offsets Zero => default;

    /// <summary>Whether the bounds are only presumed, so that an access must check them. The stride is always certain.</summary>
    public bool IsPresumed { get; init; }

    public bool IsExact => Stride == 0;

    /// <summary>The greatest power of two, up to 8, that divides them all.</summary>
    public int Alignment => 1 << BitOperations.TrailingZeroCount(Stride | Residue | 8);

    public static Offsets Exactly(BigInteger value) =>
        BigInteger.Abs(value) < Infinite ? new((long)value, (long)value, 0, (long)value) : Any;

    public static Offsets UpTo(long max) => max <= 0 ? Zero : new(0, Math.Min(max, Infinite), 1, 0);

    public static long Gcd(long a, long b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);

    public static long Modulo(long value, long period) => period == 0 ? value : ((value % period) + period) % period;

    public Offsets Plus(long distance) => Plus(Exactly(distance));

    public Offsets Plus(Offsets other) =>
        Make(
            Min <= -Infinite || other.Min <= -Infinite ? -Infinite : Min + other.Min,
            Max >= Infinite || other.Max >= Infinite ? Infinite : Max + other.Max,
            Gcd(Stride, other.Stride),
            Residue + other.Residue
        ) with
        {
            IsPresumed = IsPresumed || other.IsPresumed,
        };

    /// <summary>For a factor that is not negative.</summary>
    public Offsets Times(long factor) =>
        Make((Int128)Min * factor, (Int128)Max * factor, (Int128)Stride * factor, (Int128)Residue * factor);

    public Offsets Join(Offsets other) =>
        Make(
            Math.Min(Min, other.Min),
            Math.Max(Max, other.Max),
            Gcd(Gcd(Stride, other.Stride), Residue - other.Residue),
            Residue
        ) with
        {
            IsPresumed = IsPresumed || other.IsPresumed,
        };

    /// <summary>Gives up each bound that has moved since <paramref name="before"/>.</summary>
    public Offsets Widen(Offsets before) =>
        this with
        {
            Min = Min < before.Min ? -Infinite : Min,
            Max = Max > before.Max ? Infinite : Max,
        };

    /// <summary>Those at which so many bytes fit into an object, if any.</summary>
    public Offsets? Fitting(long bytes, long? objectSize)
    {
        var (low, high) = (Math.Max(Min, 0), objectSize is { } size ? Math.Min(Max, size - bytes) : Max);
        if (!IsExact)
        {
            low += Modulo(Residue - low, Stride);
            high -= high >= Infinite ? 0 : Modulo(high - Residue, Stride);
        }

        return low > high ? null
            : low == high ? Exactly(low)
            : this with { Min = low, Max = high };
    }

    /// <summary>Whether so many bytes at one of these can share a byte with the other's.</summary>
    public bool Overlaps(long bytes, Offsets other, long otherBytes)
    {
        var stride = Gcd(Stride, other.Stride);
        var gap = Modulo(other.Residue - Residue, stride);
        return Min < other.Max + otherBytes
            && other.Min < Max + bytes
            && (stride == 0 || gap < bytes || stride - gap < otherBytes);
    }

    /// <summary>For bounded offsets whose least is Min, as <see cref="Fitting"/> makes them.</summary>
    public IEnumerable<long> Each()
    {
        for (var offset = Min; offset <= Max; offset += Math.Max(Stride, 1))
        {
            yield return offset;
        }
    }

    private static Offsets Make(Int128 min, Int128 max, Int128 stride, Int128 residue) =>
        stride >= Infinite || Int128.Abs(residue) >= Infinite
            ? Any
            : new(
                (long)Int128.Clamp(min, -Infinite, Infinite),
                (long)Int128.Clamp(max, -Infinite, Infinite),
                (long)stride,
                Modulo((long)residue, (long)stride)
            );
}
