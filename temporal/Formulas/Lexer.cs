using System.Buffers;

namespace Kinduct.Temporal.Formulas;

internal enum TokenKind
{
    End,
    Operator,
    Braces,
    Word,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    Dot,
}

internal readonly record struct Token(TokenKind Kind, int Start, int End, Operator Operator = default);

/// <summary>Splits a formula into tokens. Of the C in braces it knows just enough to find the closing brace.</summary>
internal sealed class Lexer(FormulaSource source, SourceSpan range, Dialect dialect)
{
    private static readonly (string Text, Operator Operator, Dialect? Only)[] Symbols =
    [
        ("<->", Operator.Iff, null),
        ("->", Operator.Implies, null),
        ("&&", Operator.And, null),
        ("||", Operator.Or, null),
        ("!", Operator.Not, null),
        ("<=>", Operator.Iff, Dialect.Spec),
        ("=>", Operator.Implies, Dialect.Spec),
        ("&", Operator.And, Dialect.Spec),
        ("|", Operator.Or, Dialect.Spec),
        ("~", Operator.Not, Dialect.Spec),
        ("<>", Operator.ExistsNext, Dialect.Mu),
        ("[]", Operator.AllNext, Dialect.Mu),
    ];

    /// <summary>How other tools spell an operator, and how it is spelled here. The longer come first.</summary>
    private static readonly (string Foreign, string Own)[] Misspellings =
    [
        ("<=>", "<->"),
        ("=>", "->"),
        ("[]", "G"),
        ("<>", "F"),
        ("~", "!"),
        ("¬", "!"),
        ("∧", "&&"),
        ("∨", "||"),
        ("→", "->"),
        ("↔", "<->"),
    ];

    private static readonly SearchValues<char> UnaryLetters = SearchValues.Create("XFGYZOH");

    private int position = range.Start;

    private ReadOnlySpan<char> Rest => source.Text.AsSpan(position, range.End - position);

    public Token Next()
    {
        var previousEnd = position;
        SkipBlanks();
        if (Rest.IsEmpty)
        {
            return new Token(TokenKind.End, previousEnd, previousEnd);
        }
        foreach (var (text, op, only) in Symbols)
        {
            if ((only ?? dialect) == dialect && Rest.StartsWith(text))
            {
                return Take(TokenKind.Operator, text.Length, op);
            }
        }
        foreach (var (foreign, own) in Misspellings)
        {
            if (Rest.StartsWith(foreign))
            {
                var quantifier = dialect == Dialect.Ctl && char.IsLetter(own[0]) ? $"A{own} or E" : "";
                throw source.Error(position, $"'{foreign}' is written {quantifier}{own} here");
            }
        }

        return Rest[0] switch
        {
            '(' => Take(TokenKind.Open, 1),
            ')' => Take(TokenKind.Close, 1),
            '[' => Take(TokenKind.OpenBracket, 1),
            ']' => Take(TokenKind.CloseBracket, 1),
            '.' => Take(TokenKind.Dot, 1),
            '{' => Braces(),
            var letter when char.IsLetter(letter) || letter == '_' => Word(),
            var letter => throw source.Error(
                position,
                letter is > ' ' and <= '~'
                    ? $"unexpected '{letter}'; a C expression goes in braces, as in {{x > 0}}"
                    : $"unexpected character U+{(int)letter:X4}"
            ),
        };
    }

    private Token Take(TokenKind kind, int length, Operator op = default) => new(kind, position, position += length, op);

    private void SkipBlanks()
    {
        while (!Rest.IsEmpty)
        {
            if (char.IsWhiteSpace(Rest[0]))
            {
                position++;
            }
            else if (dialect == Dialect.Spec && Rest is ['#', ..] or ['/', '/', ..])
            {
                position += Rest.IndexOf('\n') is >= 0 and var length ? length : Rest.Length;
            }
            else
            {
                return;
            }
        }
    }

    private Token Word()
    {
        var length = 1;
        while (length < Rest.Length && Syntax.IsWordLetter(Rest[length]))
        {
            length++;
        }
        if (dialect == Dialect.Ltl && length <= 4 && !Rest[..length].ContainsAnyExcept(UnaryLetters))
        {
            // Where there are no bare names, GF can only mean G F.
            length = 1;
        }
        return Syntax.Keyword(Rest[..length].ToString(), dialect) is { } op
            ? Take(TokenKind.Operator, length, op)
            : Take(TokenKind.Word, length);
    }

    private Token Braces()
    {
        var text = Rest;
        for (int index = 0, depth = 0; index < text.Length; index++)
        {
            switch (text[index..])
            {
                case ['{', ..]:
                    depth++;
                    break;
                case ['}', ..] when --depth == 0:
                    return Take(TokenKind.Braces, index + 1);
                case ['"' or '\'', ..]:
                    index = ClosingQuote(text, index);
                    break;
                case ['/', '*', .. var comment] when comment.IndexOf("*/") is >= 0 and var length:
                    index += length + 3;
                    break;
            }
        }
        throw source.Error(position, "this '{' is never closed");
    }

    private int ClosingQuote(ReadOnlySpan<char> text, int opening)
    {
        for (var index = opening + 1; index < text.Length; index += text[index] == '\\' ? 2 : 1)
        {
            if (text[index] == text[opening])
            {
                return index;
            }
        }
        throw source.Error(position + opening, "this quote is never closed");
    }
}
