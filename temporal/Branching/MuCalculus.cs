using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// CTL as fixpoints over its two next operators. An until must come true, so it is the least solution of its unfolding; a
/// release need not, so it is the greatest. Each operand is used once, so a tree stays a tree of linear size.
/// </summary>
internal static class MuCalculus
{
    /// <summary>The translation of each subformula.</summary>
    public static Dictionary<Formula, Formula> Translate(Formula formula)
    {
        var forms = new Dictionary<Formula, Formula>();
        foreach (var node in formula.PostOrder())
        {
            var (left, right) = (node.Left is null ? null : forms[node.Left], node.Right is null ? null : forms[node.Right]);

            // No user's variable can have this name.
            var name = $"#{forms.Count}";
            forms[node] = node.Operator switch
            {
                Operator.AllEventually => Unfold(Operator.Least, Operator.AllNext, name, left!, null),
                Operator.ExistsEventually => Unfold(Operator.Least, Operator.ExistsNext, name, left!, null),
                Operator.AllAlways => Unfold(Operator.Greatest, Operator.AllNext, name, left!, null),
                Operator.ExistsAlways => Unfold(Operator.Greatest, Operator.ExistsNext, name, left!, null),
                Operator.AllUntil => Unfold(Operator.Least, Operator.AllNext, name, right!, left),
                Operator.ExistsUntil => Unfold(Operator.Least, Operator.ExistsNext, name, right!, left),
                Operator.AllRelease => Unfold(Operator.Greatest, Operator.AllNext, name, right!, left),
                Operator.ExistsRelease => Unfold(Operator.Greatest, Operator.ExistsNext, name, right!, left),
                _ => new Formula(node.Operator, left, right, node.Name, node.Span),
            };
        }

        return forms;
    }

    /// <summary><c>mu Z. now || (side &amp;&amp; next Z)</c>, or <c>nu Z. now &amp;&amp; (side || next Z)</c>.</summary>
    private static Formula Unfold(Operator fixpoint, Operator next, string name, Formula now, Formula? side)
    {
        var (outer, inner) = fixpoint == Operator.Least ? (Operator.Or, Operator.And) : (Operator.And, Operator.Or);
        var later = new Formula(next, new Formula(Operator.Variable, name: name));
        return new Formula(fixpoint, new Formula(outer, now, side is null ? later : new Formula(inner, side, later)), name: name);
    }
}
