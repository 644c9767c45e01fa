namespace Kinduct.Temporal.Formulas;

/// <summary>A fixpoint exists if its body is monotone, which an even number of negations above its variable ensures.</summary>
internal static class Monotonicity
{
    public static void Check(Formula tree, FormulaSource source)
    {
        Dictionary<string, (bool IsNegated, int Equivalences)> binders = [];
        var pending = new Stack<(Formula Node, bool IsNegated, int Equivalences)>([(tree, false, 0)]);
        while (pending.TryPop(out var top))
        {
            var (node, isNegated, equivalences) = top;
            switch (node.Operator)
            {
                case Operator.Least or Operator.Greatest:
                    binders[node.Name] = (isNegated, equivalences);
                    break;
                case Operator.Iff:
                    equivalences++;
                    break;
                case Operator.Variable when binders[node.Name] != (isNegated, equivalences):
                    throw source.Error(
                        node.Span.Start,
                        $"'{node.Name}' must be under an even number of negations in its fixpoint "
                            + "(the left of -> counts as one), and not under <->"
                    );
            }
            if (node.Right is { } right)
            {
                pending.Push((right, isNegated, equivalences));
            }
            if (node.Left is { } left)
            {
                pending.Push((left, isNegated ^ node.Operator is Operator.Not or Operator.Implies, equivalences));
            }
        }
    }
}
