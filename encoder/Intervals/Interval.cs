namespace Kinduct.Encoder.Intervals;

/// <summary>A range of integers, ends included. 128 bits hold the exact sum or signed product of 64-bit values.</summary>
public readonly record struct Interval(Int128 Low, Int128 High)
{
    public static Interval Empty => new(1, 0);

    public bool IsEmpty => Low > High;

    /// <summary>All the values of a width, in one reading.</summary>
    public static Interval Whole(int width, bool signed) =>
        signed ? new(-(Int128.One << (width - 1)), (Int128.One << (width - 1)) - 1) : new(0, (Int128.One << width) - 1);

    public static Interval Spanning(Int128 a, Int128 b, Int128 c, Int128 d) =>
        new(Int128.Min(Int128.Min(a, b), Int128.Min(c, d)), Int128.Max(Int128.Max(a, b), Int128.Max(c, d)));

    public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    public static Interval operator +(Interval a, Int128 b) => new(a.Low + b, a.High + b);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator *(Interval a, Interval b) =>
        Spanning(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High);

    public static Interval operator >>(Interval a, int distance) => new(a.Low >> distance, a.High >> distance);

    public bool Contains(Int128 value) => Low <= value && value <= High;

    public bool Includes(Interval other) => Low <= other.Low && other.High <= High;

    public Interval Meet(Interval other) => new(Int128.Max(Low, other.Low), Int128.Min(High, other.High));

    public Interval Join(Interval other) =>
        IsEmpty ? other
        : other.IsEmpty ? this
        : new(Int128.Min(Low, other.Low), Int128.Max(High, other.High));

    /// <summary>The values modulo 2^width. They stay a range unless they straddle the point where the reading wraps.</summary>
    public Interval Wrap(int width, bool signed)
    {
        var whole = Whole(width, signed);
        var (low, length) = (((Low - whole.Low) & (whole.High - whole.Low)) + whole.Low, (UInt128)(High - Low));
        return length <= (UInt128)(whole.High - low) ? new(low, low + (Int128)length) : whole;
    }
}
