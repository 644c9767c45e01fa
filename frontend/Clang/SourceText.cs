using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Mends the ways of saving a file that clang rejects or misreads, and keeps every line and column. Clang itself takes a byte
/// order mark, any line ending and 8-bit text, whose bytes are then the values of its string literals.
/// </summary>
internal static partial class SourceText
{
    private const byte EndOfFileMark = 0x1A;
    private const int TellingBytes = 8000;

    public static bool IsBinary(ReadOnlySpan<byte> text) => text[..Math.Min(text.Length, TellingBytes)].Contains((byte)0);

    /// <summary>The same array where there is nothing to mend.</summary>
    public static byte[] Mend(byte[] saved)
    {
        var text = InputFile.Narrow(saved);
        var end = text.AsSpan().TrimEnd("\u001a\r\n \t"u8).Length;
        if (text.AsSpan(end).IndexOf(EndOfFileMark) is var mark and >= 0)
        {
            text = text[..(end + mark)];
        }

        return InputFile.IsShiftJis(text) ? WithoutFalseSplices(text) : text;
    }

    /// <summary>
    /// The attributes that would take clang's checks out of a function become harmless ones of the same length. The same array
    /// where there is none.
    /// </summary>
    public static byte[] WithChecks(byte[] text)
    {
        if (text.AsSpan().IndexOf("_sanitize"u8) < 0)
        {
            return text;
        }

        var mended = Encoding.Latin1.GetBytes(WithChecks(Encoding.Latin1.GetString(text)));
        return mended.AsSpan().SequenceEqual(text) ? text : mended;
    }

    public static string WithChecks(string text) =>
        !text.Contains("_sanitize", StringComparison.Ordinal)
            ? text
            : Exemption()
                .Replace(text, match => (match.Groups["bare"].Success ? "annotate(\"\")" : "annotate").PadLeft(match.Length));

    [GeneratedRegex(
        @"\b(no_sanitize|__no_sanitize__)(?=\s*\()|(?<=\(\(|,\s*|::)(?<bare>_*disable_sanitizer_instrumentation_*)\b"
    )]
    private static partial Regex Exemption();

    /// <summary>The second byte of a Shift-JIS character can be that of a backslash, which would join two lines.</summary>
    private static byte[] WithoutFalseSplices(byte[] text)
    {
        byte[]? mended = null;
        for (var i = 0; i + 1 < text.Length; i++)
        {
            if (
                InputFile.StartsShiftJisPair(text[i])
                && text[++i] == '\\'
                && text.AsSpan(i + 1).TrimStart(" \t\f\v"u8) is [] or [(byte)'\r' or (byte)'\n', ..]
            )
            {
                (mended ??= [.. text])[i] = (byte)'_';
            }
        }

        return mended ?? text;
    }
}
