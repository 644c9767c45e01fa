using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Formats;

/// <summary>Opens the files that the user names. Whatever is wrong with one is an <see cref="InputException"/>.</summary>
public static class NetworkFiles
{
    private const int MostMegabytes = 128,
        LongestQuotation = 40;

    public static Network ReadNetwork(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".nnet" => new NnetReader(InputFile.ReadText(path, MostMegabytes), path).Read(),
            ".onnx" => new OnnxReader(path).Read(InputFile.ReadBytes(path, MostMegabytes)),
            _ => throw new InputException($"{path}: a network must be a .nnet or .onnx file"),
        };

    public static Property ReadProperty(string path, Network network) =>
        new VnnLibReader(path, network.Inputs, network.Outputs).Read(InputFile.ReadText(path, MostMegabytes));

    /// <summary>Numbers between commas or white space, given in place or as <c>@FILE</c>. Null if one is no number.</summary>
    public static Rational[]? ReadPoint(string text)
    {
        var words = (text is ['@', .. var path] ? InputFile.ReadText(path, MostMegabytes) : text).Split(
            [',', ' ', '\t', '\n'],
            Network.MostNeuronsInLayer + 1,
            StringSplitOptions.RemoveEmptyEntries
        );
        Rational[] numbers = [.. words.Select(word => Rational.Parse(word)).OfType<Rational>()];
        return numbers.Length == words.Length ? numbers : null;
    }

    /// <summary>A piece of a file, made fit for a message.</summary>
    internal static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuotation).Select(c => char.IsControl(c) ? '?' : c))}"
        + (text.Length > LongestQuotation ? "...'" : "'");
}
