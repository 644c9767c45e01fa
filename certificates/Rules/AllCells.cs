using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// An invariant that reads a variable which is not part of the state holds for all its values. So it must be shown for a fresh
/// value, and may be assumed for any. Such a variable is an array's index, and the values that matter are where the array is
/// read.
/// </summary>
internal static class AllCells
{
    public static Term ForFreshValues(Term invariant, IReadOnlySet<Variable> state) =>
        new Substitution(variable =>
            state.Contains(variable) ? variable : variable.Factory.Variable(variable.Name, variable.Sort)
        ).Apply(invariant);

    public static List<Term> Instances(IEnumerable<Term> invariants, IReadOnlySet<Variable> state, IEnumerable<Term> readers)
    {
        var triggers = (
            from invariant in invariants
            from read in Traversal.PostOrder(invariant)
            where read.Op == Op.Select && read[1] is Variable index && !state.Contains(index)
            select (Array: read[0], Index: read[1], Invariant: invariant)
        ).ToLookup(trigger => trigger.Array);
        return
        [
            .. from read in triggers.Count == 0 ? [] : Reads(readers)
            from trigger in triggers[read.Array]
            select new Substitution(variable => variable == trigger.Index ? read.Index : variable).Apply(trigger.Invariant),
        ];
    }

    /// <summary>The cells that the terms read, through all writes and choices.</summary>
    private static HashSet<(Term Array, Term Index)> Reads(IEnumerable<Term> terms)
    {
        var reads = new HashSet<(Term, Term)>();
        var pending = new Stack<(Term Array, Term Index)>(
            Traversal.PostOrder(terms).Where(term => term.Op == Op.Select).Select(read => (read[0], read[1]))
        );
        while (pending.TryPop(out var read))
        {
            var (array, index) = read;
            (Term, Term)[] below = !reads.Add(read)
                ? []
                : array.Op switch
                {
                    Op.Ite => [(array[1], index), (array[2], index)],
                    Op.Store or Op.Patch => [(array[0], index)],
                    Op.Copy => [(array[0], index), (array[3], array[4] + (index - array[1]).Resize(array[4].Width))],
                    _ => [],
                };
            Array.ForEach(below, pending.Push);
        }

        return reads;
    }
}
