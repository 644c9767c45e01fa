namespace Kinduct.Temporal.Formulas;

/// <summary>How operators are spelled and how tightly they bind, for the parser and the printer alike.</summary>
internal static class Syntax
{
    public const int Tightest = 6;

    public static string Spelling(Operator op) =>
        op switch
        {
            Operator.True => "true",
            Operator.False => "false",
            Operator.Not => "!",
            Operator.And => "&&",
            Operator.Or => "||",
            Operator.Implies => "->",
            Operator.Iff => "<->",
            Operator.Next => "X",
            Operator.Eventually => "F",
            Operator.Always => "G",
            Operator.Until => "U",
            Operator.Release => "R",
            Operator.WeakUntil => "W",
            Operator.Previous => "Y",
            Operator.WeakPrevious => "Z",
            Operator.Once => "O",
            Operator.Historically => "H",
            Operator.Since => "S",
            Operator.Trigger => "T",
            Operator.AllNext => "AX",
            Operator.ExistsNext => "EX",
            Operator.AllEventually => "AF",
            Operator.ExistsEventually => "EF",
            Operator.AllAlways => "AG",
            Operator.ExistsAlways => "EG",
            Operator.AllUntil or Operator.AllRelease => "A",
            Operator.ExistsUntil or Operator.ExistsRelease => "E",
            Operator.Least => "mu",
            Operator.Greatest => "nu",
            _ => "",
        };

    /// <summary>The operator that a word stands for. For <c>A</c> and <c>E</c> it is their until.</summary>
    public static Operator? Keyword(string word, Dialect dialect)
    {
        var (first, last) = dialect switch
        {
            Dialect.Ctl => (Operator.AllNext, Operator.ExistsUntil),
            Dialect.Mu => (Operator.AllNext, Operator.Greatest),
            _ => (Operator.Next, Operator.Trigger),
        };
        for (var op = first; op <= last; op++)
        {
            if (Spelling(op) == word)
            {
                return op;
            }
        }
        return word switch
        {
            "true" or "True" or "TRUE" => Operator.True,
            "false" or "False" or "FALSE" => Operator.False,
            "U" => Operator.Until,
            "R" => Operator.Release,
            _ => null,
        };
    }

    /// <summary>A fixpoint reaches as far to the right as it can.</summary>
    public static int Binding(Operator op) =>
        op switch
        {
            Operator.Least or Operator.Greatest => 0,
            Operator.Iff => 1,
            Operator.Implies => 2,
            Operator.Or => 3,
            Operator.And => 4,
            Operator.Until or Operator.Release or Operator.WeakUntil or Operator.Since or Operator.Trigger => 5,
            _ => Tightest,
        };

    public static bool IsInfix(Operator op) => Binding(op) is > 0 and < Tightest;

    public static bool GroupsRight(Operator op) => op is not (Operator.And or Operator.Or or Operator.Iff);

    public static bool IsBracketed(Operator op) => op is >= Operator.AllUntil and <= Operator.ExistsRelease;

    public static bool IsWordLetter(char letter) => char.IsLetterOrDigit(letter) || letter == '_';
}
