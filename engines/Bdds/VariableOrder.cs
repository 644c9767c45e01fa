using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Bdds;

/// <summary>
/// A sum or a comparison of two words has a linear diagram if their bits alternate, and an exponential one if they do not. For
/// words that have nothing to do with each other it is the other way round. So words that meet in an operator or an assignment
/// form a group whose bits alternate, highest first. Groups follow each other as a depth-first walk meets them, which puts a
/// condition above what it chooses between, and a variable near what it is computed from.
/// </summary>
internal sealed class VariableOrder
{
    private readonly Dictionary<Term, Term> leaders = [];
    private readonly HashSet<Term> seen = [];
    private readonly HashSet<Term> varying = [];
    private readonly List<Variable> met = [];

    /// <summary>Each bit of each variable and input, from the top.</summary>
    public static IEnumerable<(Variable Variable, int Bit)> Of(TransitionSystem system)
    {
        var order = new VariableOrder();
        // The start comes last, as it only sets constants, and so says nothing of what belongs together.
        foreach (var location in system.Locations.Skip(1).Append(system.Locations[0]))
        {
            foreach (var exit in location.Exits)
            {
                foreach (var (variable, value) in system.Locations[exit.Target].Variables.Zip(exit.Values))
                {
                    order.Walk([value, variable]);
                    order.Join(variable, value);
                }
            }

            order.Walk(location.Exits.Select(exit => exit.Guard).Concat(location.Failures.Select(failure => failure.Condition)));
        }

        var declared = system
            .Locations.SelectMany(location => location.Variables.Concat(location.Inputs.Select(input => input.Variable)))
            .ToHashSet();
        order.Walk(declared);
        return order
            .met.Where(declared.Contains)
            .GroupBy(order.Leader)
            .SelectMany(group =>
                group
                    .SelectMany(variable => Enumerable.Range(0, variable.Width).Select(bit => (Variable: variable, Bit: bit)))
                    .OrderByDescending(entry => entry.Bit)
            );
    }

    private void Walk(IEnumerable<Term> roots)
    {
        foreach (var term in roots.SelectMany(root => Traversal.PostOrder([root], seen)))
        {
            if (term is Variable variable)
            {
                met.Add(variable);
                varying.Add(variable);
            }

            // A comparison joins its operands too, but its one bit joins nothing further.
            Term? first = null;
            foreach (var argument in term.Arguments)
            {
                if (IsWord(argument))
                {
                    varying.Add(term);
                    Join(first ??= argument, argument);
                    Join(argument, term);
                }
            }
        }
    }

    /// <summary>A choice among constants carries no bits of a variable, and so is no link between those that it meets.</summary>
    private bool IsWord(Term term) => term.Width > 1 && varying.Contains(term);

    private void Join(Term left, Term right)
    {
        if (IsWord(left) && IsWord(right) && Leader(left) != Leader(right))
        {
            leaders[Leader(right)] = Leader(left);
        }
    }

    private Term Leader(Term term)
    {
        while (leaders.TryGetValue(term, out var above))
        {
            var next = leaders.GetValueOrDefault(above, above);
            leaders[term] = next;
            term = next;
        }

        return term;
    }
}
