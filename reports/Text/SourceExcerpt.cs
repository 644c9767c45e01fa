using System.Globalization;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Text;

/// <summary>A source line with a caret, as compilers show it.</summary>
internal static class SourceExcerpt
{
    private const int Reach = 80;

    /// <summary>Writes nothing where the line cannot be read, as for the original of a preprocessed file.</summary>
    public static void Write(TextWriter output, SourceFiles sources, SourcePosition position)
    {
        if (sources.Line(position) is not { Length: > 0 } line)
        {
            return;
        }

        var text = string.Concat(SourceFiles.Decode(line).Select(letter => char.IsControl(letter) ? ' ' : letter));
        var column =
            position.Column > line.Length ? text.Length : Math.Clamp(sources.CharacterColumn(position) - 1, 0, text.Length);
        var (before, after) = (text[Math.Max(0, column - Reach)..column], text[column..Math.Min(text.Length, column + Reach)]);
        output.WriteLine($"{position.Line,5} | {before}{after}");
        if (position.Column > 0)
        {
            output.WriteLine($"{new string(' ', $"{position.Line,5}".Length)} | {new string(' ', before.Sum(Width))}^");
        }
    }

    /// <summary>The cells of a terminal: none for an accent, and two for a Chinese, Japanese or Korean character.</summary>
    private static int Width(char letter) =>
        (int)letter switch
        {
            _ when char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
            (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60) => 2,
            _ => 1,
        };
}
