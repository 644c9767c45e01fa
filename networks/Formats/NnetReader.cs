using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Formats;

/// <summary>
/// Reads Julian's <c>.nnet</c>: the counts, the layer sizes, an unused flag, four lines of normalization, and then each layer's
/// rows of weights and its biases. Hidden layers have ReLU. Properties are over normalized values, so the normalization is
/// skipped.
/// </summary>
internal sealed class NnetReader(string text, string path)
{
    private static readonly string[] SkippedLines =
    [
        "the unused flag",
        "the inputs' minimums",
        "the inputs' maximums",
        "the means",
        "the ranges",
    ];

    private int position;
    private int line;

    public Network Read()
    {
        var header = Numbers("the counts of layers, inputs and outputs, and the largest layer size", 4);
        var layerCount = Count(header[0], "the number of layers", Network.MostLayers);
        var sizes = Array.ConvertAll(Numbers("the layer sizes", layerCount + 1), size =>
            Count(size, "a layer's size", Network.MostNeuronsInLayer)
        );
        if (header[1] != sizes[0] || header[2] != sizes[^1])
        {
            throw Error($"the layer sizes do not match the {header[1]} inputs and {header[2]} outputs of the line before");
        }

        if (sizes.Zip(sizes[1..], (inputs, neurons) => (long)inputs * neurons).Sum() > Network.MostWeights)
        {
            throw Error($"more than the limit of {Network.MostWeights} weights");
        }

        Array.ForEach(SkippedLines, what => Numbers(what, null));
        var layers = new List<Layer<Rational>>();
        for (var l = 1; l <= layerCount; l++)
        {
            var rows = Enumerable
                .Range(0, sizes[l])
                .Select(_ => Numbers($"a row of weights of layer {l}", sizes[l - 1]))
                .ToList();
            layers.Add(
                new(
                    [.. rows.Select(row => new Neuron<Rational>(row, Numbers($"a bias of layer {l}", 1)[0]))],
                    l < layerCount ? Activation.Relu : Activation.None
                )
            );
        }

        return NextLine() is null ? new Network(sizes[0], layers) : throw Error("text after the last layer");
    }

    private int Count(Rational number, string what, int most) =>
        number.Denominator.IsOne && number >= 1 && number <= most
            ? (int)number.Numerator
            : throw Error($"{what} must be a whole number from 1 to {most}");

    private Rational[] Numbers(string what, int? count)
    {
        var words = (NextLine() ?? throw Error($"the file ends before {what}")).Split(
            [',', ' ', '\t'],
            Network.MostNeuronsInLayer + 2,
            StringSplitOptions.RemoveEmptyEntries
        );
        var numbers = Array.ConvertAll(words, word =>
            Rational.Parse(word) ?? throw Error($"{NetworkFiles.Quote(word)} is not a number, in {what}")
        );
        return numbers.Length == (count ?? numbers.Length)
            ? numbers
            : throw Error($"expected {Reports.Wording.Count(count!.Value, "number")} for {what}, but found {numbers.Length}");
    }

    private string? NextLine()
    {
        while (position < text.Length)
        {
            var end = text.IndexOf('\n', position) is var found and >= 0 ? found : text.Length;
            var content = text.AsSpan(position..end).Trim();
            (position, line) = (end + 1, line + 1);
            if (content is not ([] or ['/', '/', ..]))
            {
                return content.ToString();
            }
        }

        return null;
    }

    private InputException Error(string cause) => new($"{path}:{Math.Max(line, 1)}: {cause}");
}
