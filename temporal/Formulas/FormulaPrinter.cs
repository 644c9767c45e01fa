using System.Text;

namespace Kinduct.Temporal.Formulas;

/// <summary>Writes a formula so that the parser reads the same tree back.</summary>
public static class FormulaPrinter
{
    /// <param name="formula">A shared subformula is written at each of its uses.</param>
    /// <param name="dialect">In <see cref="Dialect.Spec"/>, names lose their braces.</param>
    /// <param name="limit">The text is cut off with "..." at this length.</param>
    /// <param name="isHidden">Picks subformulas to write as "...".</param>
    public static string Print(
        Formula formula,
        Dialect dialect = Dialect.Ltl,
        int limit = int.MaxValue,
        Func<Formula, bool>? isHidden = null
    )
    {
        var text = new StringBuilder();
        var pending = new Stack<object>([formula]);
        while (text.Length <= limit && pending.TryPop(out var top))
        {
            if (top is not Formula node)
            {
                text.Append((string)top);
                continue;
            }
            foreach (var piece in Enumerable.Reverse(IsHidden(node) ? ["..."] : Pieces(node)))
            {
                pending.Push(piece);
            }
        }
        return text.Length > limit ? $"{text.ToString(0, limit)}..." : text.ToString();

        bool IsHidden(Formula node) => isHidden?.Invoke(node) ?? false;

        object[] Operand(Formula node, int binding) =>
            Syntax.Binding(node.Operator) < binding && !IsHidden(node) ? ["(", node, ")"] : [node];

        object[] Pieces(Formula node)
        {
            var (op, spelling, binding) = (node.Operator, Syntax.Spelling(node.Operator), Syntax.Binding(node.Operator));
            if (Syntax.IsInfix(op))
            {
                var (left, right) = Syntax.GroupsRight(op) ? (binding + 1, binding) : (binding, binding + 1);
                return [.. Operand(node.Left!, left), $" {spelling} ", .. Operand(node.Right!, right)];
            }
            return op switch
            {
                Operator.True or Operator.False => [spelling],
                Operator.Atom => [AtomText(node.Name, dialect)],
                Operator.Variable => [node.Name],
                Operator.Least or Operator.Greatest => [$"{spelling} {node.Name}. ", node.Left!],
                Operator.AllUntil or Operator.ExistsUntil => [$"{spelling}[", node.Left!, " U ", node.Right!, "]"],
                Operator.AllRelease or Operator.ExistsRelease => [$"{spelling}[", node.Left!, " R ", node.Right!, "]"],
                _ when Operand(node.Left!, binding) is [_, _, _] enclosed => [spelling, .. enclosed],
                _ => [op == Operator.Not ? spelling : $"{spelling} ", node.Left!],
            };
        }
    }

    public static string AtomText(string name, Dialect dialect) =>
        dialect == Dialect.Spec
        && name.All(Syntax.IsWordLetter)
        && !char.IsDigit(name[0])
        && Syntax.Keyword(name, dialect) is null
            ? name
            : $"{{{name}}}";
}
