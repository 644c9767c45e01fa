namespace Kinduct.Temporal.Formulas;

/// <summary>Offsets into a <see cref="FormulaSource"/>. The end is exclusive, and the default is no place.</summary>
public readonly record struct SourceSpan(int Start, int End);

/// <summary>
/// A formula of any dialect. Formulas are compared by reference: the parser gives a tree with a node for each occurrence,
/// and <see cref="NegationNormalForm"/> a graph in which equal subformulas are one node. They may be very deep, so work on
/// them goes through <see cref="PostOrder"/>, not through recursion.
/// </summary>
public sealed class Formula(Operator op, Formula? left = null, Formula? right = null, string name = "", SourceSpan span = default)
{
    public Operator Operator => op;

    /// <summary>The first or only operand.</summary>
    public Formula? Left => left;

    public Formula? Right => right;

    /// <summary>An atom's text without braces and outer space, or the variable of a fixpoint.</summary>
    public string Name => name;

    /// <summary>Without enclosing parentheses. For an atom, that of <see cref="Name"/>.</summary>
    public SourceSpan Span => span;

    public Formula[] Operands =>
        left is null ? []
        : right is null ? [left]
        : [left, right];

    public static Formula All(IEnumerable<Formula> formulas) =>
        formulas.DefaultIfEmpty(new Formula(Operator.True)).Aggregate((all, next) => new Formula(Operator.And, all, next));

    public Formula Negated() => new(Operator.Not, this, span: span);

    /// <summary>Each node once, after its operands, from left to right.</summary>
    public List<Formula> PostOrder()
    {
        List<Formula> order = [];
        HashSet<Formula> seen = [];
        var pending = new Stack<(Formula Node, bool IsExpanded)>([(this, false)]);
        while (pending.TryPop(out var top))
        {
            if (top.IsExpanded)
            {
                order.Add(top.Node);
            }
            else if (seen.Add(top.Node))
            {
                pending.Push((top.Node, true));
                foreach (var operand in Enumerable.Reverse(top.Node.Operands))
                {
                    pending.Push((operand, false));
                }
            }
        }
        return order;
    }

    /// <summary>The first occurrence of each atom.</summary>
    public List<Formula> Atoms() => [.. PostOrder().Where(node => node.Operator == Operator.Atom).DistinctBy(node => node.Name)];

    public override string ToString() => FormulaPrinter.Print(this);
}
