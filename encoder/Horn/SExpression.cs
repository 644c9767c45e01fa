namespace Kinduct.Encoder.Horn;

/// <summary>An atom, or a list if the atom is null.</summary>
internal sealed record SExpression(string? Atom, List<SExpression> Items)
{
    /// <summary>Reads text without strings or quoted symbols, as the list of its top-level expressions.</summary>
    public static SExpression Parse(string text)
    {
        var open = new Stack<SExpression>([new SExpression(null, [])]);
        var tokens = text.Split('\n')
            .SelectMany(line =>
                line.Split(';')[0]
                    .Replace("(", " ( ")
                    .Replace(")", " ) ")
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
        foreach (var token in tokens)
        {
            if (token == ")")
            {
                open.Pop();
                continue;
            }

            var item = new SExpression(token == "(" ? null : token, []);
            open.Peek().Items.Add(item);
            if (token == "(")
            {
                open.Push(item);
            }
        }

        return open.Single();
    }
}
