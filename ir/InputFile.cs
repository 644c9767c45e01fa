using System.Text;
using System.Text.Unicode;

namespace Kinduct.Ir;

/// <summary>
/// Reads files as people save them: UTF-8, UTF-16 or an 8-bit code page, with or without a byte order mark, with any line
/// ending. Every failure is an <see cref="InputException"/> that names the file.
/// </summary>
public static class InputFile
{
    public const int DefaultMostMegabytes = 256;

    private const int WesternCodePage = 1252,
        JapaneseCodePage = 932;

    public static byte[] ReadBytes(string path, int mostMegabytes = DefaultMostMegabytes)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return ReadAtMost(stream, (long)mostMegabytes << 20)
                ?? throw new InputException($"{path}: cannot read: it is larger than the limit of {mostMegabytes} MB");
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

    /// <summary>Lines end in a line feed. A form feed or a Unicode separator ends none, so comments may hold them.</summary>
    public static string ReadText(string path, int mostMegabytes = DefaultMostMegabytes)
    {
        var text = TextOf(ReadBytes(path, mostMegabytes));
        return text.Contains('\0') ? throw new InputException($"{path}: not a text file") : text;
    }

    /// <summary>Decoded, with each line ended by a line feed alone.</summary>
    public static string TextOf(byte[] content) =>
        Decode(Narrow(content)).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>The lines that are neither blank nor a <c>#</c> comment, trimmed, each with its number.</summary>
    public static IEnumerable<(int Number, string Text)> ReadLines(string path, int mostMegabytes = DefaultMostMegabytes) =>
        ReadText(path, mostMegabytes)
            .Split('\n')
            .Select((text, index) => (Number: index + 1, Text: text.Trim()))
            .Where(line => line.Text.Length > 0 && line.Text[0] != '#');

    /// <summary>
    /// UTF-16 and UTF-32 as UTF-8, and anything else as it is, for readers that work on bytes. All our formats start with an
    /// ASCII character, so a zero byte beside it gives away UTF-16 without a mark.
    /// </summary>
    public static byte[] Narrow(byte[] content)
    {
        var (encoding, mark) = content switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
        return encoding is null ? content : Encoding.Convert(encoding, Encoding.UTF8, content, mark, content.Length - mark);
    }

    /// <summary>
    /// UTF-8 or Shift-JIS where the bytes are that, and otherwise Windows-1252, which includes Latin-1. It gives every byte a
    /// character and none a line ending, so a comment in another code page stays a comment.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = bytes is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : bytes;
        return Utf8.IsValid(text)
            ? Encoding.UTF8.GetString(text)
            : CodePagesEncodingProvider
                .Instance.GetEncoding(IsShiftJis(text) ? JapaneseCodePage : WesternCodePage)!
                .GetString(text);
    }

    /// <summary>
    /// Western text can be well-formed Shift-JIS by chance. But it has only a few punctuation marks below 0xA0, where the kana
    /// and the common kanji start, and they are followed by plain letters.
    /// </summary>
    public static bool IsShiftJis(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return false;
        }

        var isTelling = false;
        for (var i = 0; i < text.Length; i++)
        {
            if (StartsShiftJisPair(text[i]))
            {
                if (++i == text.Length || text[i] is < 0x40 or 0x7F or > 0xFC)
                {
                    return false;
                }

                isTelling |= text[i - 1] < 0xA0 && text[i] is >= 0x80 or (byte)'\\';
            }
        }

        return isTelling;
    }

    public static bool StartsShiftJisPair(byte first) => first is (>= 0x81 and <= 0x9F) or (>= 0xE0 and <= 0xFC);

    /// <summary>Pipes and devices tell no length, and may never end.</summary>
    private static byte[]? ReadAtMost(FileStream stream, long limit)
    {
        var length = stream.CanSeek ? stream.Length : 0;
        if (length > limit)
        {
            return null;
        }

        using var content = new MemoryStream((int)length);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is var count and > 0)
        {
            if (content.Length + count > limit)
            {
                return null;
            }

            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }
}
