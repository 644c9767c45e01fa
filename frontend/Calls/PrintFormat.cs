namespace Kinduct.Frontend.Calls;

/// <summary>A piece of a format of printf.</summary>
internal abstract record PrintDirective;

/// <summary>Characters of the format that stand for themselves.</summary>
internal sealed record PlainText(int Start, int Length) : PrintDirective;

/// <summary>A width or a precision: a number, or with a <c>*</c> the index of the argument that gives it.</summary>
internal readonly record struct Amount(int Number, bool IsArgument);

internal sealed record PrintConversion(char Letter, string Modifier, int Flags, Amount Width, Amount Precision, int Argument)
    : PrintDirective
{
    public bool IsInteger => "diuoxX".Contains(Letter);

    public bool IsFloat => "fFeEgGaA".Contains(Letter);

    public bool IsPlain => Width == default && Precision == PrintFormat.NoPrecision;

    /// <summary>Also where a digit or a modifier that we do not know stands in the letter's place.</summary>
    public bool MayAccessMemory => "sSnZIw".Contains(Letter) || char.IsAsciiDigit(Letter);
}

internal static class PrintFormat
{
    /// <summary>Their bits, from the lowest, as in print.h. Grouping does nothing in the locales that are modelled.</summary>
    private const string Flags = "-0#+ '";

    public static Amount NoPrecision => new(-1, false);

    public static List<PrintDirective> Parse(string format)
    {
        var (reader, directives, next) = (new FormatReader(format), new List<PrintDirective>(), 0);
        while (reader.Next != 0)
        {
            var start = reader.Position;
            if (!reader.Accept('%'))
            {
                reader.Position = format.IndexOf('%', start) is var end and >= 0 ? end : format.Length;
                directives.Add(new PlainText(start, reader.Position - start));
            }
            else
            {
                directives.Add(reader.Accept('%') ? new PlainText(start, 1) : Conversion());
            }
        }

        return directives;

        PrintConversion Conversion()
        {
            var (argument, flags) = (reader.ArgumentIndex(), 0);
            while (Flags.Contains(reader.Next))
            {
                flags |= 1 << Flags.IndexOf(reader.Read());
            }

            var width = ReadAmount();
            var precision = reader.Accept('.') ? ReadAmount() : NoPrecision;
            var (modifier, letter) = (reader.Modifier(), reader.Read());
            return new(letter, modifier, flags, width, precision, letter == 'm' ? -1 : argument ?? next++);
        }

        Amount ReadAmount() => reader.Accept('*') ? new(reader.ArgumentIndex() ?? next++, true) : new(reader.Count() ?? 0, false);
    }
}
