using Kinduct.Engines.Bdds;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// The states in which each part of a mu-calculus formula holds (Burch et al., "Symbolic model checking: 10^20 states and
/// beyond"). A body is monotone and the states are finite, so iterating from none or from all ends in the least or the greatest
/// fixpoint. When a variable changes, only what lies between its uses and its binder is computed again.
/// </summary>
internal sealed class MuEvaluator(KripkeStructure structure, IReadOnlyDictionary<string, Bdd> atoms)
{
    private readonly Dictionary<Formula, Bdd> values = [];
    private readonly Dictionary<Formula, Formula> parents = [];
    private readonly Dictionary<Formula, List<Formula>> uses = [];
    private readonly Dictionary<Formula, Bdd> approximations = [];
    private readonly Dictionary<Formula, (Bdd Argument, Bdd Result)> images = [];

    /// <summary>
    /// The formula is a tree without free variables. The result has all its parts, but only closed ones have a meaning.
    /// </summary>
    public IReadOnlyDictionary<Formula, Bdd> Evaluate(Formula formula)
    {
        Link(formula);
        var pending = new Stack<Formula>([formula]);
        while (pending.TryPeek(out var node))
        {
            var isFixpoint = node.Operator is Operator.Least or Operator.Greatest;
            if (isFixpoint && !approximations.ContainsKey(node))
            {
                Approximate(node, node.Operator == Operator.Least ? structure.Diagrams.False : structure.All);
            }
            else if (Array.Find(node.Operands, operand => !values.ContainsKey(operand)) is { } missing)
            {
                pending.Push(missing);
            }
            else if (isFixpoint && values[node.Left!] != approximations[node])
            {
                Approximate(node, values[node.Left!]);
            }
            else
            {
                values[pending.Pop()] = Apply(node);
                approximations.Remove(node);
            }
        }

        return values;
    }

    private void Link(Formula formula)
    {
        var free = new Dictionary<string, List<Formula>>();
        foreach (var node in formula.PostOrder())
        {
            Array.ForEach(node.Operands, operand => parents.Add(operand, node));
            if (node.Operator == Operator.Variable)
            {
                free.TryAdd(node.Name, []);
                free[node.Name].Add(node);
            }
            else if (node.Operator is Operator.Least or Operator.Greatest)
            {
                // The parser allows no binder inside one of the same name, so these uses are all below this one.
                uses[node] = free.Remove(node.Name, out var found) ? found : [];
            }
        }
    }

    /// <summary>Above a node without a value, none has one.</summary>
    private void Approximate(Formula binder, Bdd states)
    {
        approximations[binder] = states;
        foreach (var use in uses[binder])
        {
            values[use] = states;
            var stale = parents[use];
            while (stale != binder && values.Remove(stale))
            {
                stale = parents[stale];
            }
        }
    }

    private Bdd Apply(Formula node)
    {
        var (left, right) = (node.Left is null ? default : values[node.Left], node.Right is null ? default : values[node.Right]);
        var all = structure.All;
        return node.Operator switch
        {
            Operator.True => all,
            Operator.False => structure.Diagrams.False,
            Operator.Atom => all & atoms[node.Name],
            Operator.Not => all - left,
            Operator.And => left & right,
            Operator.Or => left | right,
            Operator.Implies => (all - left) | right,
            Operator.Iff => all & structure.Diagrams.Iff(left, right),
            Operator.ExistsNext => Predecessors(node, left),
            Operator.AllNext => all - Predecessors(node, all - left),
            Operator.Least or Operator.Greatest => left,
            _ => throw new ArgumentException($"{node.Operator} is not in the mu-calculus.", nameof(node)),
        };
    }

    /// <summary>Predecessors distribute over union, so while the argument grows, only its frontier needs an image.</summary>
    private Bdd Predecessors(Formula node, Bdd states)
    {
        var result =
            images.TryGetValue(node, out var last) && (last.Argument - states).IsFalse
                ? last.Result | structure.Predecessors(structure.Diagrams.Simplify(states - last.Argument, last.Argument))
                : structure.Predecessors(states);
        images[node] = (states, result);
        return result;
    }
}
