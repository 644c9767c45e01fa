namespace Kinduct.Ir.Terms;

public static class Dependence
{
    /// <summary>Those of the terms, given with arguments first, that read some variable besides these.</summary>
    public static HashSet<Term> ReadingOtherThan(this List<Term> postOrder, IReadOnlySet<Variable> variables)
    {
        var found = new HashSet<Term>();
        foreach (var term in postOrder)
        {
            var reads = term is Variable variable && !variables.Contains(variable);
            foreach (var argument in term.Arguments)
            {
                reads = reads || found.Contains(argument);
            }

            if (reads)
            {
                found.Add(term);
            }
        }

        return found;
    }
}
