using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// A tester without guesses, for the commonest safety formulas: those that look only a fixed way ahead, at time 0 or always. A
/// past operator is one bit of history, and <c>X f</c> is <c>f</c> with the answer given one step late. So <c>G {p}</c> is an
/// assertion of <c>p</c>, and random runs and intervals do as well on it as on any other.
/// </summary>
internal sealed class Monitor
{
    private readonly TermFactory terms;
    private readonly List<TesterBit> bits = [];
    private readonly Dictionary<Term, Term> earlier = [];

    /// <summary>At time t, the term is the subformula's truth at t - Delay. Before that is a time, it means nothing.</summary>
    private readonly Dictionary<Formula, (Term Term, int Delay)> values = [];

    private Monitor(TermFactory terms)
    {
        this.terms = terms;
        _ = HasReached(1);
    }

    /// <summary>A tester for the negation of the formula, or null if the formula is not of that kind.</summary>
    public static Tester? ForViolations(Formula formula, TermFactory terms, Func<string, Term> atom)
    {
        var monitor = new Monitor(terms);
        List<Term> violations = [];
        foreach (var conjunct in Conjuncts(NegationNormalForm.Of(formula)))
        {
            var invariant = AsInvariant(conjunct);
            var body = invariant ?? conjunct;
            if (!body.PostOrder().TrueForAll(node => monitor.TryAdd(node, atom)))
            {
                return null;
            }

            var (holds, delay) = monitor.values[body];
            var isDue = monitor.HasReached(delay) & (invariant is null ? !monitor.HasReached(delay + 1) : terms.True);
            violations.Add(isDue & !holds);
        }

        return new Tester(monitor.bits, [], terms.True, [], terms.Any(violations));
    }

    private static IEnumerable<Formula> Conjuncts(Formula formula)
    {
        var (pending, seen) = (new Stack<Formula>([formula]), new HashSet<Formula>());
        while (pending.TryPop(out var node))
        {
            if (node.Operator == Operator.And)
            {
                Array.ForEach([.. node.Operands.Where(seen.Add)], pending.Push);
            }
            else
            {
                yield return node;
            }
        }
    }

    /// <summary>What holds always exactly if the formula holds at time 0.</summary>
    private static Formula? AsInvariant(Formula node) =>
        node.Operator switch
        {
            Operator.Always => node.Left,
            Operator.WeakUntil => new(Operator.Or, node.Left, new(Operator.Once, node.Right)),
            Operator.Release => new(Operator.Or, node.Right, new(Operator.Previous, new(Operator.Once, node.Left))),
            _ => null,
        };

    private bool TryAdd(Formula node, Func<string, Term> atom)
    {
        if (values.ContainsKey(node))
        {
            return true;
        }

        var delay = node.Operands.Select(operand => values[operand].Delay).DefaultIfEmpty().Max();
        var operands = Array.ConvertAll(node.Operands, operand => Earlier(values[operand].Term, delay - values[operand].Delay));
        var value = node.Operator switch
        {
            Operator.True or Operator.False => terms.Boolean(node.Operator == Operator.True),
            Operator.Atom => atom(node.Name),
            Operator.Not => !operands[0],
            Operator.And => operands[0] & operands[1],
            Operator.Or => operands[0] | operands[1],
            Operator.Next => operands[0],
            Operator.Previous => Earlier(HasReached(delay) & operands[0], 1),
            Operator.WeakPrevious => !Earlier(HasReached(delay) & !operands[0], 1),
            Operator.Once => Since(terms.True, operands[0], delay),
            Operator.Historically => !Since(terms.True, !operands[0], delay),
            Operator.Since => Since(operands[0], operands[1], delay),
            Operator.Trigger => !Since(!operands[0], !operands[1], delay),
            _ => null,
        };
        return value is not null && values.TryAdd(node, (value, node.Operator == Operator.Next ? delay + 1 : delay));
    }

    private Term HasReached(int time) => Earlier(terms.True, time);

    /// <summary>False where there is no such time.</summary>
    private Term Earlier(Term term, int steps)
    {
        for (; steps > 0; steps--)
        {
            if (!earlier.TryGetValue(term, out var bit))
            {
                bits.Add(new TesterBit(NewBit(), term));
                bit = earlier[term] = bits[^1].Current;
            }

            term = bit;
        }

        return term;
    }

    private Term Since(Term holds, Term origin, int delay)
    {
        var (isTime, before) = (HasReached(delay), NewBit());
        var value = origin | (holds & before);
        bits.Add(new TesterBit(before, isTime & value));
        return value;
    }

    private Variable NewBit() => terms.Variable($"ltl.past{bits.Count}", 1);
}
