using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks;

public enum Activation
{
    None,
    Relu,
    Sigmoid,
}

/// <summary>Its weights are for consecutive values of the layer before, from <paramref name="First"/> on.</summary>
public sealed record Neuron<T>(T[] Weights, T Bias, int First = 0);

public sealed record Layer<T>(Neuron<T>[] Neurons, Activation Activation);

/// <summary>A feed-forward network with exactly the numbers of its file. It has at least one layer.</summary>
public sealed record Network(int Inputs, IReadOnlyList<Layer<Rational>> Layers)
{
    public const int MostLayers = 1000,
        MostNeuronsInLayer = 100_000,
        MostWeights = 5_000_000;

    public int Outputs => Layers[^1].Neurons.Length;
}
