using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Tests.Networks;

/// <summary>Random networks, and their meaning in decimals, written without the product's arithmetic.</summary>
internal static class Samples
{
    public static Rational Exact(decimal value) => Rational.Parse($"{value}")!.Value;

    public static decimal Plain(Rational value) => (decimal)value.Numerator / (decimal)value.Denominator;

    public static Network RandomNetwork(Random random, int inputs, int widest = 4)
    {
        var (layers, size) = (new List<Layer<Rational>>(), inputs);
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var neurons = new Neuron<Rational>[left == 1 ? 2 : random.Next(1, widest + 1)];
            for (var n = 0; n < neurons.Length; n++)
            {
                neurons[n] = new([.. Enumerable.Range(0, size).Select(_ => Number())], Number());
            }

            var activation =
                random.Next(2) == 0 ? (Activation)random.Next(3)
                : left == 1 ? Activation.None
                : Activation.Relu;
            layers.Add(new(neurons, activation));
            size = neurons.Length;
        }

        return new Network(inputs, layers);

        Rational Number() => random.Next(6) == 0 ? random.Next(-1, 2) : new Rational(random.Next(-160, 160), 100);
    }

    public static decimal Round(decimal value, FixedFormat format) =>
        decimal.Round(
            value * format.One,
            format.Rounding == Rounding.Floor ? MidpointRounding.ToNegativeInfinity : MidpointRounding.ToEven
        ) / format.One;

    /// <summary>Null for an overflow. Decimals are exact for up to 10 fraction bits.</summary>
    public static decimal[]? Evaluate(Network network, FixedFormat format, decimal[] inputs)
    {
        var (limit, overflows) = ((decimal)Math.Pow(2, format.IntegerBits - 1), false);
        var values = Array.ConvertAll(inputs, Store);
        foreach (var (neurons, activation) in network.Layers)
        {
            values = Array.ConvertAll(neurons, neuron =>
            {
                var products = neuron.Weights.Select((weight, i) => Store(Store(Plain(weight)) * values[neuron.First + i]));
                var sum = products.Append(Store(Plain(neuron.Bias))).Aggregate((a, b) => Store(a + b));
                return activation switch
                {
                    Activation.Relu => Math.Max(sum, 0),
                    Activation.Sigmoid => Store(Sigmoid(sum)),
                    _ => sum,
                };
            });
        }

        return overflows ? null : values;

        decimal Store(decimal value)
        {
            value = Round(value, format);
            overflows |= value < -limit || value >= limit;
            return value;
        }
    }

    private static decimal Sigmoid(decimal value) =>
        value < -20 ? 0
        : value >= 20 ? 1
        : (decimal)(1 / (1 + Math.Exp((double)(-decimal.Floor(value * 100) / 100))));
}
