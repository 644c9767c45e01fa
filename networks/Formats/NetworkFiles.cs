using System.Text;
using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Formats;

/// <summary>Opens the files that the user names. Whatever is wrong with one is an <see cref="InputException"/>.</summary>
public static class NetworkFiles
{
    private const int MostBytes = 128 << 20,
        LongestQuotation = 40;

    public static Network ReadNetwork(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".nnet" => new NnetReader(Decode(Load(path)), path).Read(),
            ".onnx" => new OnnxReader(path).Read(Load(path)),
            _ => throw new InputException($"{path}: a network must be a .nnet or .onnx file"),
        };

    public static Property ReadProperty(string path, Network network) =>
        new VnnLibReader(path, network.Inputs, network.Outputs).Read(Decode(Load(path)));

    /// <summary>Numbers between commas or white space, given in place or as <c>@FILE</c>. Null if one is no number.</summary>
    public static Rational[]? ReadPoint(string text)
    {
        var words = (text is ['@', .. var path] ? Decode(Load(path)) : text).Split(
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

    /// <summary>These formats start with an ASCII character, so a zero byte in it tells UTF-16 even without a mark.</summary>
    internal static string Decode(byte[] bytes)
    {
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Counts as it reads, since a pipe has no length.</summary>
    private static byte[] Load(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            while (content.Length <= MostBytes && file.Read(buffer) is var count and > 0)
            {
                content.Write(buffer, 0, count);
            }

            return content.Length <= MostBytes
                ? content.ToArray()
                : throw new InputException($"{path}: larger than the limit of {MostBytes >> 20} MB");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "it is a folder"
                : File.Exists(path) ? error.Message
                : "no such file";
            throw new InputException($"{path}: cannot read: {cause}");
        }
    }
}
