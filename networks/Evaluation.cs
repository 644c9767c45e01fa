using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks;

internal enum Quantity
{
    Input,
    Weight,
    Bias,
    Product,
    PartialSum,
    Sum,
    Activation,
}

/// <summary>The first number to leave the format. The index is that of the input, or of the neuron's weight.</summary>
internal readonly record struct Overflow(Quantity Quantity, int Layer, int Neuron, int Index, long Units);

/// <summary>
/// What a network means in fixed point, and the judge of every counterexample. A neuron adds its rounded products in the order of
/// its inputs, and then its bias. Each product and each sum on the way must fit. It keeps its arrays from run to run.
/// </summary>
internal sealed class Evaluation(FixedNetwork network)
{
    private readonly long[][] values = network.PerLevel<long>();

    /// <summary>The sums before the activation, by layer.</summary>
    public long[][] Potentials { get; } = network.PerNeuron<long>();

    public long[] Outputs => values[^1];

    /// <summary>After an overflow, the later neurons hold nothing of meaning.</summary>
    public Overflow? Run(Rational[] inputs) => Run(Array.ConvertAll(inputs, network.Format.Round));

    public Overflow? Run(long[] inputs)
    {
        var format = network.Format;
        for (var i = 0; i < inputs.Length; i++)
        {
            if (!format.Fits(values[0][i] = inputs[i]))
            {
                return new Overflow(Quantity.Input, 0, 0, i, inputs[i]);
            }
        }

        var overflow = network.Misfit;
        for (var l = 0; l < network.Layers.Length && overflow is null; l++)
        {
            overflow = RunLayer(l, format);
        }

        return overflow;
    }

    private Overflow? RunLayer(int l, FixedFormat format)
    {
        var (neurons, activation) = network.Layers[l];
        for (var n = 0; n < neurons.Length; n++)
        {
            var (weights, bias, first) = neurons[n];
            var sources = values[l].AsSpan(first, weights.Length);
            var sum = 0L;
            for (var i = 0; i < weights.Length; i++)
            {
                var product = format.Multiply(weights[i], sources[i]);
                if (!format.Fits(product))
                {
                    return new Overflow(Quantity.Product, l, n, i, product);
                }

                if (!format.Fits(sum += product))
                {
                    return new Overflow(Quantity.PartialSum, l, n, i, sum);
                }
            }

            if (!format.Fits(Potentials[l][n] = sum += bias))
            {
                return new Overflow(Quantity.Sum, l, n, 0, sum);
            }

            if (!format.Fits(values[l + 1][n] = network.Activate(activation, sum)))
            {
                return new Overflow(Quantity.Activation, l, n, 0, values[l + 1][n]);
            }
        }

        return null;
    }
}
