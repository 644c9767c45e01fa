using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

internal readonly record struct Line(double Slope, double Offset);

/// <summary>Two lines that enclose an activation over a range of potentials, but for the rounding of their offsets.</summary>
internal readonly record struct Relaxation(Line Lower, Line Upper)
{
    private const int SigmoidPieces = 32;

    public static Relaxation Of(FixedNetwork network, Activation activation, Interval range)
    {
        var (low, high) = (network.Activate(activation, range.Low), network.Activate(activation, range.High));
        if (low == high)
        {
            return new(new Line(0, low), new Line(0, high));
        }

        if (activation == Activation.None || (activation == Activation.Relu && range.Low >= 0))
        {
            return new(new Line(1, 0), new Line(1, 0));
        }

        // Any slope is sound, since the offsets are computed for the slope as it is.
        var slope = (double)(high - low) / range.Width;
        return activation == Activation.Sigmoid
            ? OfSigmoid(network.Sigmoid, range, slope)
            : new(
                new Line(range.High > -range.Low ? 1 : 0, 0),
                new Line(slope, Math.Max(-slope * range.Low, high - (slope * high)))
            );
    }

    /// <summary>The table is monotone, so on each piece it lies between its values at the two ends.</summary>
    private static Relaxation OfSigmoid(SigmoidTable table, Interval range, double slope)
    {
        var (least, most, step) = (double.MaxValue, double.MinValue, (range.Width / SigmoidPieces) + 1);
        for (var from = range.Low; from <= range.High; from += step)
        {
            var to = Math.Min(from + step - 1, range.High);
            (least, most) = (Math.Min(least, table[from] - (slope * to)), Math.Max(most, table[to] - (slope * from)));
        }

        return new(new Line(slope, least), new Line(slope, most));
    }
}
