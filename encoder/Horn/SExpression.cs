namespace Kinduct.Encoder.Horn;

/// <summary>An atom, or a list if the atom is null.</summary>
internal sealed record SExpression(string? Atom, List<SExpression> Items)
{
    /// <summary>Reads text without strings or quoted symbols, as the list of its top-level expressions.</summary>
    /// <returns>An empty list where the parentheses do not match.</returns>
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
                if (open.Count == 0)
                {
                    return new SExpression(null, []);
                }

                continue;
            }

            var item = new SExpression(token == "(" ? null : token, []);
            open.Peek().Items.Add(item);
            if (token == "(")
            {
                open.Push(item);
            }
        }

        return open.Count == 1 ? open.Pop() : new SExpression(null, []);
    }
}
