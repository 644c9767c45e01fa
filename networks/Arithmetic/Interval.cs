namespace Kinduct.Networks.Arithmetic;

/// <summary>The fixed-point numbers from one to another, both included, in units of the format.</summary>
internal readonly record struct Interval(long Low, long High)
{
    public bool IsPoint => Low == High;

    public long Width => High - Low;

    public long Middle => Low + (Width / 2);

    public long Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    /// <summary>Of two's complement.</summary>
    public int Bits => 65 - (int)long.LeadingZeroCount(Math.Max(Low < 0 ? ~Low : Low, High < 0 ? ~High : High));

    public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    public static Interval Between(long a, long b) => new(Math.Min(a, b), Math.Max(a, b));

    public static Interval Of(FixedFormat format) => new(format.Smallest, format.Largest);

    public long Clamp(long value) => Math.Clamp(value, Low, High);

    /// <summary>The intersection. Where that is empty, no run gets here, and any number will do.</summary>
    public Interval Within(Interval other) => new(other.Clamp(Low), other.Clamp(High));

    public Interval Times(long weight, FixedFormat format) =>
        Between(format.Multiply(weight, Low), format.Multiply(weight, High));
}
