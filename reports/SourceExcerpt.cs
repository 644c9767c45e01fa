using System.Text;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports;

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

        // Clang's columns count bytes.
        var bytes = Encoding.Latin1.GetBytes(line);
        var column = Math.Clamp(position.Column - 1, 0, bytes.Length);
        var (before, after) = (
            Text(bytes[Math.Max(0, column - Reach)..column]),
            Text(bytes[column..Math.Min(bytes.Length, column + Reach)])
        );
        output.WriteLine($"{position.Line,5} | {before}{after}");
        if (position.Column > 0)
        {
            output.WriteLine($"{new string(' ', $"{position.Line,5}".Length)} | {new string(' ', before.Length)}^");
        }
    }

    private static string Text(byte[] bytes) =>
        string.Concat(Encoding.UTF8.GetString(bytes).Select(letter => char.IsControl(letter) ? ' ' : letter));
}
