using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using static Kinduct.Reports.Wording;

namespace Kinduct.Networks.Output;

/// <summary>A network's values as a person reads them. Layers count from 1, and neurons from 0 like X_i and Y_j.</summary>
public sealed class NetworkText(FixedNetwork network, string path)
{
    private const int MostNamedNeurons = 8;

    private readonly FixedFormat format = network.Format;

    public string Heading =>
        $"Network: {Count(network.Inputs, "input")}, "
        + $"layers of {string.Join(", ", network.Layers.Select(layer => layer.Neurons.Length))}; "
        + $"format {format}, rounding {format.Rounding.ToString().ToLowerInvariant()}.";

    /// <summary>The inputs, and the outputs that they lead to.</summary>
    public IEnumerable<string> Evaluate(Rational[] inputs) =>
        [.. Inputs(inputs), .. Outputs(Array.ConvertAll(Run(inputs).Outputs, format.ValueOf))];

    public IEnumerable<string> Coverage(Rational[] first, Rational[] second, Rational ratio, Rational distance)
    {
        var coverage = new NeuronCoverage(Run(first).Potentials, Run(second).Potentials, ratio, distance * format.One);
        var total = network.Layers.Sum(layer => layer.Neurons.Length);
        return
        [
            "Neurons that the pair covers, as layer:neuron:",
            Row("sign-sign (SS)", coverage.SignSign),
            Row("sign-value (SV)", coverage.SignValue),
            Row("distance-sign (DS)", coverage.DistanceSign),
            Row("distance-value (DV)", coverage.DistanceValue),
        ];

        string Row(string method, SortedSet<(int Layer, int Neuron)> covered) =>
            $"  {method,-21}{covered.Count} of {total} ({100.0 * covered.Count / total:0.#}%)"
            + string.Concat(covered.Take(MostNamedNeurons).Select(place => $"  {place.Layer + 1}:{place.Neuron}"))
            + (covered.Count > MostNamedNeurons ? "  ..." : "");
    }

    internal static IEnumerable<string> Outputs(Rational[] outputs) => outputs.Select((value, j) => $"Y_{j} = {value}");

    internal IEnumerable<string> Inputs(Rational[] inputs) =>
        inputs.Select(
            (value, i) =>
                format.Round(value) is var units && format.Fits(units) && format.ValueOf(units) != value
                    ? $"X_{i} = {value}, rounded to {format.ValueOf(units)}"
                    : $"X_{i} = {value}"
        );

    internal string Describe(Overflow overflow, Rational[] inputs)
    {
        var (quantity, l, n, index, units) = overflow;
        var neuron = network.Source.Layers[l].Neurons[n];
        var source = l == 0 ? $"X_{neuron.First + index}" : $"neuron {neuron.First + index} of layer {l}";
        var (what, value) = quantity switch
        {
            Quantity.Input => ($"X_{index}", inputs[index]),
            Quantity.Weight => ($"the weight for {source}", neuron.Weights[index]),
            Quantity.Bias => ("the bias", neuron.Bias),
            Quantity.Product => ($"the product with {source}", format.ValueOf(units)),
            Quantity.PartialSum => ($"the sum up to the product with {source}", format.ValueOf(units)),
            Quantity.Sum => ("the sum with the bias", format.ValueOf(units)),
            _ => ("the sigmoid", format.ValueOf(units)),
        };
        return (quantity == Quantity.Input ? "" : $"in neuron {n} of layer {l + 1}, ")
            + $"{what} is {value}, and {format} holds {format.ValueOf(format.Smallest)} to {format.ValueOf(format.Largest)}";
    }

    private Evaluation Run(Rational[] inputs)
    {
        var evaluation = new Evaluation(network);
        return evaluation.Run(inputs) is { } overflow
            ? throw new InputException($"{path}: cannot be evaluated on this input: {Describe(overflow, inputs)}")
            : evaluation;
    }
}
