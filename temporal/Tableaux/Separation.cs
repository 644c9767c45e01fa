using Kinduct.Encoder.Circuits;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Tableaux;

/// <summary>
/// The translation into separated normal form by fixpoints (Frisch, Sheridan and Walsh; Cimatti, Roveri and Sheridan). A
/// temporal subformula gets a variable that implies one unfolding of it: for <c>x = f U g</c>, <c>x -> g | (f &amp; X x)</c>.
/// That alone gives the greatest fixpoint, so a least one adds <c>x -> F g</c>. A past operator unfolds backwards, and time 0
/// ends the unfolding. Subformulas that are used once are written in place, and all others are named, so the size is linear.
/// </summary>
internal sealed class Separation(Formula root)
{
    private readonly List<Formula> variables = [new(Operator.False)];
    private readonly Dictionary<string, Literal> atoms = [];
    private readonly Dictionary<Formula, Literal> names = [];
    private readonly Queue<Formula> undefined = [];
    private readonly List<Clause> clauses = [];
    private readonly List<Eventuality> eventualities = [];
    private readonly HashSet<Formula> shared =
    [
        .. root.PostOrder()
            .SelectMany(node => node.Operands)
            .CountBy(node => node)
            .Where(use => use.Value > 1)
            .Select(use => use.Key),
    ];

    public SeparatedNormalForm Translate()
    {
        Require(isInitial: true, [], root);
        while (undefined.TryDequeue(out var node))
        {
            Define(names[node], node);
        }
        return new SeparatedNormalForm(variables, clauses, eventualities);
    }

    /// <summary>Makes the formula hold wherever none of the excuses does.</summary>
    private void Require(bool isInitial, Literal[] excuses, Formula formula)
    {
        HashSet<(bool, Formula)> seen = [];
        var pending = new Stack<(bool IsInitial, Formula Node)>([(isInitial, formula)]);
        while (pending.TryPop(out var top))
        {
            var node = top.Node;
            if (!seen.Add(top))
            {
                continue;
            }
            if (node.Operator == Operator.And && (excuses.Length == 0 || !shared.Contains(node)))
            {
                pending.Push((top.IsInitial, node.Right!));
                pending.Push((top.IsInitial, node.Left!));
            }
            else if (node.Operator == Operator.Always && excuses.Length == 0)
            {
                pending.Push((false, node.Left!));
            }
            else
            {
                Add(top.IsInitial, excuses, [], new Use(node, 0));
            }
        }
    }

    private void Define(Literal name, Formula node)
    {
        var (left, right) = (node.Left!, node.Right!);
        switch (node.Operator)
        {
            case Operator.True:
                break;
            case Operator.False:
                Always([!name], []);
                break;
            case Operator.And:
                Require(isInitial: false, [!name], left);
                Require(isInitial: false, [!name], right);
                break;
            case Operator.Or:
                Always([!name], [], new(left, 0), new(right, 0));
                break;
            case Operator.Next:
                Always([!name], [], new Use(left, 1));
                break;
            case Operator.Always:
                Require(isInitial: false, [!name], left);
                Always([!name], [name]);
                break;
            case Operator.Release:
                Require(isInitial: false, [!name], right);
                Always([!name], [name], new Use(left, 0));
                break;
            case Operator.Eventually or Operator.Until or Operator.WeakUntil:
                var goal = UnfoldOnce(name, node);
                Always([!name], [name], new Use(goal, 0));
                if (node.Operator != Operator.WeakUntil)
                {
                    eventualities.Add(new Eventuality(name, LiteralOf(goal), goal));
                }
                break;
            case Operator.Previous or Operator.WeakPrevious:
                Always([], [!name], new Use(left, 0));
                if (node.Operator == Operator.Previous)
                {
                    Add(isInitial: true, [!name], []);
                }
                break;
            case Operator.Historically:
                Require(isInitial: false, [!name], left);
                Always([name], [!name]);
                break;
            case Operator.Trigger:
                Require(isInitial: false, [!name], right);
                Always([name], [!name], new Use(left, 1));
                break;
            case Operator.Once or Operator.Since:
                var origin = UnfoldOnce(name, node);
                Add(isInitial: true, [!name], [], new Use(origin, 0));
                Always([name], [!name], new Use(origin, 1));
                break;
            default:
                throw new ArgumentException($"{node.Operator} is not an operator of LTL in negation normal form.");
        }
    }

    /// <summary>Says that one operand of an until or a since holds now, and returns the operand that ends the wait.</summary>
    private Formula UnfoldOnce(Literal name, Formula node)
    {
        var goal = node.Right ?? node.Left!;
        shared.Add(goal);
        if (node.Right is not null)
        {
            Always([!name], [], new(node.Left!, 0), new(goal, 0));
        }
        return goal;
    }

    private void Always(Literal[] now, Literal[] next, params Use[] disjuncts) => Add(isInitial: false, now, next, disjuncts);

    private void Add(bool isInitial, Literal[] now, Literal[] next, params Use[] disjuncts)
    {
        HashSet<Literal>[] parts =
        [
            [.. now],
            [.. next],
        ];
        List<Use> uses = [];
        var pending = new Stack<Use>(disjuncts);
        while (pending.TryPop(out var use))
        {
            uses.Add(use);
            var (node, delay) = use;
            switch (node.Operator)
            {
                case Operator.True:
                    return;
                case Operator.False:
                    break;
                case Operator.Or when !shared.Contains(node):
                    pending.Push(new Use(node.Right!, delay));
                    pending.Push(new Use(node.Left!, delay));
                    break;
                case Operator.Next when !isInitial && delay == 0 && (!shared.Contains(node) || IsLiteral(node.Left!)):
                    pending.Push(new Use(node.Left!, 1));
                    break;
                default:
                    parts[delay].Add(LiteralOf(node));
                    break;
            }
        }
        if (!parts.Any(part => part.Any(literal => part.Contains(!literal))))
        {
            clauses.Add(new Clause(isInitial, Sorted(parts[0]), Sorted(parts[1]), [.. uses]));
        }
    }

    private static Literal[] Sorted(HashSet<Literal> part) => [.. part.OrderBy(literal => literal.Code)];

    private static bool IsLiteral(Formula node) => node.Operator is Operator.Atom or Operator.Not;

    private Literal LiteralOf(Formula node)
    {
        if (IsLiteral(node))
        {
            var atom = node.Left ?? node;
            return (atoms.TryGetValue(atom.Name, out var known) ? known : atoms[atom.Name] = Declare(atom)) ^ (atom != node);
        }
        if (!names.TryGetValue(node, out var name))
        {
            name = names[node] = Declare(node);
            undefined.Enqueue(node);
        }
        return name;
    }

    private Literal Declare(Formula meaning)
    {
        variables.Add(meaning);
        return Literal.OfNode(variables.Count - 1);
    }
}
