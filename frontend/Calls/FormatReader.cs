namespace Kinduct.Frontend.Calls;

/// <summary>A position in a format of printf or scanf, with the parts of a conversion that the two have in common.</summary>
internal sealed class FormatReader(string format)
{
    private static readonly string[] Modifiers = ["hh", "ll", "h", "l", "j", "z", "t", "L", "q"];

    public int Position { get; set; }

    /// <summary>Zero at the end.</summary>
    public char Next => Position < format.Length ? format[Position] : '\0';

    public char Read()
    {
        var next = Next;
        Position += next == 0 ? 0 : 1;
        return next;
    }

    public bool Accept(char wanted) => Next == wanted && Read() == wanted;

    /// <summary>Null without digits. Digits that might not fit every target's int are left unread.</summary>
    public int? Count()
    {
        var length = format.Skip(Position).TakeWhile(char.IsAsciiDigit).Count();
        if (!short.TryParse(format.AsSpan(Position, length), out var count))
        {
            return null;
        }

        Position += length;
        return count;
    }

    /// <summary>The index, from zero, that <c>n$</c> gives an argument.</summary>
    public int? ArgumentIndex()
    {
        var start = Position;
        if (Count() is { } number && Accept('$'))
        {
            return number - 1;
        }

        Position = start;
        return null;
    }

    public string Modifier()
    {
        var modifier = Array.Find(Modifiers, known => format.AsSpan(Position).StartsWith(known)) ?? "";
        Position += modifier.Length;
        return modifier;
    }
}
