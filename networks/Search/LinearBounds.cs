using System.Numerics;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// Bounds a linear sum of neurons by substituting layer after layer back to the inputs. In fixed point, a potential is the real
/// weighted sum plus a rounding error, whose range is known; an activation lies between two lines. Each step takes the worse
/// side.
///
/// The steps are made in doubles. A sum of n terms is off by at most n 2^-53 times the sum of their magnitudes, so the magnitudes
/// of all terms are added up on the way, and a bound is moved outward by a generous multiple of that.
/// </summary>
internal sealed class LinearBounds(FixedNetwork network, Interval[][] values)
{
    /// <summary>A source with so few values has its rounding errors computed one by one.</summary>
    private const int FewValues = 4;

    /// <summary>Far more than underflow can lose, and far less than one unit.</summary>
    private const double AbsoluteError = 1e-6;

    private readonly double relativeError = Math.ScaleB(16.0 + (4.0 * values.Sum(level => level.Length)), -52);
    private readonly double[][][] weights = Array.ConvertAll(network.Layers, layer =>
        Array.ConvertAll(layer.Neurons, neuron => Array.ConvertAll(neuron.Weights, w => (double)w / network.Format.One))
    );
    private readonly double[][] factors = network.PerLevel<double>();
    private readonly Facts[][] facts = network.PerNeuron<Facts>();

    /// <summary>One that holds the inputs before rounding.</summary>
    public ScaledBall? Ball { get; set; }

    /// <summary>Of the latest bound.</summary>
    public double[] InputFactors => factors[0];

    /// <summary>Finds how far the potential can be from the real weighted sum, once the layer before has its ranges.</summary>
    public void MeasureRounding(int l, int n)
    {
        var format = network.Format;
        var (row, bias, first) = network.Layers[l].Neurons[n];
        var any =
            format.Rounding == Rounding.Floor ? new Interval(1 - format.One, 0) : new Interval(-format.One / 2, format.One / 2);
        var (errors, size) = (default(Interval), Math.Abs(bias) + (double)row.Length);
        for (var i = 0; i < row.Length; i++)
        {
            var source = values[l][first + i];
            size += Math.Abs(weights[l][n][i]) * source.Magnitude;
            if (source != default && (row[i] & (format.One - 1)) != 0)
            {
                errors += source.Width < FewValues ? ErrorsOf(row[i], source, format) : any;
            }
        }

        facts[l][n] = new Facts(
            bias + ((double)errors.Low / format.One),
            bias + ((double)errors.High / format.One),
            size,
            default
        );
    }

    /// <summary>Unless the activation is constant on the range, the rounding must have been measured.</summary>
    public void Relax(int l, int n, Interval potential)
    {
        ref var known = ref facts[l][n];
        var lines = Relaxation.Of(network, network.Layers[l].Activation, potential);
        var size = lines.Upper.Slope == 0 ? 0 : (1 + lines.Upper.Slope) * (known.Size + potential.Magnitude);
        known = known with { Lines = lines, Size = size + Math.Abs(lines.Lower.Offset) + Math.Abs(lines.Upper.Offset) };
    }

    /// <summary>An upper bound on the neuron's potential times the sign.</summary>
    public double Maximize(int l, int n, int sign)
    {
        Array.Clear(factors[l]);
        return Substitute(l, Expand(l, n, sign), facts[l][n].Size);
    }

    /// <summary>An upper bound on the negated sum of the goal's terms.</summary>
    public double Maximize(Goal goal)
    {
        goal.WriteDirection(factors[^1]);
        return Substitute(network.Layers.Length, 0, 0);
    }

    /// <summary>In units of 2^-2F.</summary>
    private static Interval ErrorsOf(long weight, Interval source, FixedFormat format)
    {
        var (least, most) = (long.MaxValue, long.MinValue);
        for (var x = source.Low; x <= source.High; x++)
        {
            var error = (format.Multiply(weight, x) << format.FractionBits) - (weight * x);
            (least, most) = (Math.Min(least, error), Math.Max(most, error));
        }

        return new Interval(least, most);
    }

    /// <summary>The ranges of each level on the way give a bound, and the least of them is taken.</summary>
    private double Substitute(int level, double constant, double size)
    {
        for (var best = double.MaxValue; ; level--)
        {
            var (row, ranges, most) = (factors[level], values[level], constant);
            for (var i = 0; i < row.Length; i++)
            {
                most += Math.Max(row[i] * ranges[i].Low, row[i] * ranges[i].High);
                size += Math.Abs(row[i]) * ranges[i].Magnitude;
            }

            best = Improve(best, most, size);
            if (level == 0)
            {
                return Ball is null ? best : ImproveOnBall(best, constant, size, Ball);
            }

            Array.Clear(factors[level - 1]);
            for (var n = 0; n < row.Length; n++)
            {
                ref var known = ref facts[level - 1][n];
                var (slope, offset) = row[n] > 0 ? known.Lines.Upper : known.Lines.Lower;
                constant += row[n] * offset;
                size += Math.Abs(row[n]) * known.Size;
                if (row[n] * slope != 0)
                {
                    constant += Expand(level - 1, n, row[n] * slope);
                }
            }
        }
    }

    /// <summary>
    /// Adds a multiple of the neuron's weights to the factors of its sources, and returns the most that is left.
    /// </summary>
    private double Expand(int l, int n, double multiple)
    {
        ReadOnlySpan<double> row = weights[l][n];
        var target = factors[l].AsSpan(network.Layers[l].Neurons[n].First, row.Length);
        var i = 0;
        for (; i + Vector<double>.Count <= row.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + (new Vector<double>(row[i..]) * multiple)).CopyTo(target[i..]);
        }

        for (; i < row.Length; i++)
        {
            target[i] += row[i] * multiple;
        }

        return multiple * (multiple > 0 ? facts[l][n].MostRest : facts[l][n].LeastRest);
    }

    /// <summary>By Hölder's inequality, and since rounding moves each input by less than one unit.</summary>
    private double ImproveOnBall(double best, double most, double size, ScaledBall ball)
    {
        var dual = 0.0;
        for (var i = 0; i < InputFactors.Length; i++)
        {
            var magnitude = Math.Abs(InputFactors[i]);
            most += (InputFactors[i] * ball.Centre[i]) + magnitude;
            size += magnitude * (Math.Abs(ball.Centre[i]) + ball.Radius + 1);
            dual = ball.IsEuclidean ? double.Hypot(dual, magnitude) : Math.Max(dual, magnitude);
        }

        return Improve(best, most + (dual * ball.Radius), size);
    }

    private double Improve(double best, double most, double size) =>
        most + (size * relativeError) + AbsoluteError is var bound && double.IsFinite(bound) && bound < best ? bound : best;

    /// <param name="LeastRest">The least that the bias and the rounding add to the real weighted sum.</param>
    /// <param name="MostRest">The most.</param>
    /// <param name="Size">At least the magnitudes of all the terms that replace the neuron.</param>
    /// <param name="Lines">Around its activation.</param>
    private readonly record struct Facts(double LeastRest, double MostRest, double Size, Relaxation Lines);
}
