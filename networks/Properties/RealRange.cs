using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Properties;

internal readonly record struct End(Rational Value, bool IsOpen)
{
    public End Tighter(End other, bool isUpper) =>
        Value == other.Value ? new End(Value, IsOpen || other.IsOpen)
        : (Value < other.Value) == isUpper ? this
        : other;
}

/// <summary>The real values that an input may have before it is rounded.</summary>
internal readonly record struct RealRange(End Low, End High)
{
    public bool IsEmpty => Low.Value > High.Value || (Low.Value == High.Value && (Low.IsOpen || High.IsOpen));

    public static RealRange Closed(Rational low, Rational high) => new(new End(low, false), new End(high, false));

    public bool Contains(Rational value) =>
        !new RealRange(Low.Tighter(new(value, false), false), High.Tighter(new(value, false), true)).IsEmpty;

    /// <summary>Exactly the numbers that the values of this range, which is not empty, round to.</summary>
    public Interval Round(FixedFormat format)
    {
        var (low, high) = (format.Round(Low.Value), format.Round(High.Value));
        return new Interval(
            RoundingTo(new Interval(low, low), format).IsEmpty ? low + 1 : low,
            RoundingTo(new Interval(high, high), format).IsEmpty ? high - 1 : high
        );
    }

    /// <summary>
    /// The part that rounds into the interval. The first number beyond the format stands for all that lie beyond.
    /// </summary>
    public RealRange RoundingTo(Interval interval, FixedFormat format)
    {
        var (low, high) = interval;
        var (from, to) =
            format.Rounding == Rounding.Floor
                ? (new End(format.ValueOf(low), false), new End(format.ValueOf(high + 1), true))
                : (
                    new End(format.ValueOf((2 * low) - 1) / 2, long.IsOddInteger(low)),
                    new End(format.ValueOf((2 * high) + 1) / 2, long.IsOddInteger(high))
                );
        return new RealRange(
            low < format.Smallest ? Low : Low.Tighter(from, isUpper: false),
            high > format.Largest ? High : High.Tighter(to, isUpper: true)
        );
    }

    /// <summary>The value that is nearest to a wish. From an open end, it moves inward by a share of the width.</summary>
    public Rational Nearest(Rational wish, Rational share) =>
        wish <= Low.Value ? Low.Value + (Low.IsOpen ? (High.Value - Low.Value) * share : 0)
        : wish >= High.Value ? High.Value - (High.IsOpen ? (High.Value - Low.Value) * share : 0)
        : wish;
}
