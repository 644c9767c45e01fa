namespace Kinduct.Ir.Terms;

/// <summary>
/// Prints terms as prefix expressions, naming what is shared or deep so that the text stays linear in the graph.
/// </summary>
public sealed class TermPrinter
{
    private const int LongestInline = 60;

    private readonly Dictionary<Term, string> texts = [];
    private readonly HashSet<Term> seen = [];
    private int names;

    /// <summary>The top few levels, for messages and debuggers.</summary>
    public static string Abbreviate(Term term, int depth = 5) =>
        depth == 0 && term.Arguments.Length > 0 ? "…" : Node(term, argument => Abbreviate(argument, depth - 1));

    /// <summary>Returns the term's text, after passing any new definitions that it refers to.</summary>
    public string Print(Term root, Action<string> define)
    {
        foreach (var term in Traversal.PostOrder([root], seen))
        {
            var text = Node(term, argument => texts[argument]);
            if (text.Length > LongestInline && term is not Variable)
            {
                define($"%{++names} = {text}");
                text = $"%{names}";
            }

            texts[term] = text;
        }

        return texts[root];
    }

    private static string Node(Term term, Func<Term, string> print)
    {
        var head = term.Op switch
        {
            Op.Extract => $"Extract[{term.Parameter + term.Width - 1}:{term.Parameter}]",
            Op.FloatRound => $"FloatRound[{(Rounding)term.Parameter}]",
            Op.ZeroExtend or Op.SignExtend or (>= Op.FloatConvert and <= Op.FloatToUnsigned) => $"{term.Op}[{term.Width}]",
            _ => term.Op.ToString(),
        };
        return term switch
        {
            Constant { Width: 1 } constant => constant.IsZero ? "false" : "true",
            Constant constant => $"{constant.Signed}:{constant.Width}",
            Variable variable => $"{variable.Name}#{variable.Ordinal}",
            _ => $"({head} {string.Join(' ', term.Arguments.ToArray().Select(print))})",
        };
    }
}
