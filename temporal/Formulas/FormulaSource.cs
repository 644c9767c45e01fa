using Kinduct.Ir;

namespace Kinduct.Temporal.Formulas;

/// <summary>A text that holds formulas.</summary>
/// <param name="Name">A file, or an option such as <c>--ltl</c>.</param>
/// <param name="Text">All of it, so that offsets give lines.</param>
public sealed record FormulaSource(string Name, string Text)
{
    private const int Reach = 60;

    /// <summary>Both count from 1.</summary>
    public (int Line, int Column) Position(int offset) =>
        (Text.AsSpan(0, offset).Count('\n') + 1, offset - Text.AsSpan(0, offset).LastIndexOf('\n'));

    /// <summary>An error as compilers show it: the place, the line, and a caret.</summary>
    public InputException Error(int offset, string message)
    {
        var (line, column) = Position(offset);
        var before = Text[Math.Max(offset - column + 1, offset - Reach)..offset];
        var after = string.Concat(Text.Skip(offset).Take(Reach).TakeWhile(letter => letter is not ('\n' or '\r')));
        var margin = $"{line,5}";
        return new InputException(
            $"{Name}:{line}:{column}: {Printable(message)}\n{margin} | {Printable(before + after)}\n"
                + $"{new string(' ', margin.Length)} | {new string(' ', before.Length)}^"
        );
    }

    internal static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
