using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks;

/// <summary>A network with its weights and biases rounded to a format.</summary>
public sealed class FixedNetwork
{
    private readonly Lazy<SigmoidTable> sigmoid;

    public FixedNetwork(Network network, FixedFormat format)
    {
        (Source, Format, sigmoid) = (network, format, new(() => new SigmoidTable(format)));
        Layers = [.. network.Layers.Select(layer => new Layer<long>(Array.ConvertAll(layer.Neurons, Round), layer.Activation))];
        Misfit = FindMisfit();
    }

    public FixedFormat Format { get; }

    public int Inputs => Source.Inputs;

    public int Outputs => Source.Outputs;

    internal Network Source { get; }

    internal Layer<long>[] Layers { get; }

    internal SigmoidTable Sigmoid => sigmoid.Value;

    /// <summary>The first weight or bias that is beyond the format. With one, every evaluation overflows.</summary>
    internal Overflow? Misfit { get; }

    /// <summary>Every activation is monotone.</summary>
    internal long Activate(Activation activation, long potential) =>
        activation switch
        {
            Activation.Relu => Math.Max(potential, 0),
            Activation.Sigmoid => Sigmoid[potential],
            _ => potential,
        };

    /// <summary>An array for each layer, with an element for each neuron.</summary>
    internal T[][] PerNeuron<T>() => Array.ConvertAll(Layers, layer => new T[layer.Neurons.Length]);

    /// <summary>The same, after an array for the inputs. So layer l reads level l, and writes level l + 1.</summary>
    internal T[][] PerLevel<T>() => [new T[Inputs], .. PerNeuron<T>()];

    private Neuron<long> Round(Neuron<Rational> neuron) =>
        new(Array.ConvertAll(neuron.Weights, Format.Round), Format.Round(neuron.Bias), neuron.First);

    private Overflow? FindMisfit()
    {
        foreach (var (l, layer) in Layers.Index())
        {
            foreach (var (n, neuron) in layer.Neurons.Index())
            {
                if (Array.FindIndex(neuron.Weights, weight => !Format.Fits(weight)) is var i and >= 0)
                {
                    return new Overflow(Quantity.Weight, l, n, i, neuron.Weights[i]);
                }

                if (!Format.Fits(neuron.Bias))
                {
                    return new Overflow(Quantity.Bias, l, n, 0, neuron.Bias);
                }
            }
        }

        return null;
    }
}
