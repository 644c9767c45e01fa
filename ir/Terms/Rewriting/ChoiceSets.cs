namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>
/// Tracks the values of terms that are built from choices among constants, such as modes, small counters and the targets of
/// pointers. A term with one possible value is that value, and an array index with a few is a few constant indices.
/// </summary>
internal static class ChoiceSets
{
    private const int MostChoices = 32;
    private const int MostCombinations = 64;

    public static Constant[]? Of(Op op, Sort sort, int parameter, ReadOnlySpan<Term> arguments)
    {
        if (sort.IsArray || op.IsArrayTheory() || arguments.Length > (op == Op.Ite ? 3 : 2))
        {
            return null;
        }

        var (a, b) = (arguments[op == Op.Ite ? 1 : 0], arguments[^1]);
        if ((a is not Constant && a.Choices is null) || (b is not Constant && b.Choices is null))
        {
            return null;
        }

        var (left, right) = (Of(a)!, Of(b)!);
        if (op == Op.Ite)
        {
            return left == right ? (Constant[])left : Distinct([.. left, .. right]);
        }

        if (arguments.Length == 1)
        {
            return Distinct([.. left.Select(value => Rewriter.Fold(op, sort, parameter, [value]))]);
        }

        return left.Count * right.Count > MostCombinations
            ? null
            : Distinct([.. left.SelectMany(x => right.Select(y => Rewriter.Fold(op, sort, parameter, [x, y])))]);
    }

    public static IReadOnlyList<Constant>? Of(Term term) => term is Constant constant ? new[] { constant } : term.Choices;

    public static bool Excludes(Term term, Constant value) =>
        term is Constant ? term != value : term.Choices is { } choices && !choices.Contains(value);

    private static Constant[]? Distinct(Constant[] values)
    {
        Array.Sort(values, (a, b) => a.Value.CompareTo(b.Value));
        var count = 1;
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] != values[count - 1])
            {
                values[count++] = values[i];
            }
        }

        return count > MostChoices ? null
            : count == values.Length ? values
            : values[..count];
    }
}
