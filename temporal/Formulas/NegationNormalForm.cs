namespace Kinduct.Temporal.Formulas;

/// <summary>
/// Pushes negations down to the atoms by the operators' dualities, and removes <c>-></c> and <c>&lt;-></c>. Each subformula
/// is translated once in each polarity, so the result is a graph that is linear in the formula.
/// </summary>
public sealed class NegationNormalForm
{
    private readonly Dictionary<(Operator, Formula?, Formula?, string), Formula>? table;
    private readonly Dictionary<Formula, (Formula Positive, Formula Negative)> forms = [];

    private NegationNormalForm(bool share) => table = share ? [] : null;

    /// <summary>Equal subformulas become one node, with the span of the first. Fixpoint variables are equal by name.</summary>
    public static Formula Of(Formula formula) => new NegationNormalForm(share: true).Translate(formula);

    /// <summary>Occurrences stay apart, so that each node's span says where it came from.</summary>
    public static Formula ByOccurrence(Formula formula) => new NegationNormalForm(share: false).Translate(formula);

    private static Operator Dual(Operator op) =>
        op switch
        {
            Operator.True => Operator.False,
            Operator.False => Operator.True,
            Operator.And => Operator.Or,
            Operator.Or => Operator.And,
            Operator.Eventually => Operator.Always,
            Operator.Always => Operator.Eventually,
            Operator.Until => Operator.Release,
            Operator.Release => Operator.Until,
            Operator.Previous => Operator.WeakPrevious,
            Operator.WeakPrevious => Operator.Previous,
            Operator.Once => Operator.Historically,
            Operator.Historically => Operator.Once,
            Operator.Since => Operator.Trigger,
            Operator.Trigger => Operator.Since,
            Operator.AllNext => Operator.ExistsNext,
            Operator.ExistsNext => Operator.AllNext,
            Operator.AllEventually => Operator.ExistsAlways,
            Operator.ExistsAlways => Operator.AllEventually,
            Operator.ExistsEventually => Operator.AllAlways,
            Operator.AllAlways => Operator.ExistsEventually,
            Operator.AllUntil => Operator.ExistsRelease,
            Operator.ExistsRelease => Operator.AllUntil,
            Operator.ExistsUntil => Operator.AllRelease,
            Operator.AllRelease => Operator.ExistsUntil,
            Operator.Least => Operator.Greatest,
            Operator.Greatest => Operator.Least,

            // The negation of a fixpoint negates its variable too, which cancels the negation that arrives there.
            Operator.Next or Operator.Variable => op,
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };

    private Formula Translate(Formula formula)
    {
        foreach (var node in formula.PostOrder())
        {
            forms[node] = BothForms(node);
        }
        return forms[formula].Positive;
    }

    private (Formula, Formula) BothForms(Formula node)
    {
        var (left, notLeft) = node.Left is null ? default : forms[node.Left];
        var (right, notRight) = node.Right is null ? default : forms[node.Right];
        switch (node.Operator)
        {
            case Operator.Atom:
                var atom = Here(Operator.Atom, null, null);
                return (atom, Make(Operator.Not, atom, null, "", node.Span));
            case Operator.Not:
                return (notLeft, left);
            case Operator.Implies:
                return (Here(Operator.Or, notLeft, right), Here(Operator.And, left, notRight));
            case Operator.Iff:
                return (
                    Here(Operator.And, Here(Operator.Or, notLeft, right), Here(Operator.Or, left, notRight)),
                    Here(Operator.And, Here(Operator.Or, left, right), Here(Operator.Or, notLeft, notRight))
                );
            case Operator.WeakUntil:
                var neither = Make(Operator.And, notLeft, notRight, "", default);
                return (Here(Operator.WeakUntil, left, right), Here(Operator.Until, notRight, neither));
            default:
                return (Here(node.Operator, left, right), Here(Dual(node.Operator), notLeft, notRight));
        }

        Formula Here(Operator op, Formula? first, Formula? second) => Make(op, first, second, node.Name, node.Span);
    }

    private Formula Make(Operator op, Formula? left, Formula? right, string name, SourceSpan span)
    {
        var made = new Formula(op, left, right, name, span);
        return table is null || table.TryAdd((op, left, right, name), made) ? made : table[(op, left, right, name)];
    }
}
