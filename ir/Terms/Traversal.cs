namespace Kinduct.Ir.Terms;

/// <summary>Walks over term graphs. None recurses, since generated code nests deeper than any stack.</summary>
public static class Traversal
{
    /// <summary>Each term under the roots once, arguments first.</summary>
    public static List<Term> PostOrder(params IEnumerable<Term> roots) => PostOrder(roots, []);

    /// <summary>Leaves out the terms in <paramref name="seen"/> and what only they lead to, and adds the rest to it.</summary>
    public static List<Term> PostOrder(IEnumerable<Term> roots, HashSet<Term> seen)
    {
        var order = new List<Term>();
        var path = new Stack<(Term Term, int Next)>();
        foreach (var root in roots)
        {
            if (seen.Add(root))
            {
                path.Push((root, 0));
            }

            while (path.TryPop(out var top))
            {
                if (top.Next == top.Term.Arguments.Length)
                {
                    order.Add(top.Term);
                    continue;
                }

                path.Push((top.Term, top.Next + 1));
                if (seen.Add(top.Term[top.Next]))
                {
                    path.Push((top.Term[top.Next], 0));
                }
            }
        }

        return order;
    }

    public static IEnumerable<Variable> Variables(params IEnumerable<Term> roots) => PostOrder(roots).OfType<Variable>();

    /// <summary>The conditions whose conjunction is the given one, taken apart as far as they go.</summary>
    public static List<Term> Conjuncts(Term condition)
    {
        var conjuncts = new List<Term>();
        var seen = new HashSet<Term>();
        var pending = new Stack<Term>([condition]);
        while (pending.TryPop(out var next))
        {
            if (next.IsTrue || !seen.Add(next))
            {
                continue;
            }

            if (next.Op == Op.And)
            {
                pending.Push(next[1]);
                pending.Push(next[0]);
            }
            else if (next.Op == Op.Not && next[0].Op == Op.Or)
            {
                pending.Push(!next[0][1]);
                pending.Push(!next[0][0]);
            }
            else
            {
                conjuncts.Add(next);
            }
        }

        return conjuncts;
    }
}
