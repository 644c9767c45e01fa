using System.Text;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>Reads files as people save them: with or without a byte order mark, UTF-8 or UTF-16, any line ending.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => "permission denied",
                _ => error.Message,
            };
            throw new InputException($"{path}: cannot read: {cause}");
        }
    }

    public static string ReadText(string path)
    {
        var bytes = ReadBytes(path);
        // These formats start with an ASCII character, so a zero byte in it tells UTF-16 even without a mark.
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        var text = reader.ReadToEnd();
        return text.Contains('\0') ? throw new InputException($"{path}: not a text file") : text.ReplaceLineEndings("\n");
    }

    /// <summary>The lines that are neither blank nor a <c>#</c> comment, trimmed, each with its number.</summary>
    public static IEnumerable<(int Number, string Text)> ReadLines(string path) =>
        ReadText(path)
            .Split('\n')
            .Select((text, index) => (Number: index + 1, Text: text.Trim()))
            .Where(line => line.Text.Length > 0 && line.Text[0] != '#');
}
