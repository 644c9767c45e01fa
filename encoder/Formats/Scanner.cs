using System.Text;
using Kinduct.Ir;

namespace Kinduct.Encoder.Formats;

/// <summary>Reads words and numbers, line by line. It works on bytes, since binary AIGER mixes them with text.</summary>
internal sealed class Scanner(byte[] content, string fileName)
{
    public const int End = -1;

    private const int LongestQuotation = 24;

    private readonly byte[] bytes = content is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : InputFile.Narrow(content);
    private int position;

    public int Line { get; private set; } = 1;

    public int BytesLeft => bytes.Length - position;

    public bool AtEndOfLine => Peek() is End or '\n' or '\r';

    public InputException Error(string cause, int? line = null) => new($"{fileName}:{line ?? Line}: {cause}");

    /// <summary>Skips blanks and returns the byte after them, or <see cref="End"/>.</summary>
    public int Peek()
    {
        while (position < bytes.Length && bytes[position] is (byte)' ' or (byte)'\t')
        {
            position++;
        }
        return position < bytes.Length ? bytes[position] : End;
    }

    public int ReadByte() => position < bytes.Length ? bytes[position++] : End;

    public void Expect(string word)
    {
        if (!TryRead(word))
        {
            throw Unexpected($"'{word}'");
        }
    }

    public bool TryRead(string word)
    {
        var next = PeekWord();
        var matches = Ascii.Equals(next, word);
        position += matches ? next.Length : 0;
        return matches;
    }

    public int ReadInteger(string what)
    {
        var word = PeekWord();
        if (!int.TryParse(word, out var value) || value == int.MinValue)
        {
            var digits = word.TrimStart((byte)'-');
            throw digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9')
                ? Unexpected(what)
                : Error($"{Quote(word)} is too large for {what}");
        }
        position += word.Length;
        return value;
    }

    public int ReadNatural(string what) => Peek() == '-' ? throw Unexpected(what) : ReadInteger(what);

    /// <summary>Returns the rest of the line and moves to the next.</summary>
    public string ReadLine()
    {
        var length =
            Peek() == End ? 0
            : bytes.AsSpan(position).IndexOfAny("\r\n"u8) is var index and >= 0 ? index
            : BytesLeft;
        var text = InputFile.Decode(bytes.AsSpan(position, length));
        position += length;
        EndLine();
        return text.TrimEnd();
    }

    public void EndLine()
    {
        if (!AtEndOfLine)
        {
            throw Unexpected("the end of the line");
        }
        var ending = ReadByte();
        if (ending == '\r' && position < bytes.Length && bytes[position] == '\n')
        {
            position++;
        }
        Line += ending == End ? 0 : 1;
    }

    public void SkipEmptyLines()
    {
        while (Peek() is '\n' or '\r')
        {
            EndLine();
        }
    }

    public InputException Unexpected(string expected)
    {
        var found =
            Peek() == End ? "the end of the file"
            : AtEndOfLine ? "the end of the line"
            : Quote(PeekWord());
        return Error($"expected {expected}, found {found}");
    }

    private static string Quote(ReadOnlySpan<byte> word)
    {
        var shown = word[..Math.Min(word.Length, LongestQuotation)].ToArray();
        var text = string.Concat(shown.Select(code => code is >= 32 and < 127 ? (char)code : '?'));
        return word.Length > LongestQuotation ? $"'{text}...'" : $"'{text}'";
    }

    private ReadOnlySpan<byte> PeekWord()
    {
        Peek();
        var rest = bytes.AsSpan(position);
        return rest.IndexOfAny(" \t\r\n"u8) is var length and >= 0 ? rest[..length] : rest;
    }
}
