using System.Text;
using System.Text.RegularExpressions;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Inserts text into a preprocessed file, and puts each token back at the line and column that it has for clang in the source:
/// its own, or that of the macro it comes from. The text is in Latin-1, so that its offsets are those of bytes.
/// </summary>
internal static partial class TokenLayout
{
    /// <param name="dump">
    /// What clang's -dump-tokens says. If that does not match the text, columns stay the preprocessor's.
    /// </param>
    /// <param name="insertions">At the edges of tokens, in order.</param>
    public static string Insert(string text, string dump, IEnumerable<(int Offset, string Text)> insertions)
    {
        var tokens = Token().Matches(text).Where(token => token.Value[0] != '#').ToList();
        var places = Place().Matches(dump).SkipLast(1).ToList();
        var (output, copied, column) = (new StringBuilder(), 0, 1);
        var pending = new Queue<(int Offset, string Text)>(insertions);
        var line = "";
        foreach (var (token, place) in tokens.Count == places.Count ? tokens.Zip(places) : [])
        {
            CopyUpTo(token.Index);
            var wanted = int.Parse(place.Groups["column"].Value);
            if (line != place.Groups["line"].Value || wanted < column)
            {
                line = place.Groups["line"].Value;
                output.Append($"\n#line {line}\n");
                column = 1;
            }

            Write(new string(' ', wanted - column));
        }

        CopyUpTo(text.Length);
        return output.ToString();

        void CopyUpTo(int end)
        {
            while (pending.TryPeek(out var next) && next.Offset <= end)
            {
                Write(text[copied..next.Offset] + pending.Dequeue().Text);
                copied = next.Offset;
            }

            Write(text[copied..end]);
            copied = end;
        }

        void Write(string part)
        {
            output.Append(part);
            var lastBreak = part.LastIndexOf('\n');
            (line, column) = lastBreak < 0 ? (line, column + part.Length) : ("", part.Length - lastBreak);
        }
    }

    [GeneratedRegex(
        """
            ^\#.* | (u8|[uUL])?("(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])+') | \.?[0-9]([eEpP][-+]|[\w.]|'\w)* | [\w$\\\x80-\xff]+
            | \.\.\. | (<<|>>|[-+*/%&|^<>=!])= | -> | \+\+ | -- | << | >> | && | \|\| | :: | \S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Multiline
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\tLoc=<.*?:(?<line>\d+):(?<column>\d+)( <Spelling=.*)?>$", RegexOptions.Multiline)]
    private static partial Regex Place();
}
