using System.Numerics;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks;

/// <summary>
/// The four covering methods of Sena et al., section 4.1. As in MC/DC, a layer's neurons are conditions and those of the next are
/// decisions. Between two inputs, the conditions change by the sign of exactly one (S) or by a distance with no sign (D), and a
/// decision changes its sign (S) or its value (V). The sets hold (layer, neuron).
/// </summary>
internal sealed class NeuronCoverage
{
    /// <param name="first">The potentials for one input, by layer.</param>
    /// <param name="second">Those for the other.</param>
    /// <param name="ratio">A value changes if it differs, and one magnitude is at least this multiple of the other.</param>
    /// <param name="distance">A layer changes if its Euclidean distance exceeds this, in the units of the potentials.</param>
    public NeuronCoverage(long[][] first, long[][] second, Rational ratio, Rational distance)
    {
        for (var l = 0; l + 1 < first.Length; l++)
        {
            var pairs = first[l].Zip(second[l]).ToList();
            var flipped = Enumerable.Range(0, pairs.Count).Where(n => ChangesSign(pairs[n].First, pairs[n].Second)).ToList();
            var squares = pairs.Aggregate(BigInteger.Zero, (sum, pair) => sum + BigInteger.Pow(pair.First - pair.Second, 2));
            var hasMoved = flipped.Count == 0 && new Rational(squares, 1) > distance * distance;
            for (var n = 0; n < first[l + 1].Length; n++)
            {
                var (a, b) = (first[l + 1][n], second[l + 1][n]);
                var magnitudes = Interval.Between(Math.Abs(a), Math.Abs(b));
                var changesSign = ChangesSign(a, b);
                if (!changesSign && (a == b || magnitudes.High < ratio * magnitudes.Low))
                {
                    continue;
                }

                if (flipped is [var condition])
                {
                    (changesSign ? SignSign : SignValue).UnionWith([(l, condition), (l + 1, n)]);
                }
                else if (hasMoved)
                {
                    (changesSign ? DistanceSign : DistanceValue).Add((l + 1, n));
                }
            }
        }
    }

    public SortedSet<(int Layer, int Neuron)> SignSign { get; } = [];

    public SortedSet<(int Layer, int Neuron)> SignValue { get; } = [];

    public SortedSet<(int Layer, int Neuron)> DistanceSign { get; } = [];

    public SortedSet<(int Layer, int Neuron)> DistanceValue { get; } = [];

    private static bool ChangesSign(long a, long b) => (a < 0) != (b < 0);
}
