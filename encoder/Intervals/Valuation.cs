using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// An abstract value for every term of a step, narrowed by assumptions that a trail can take back. An assumption is pushed down
/// to the operands and the consequences up to the users, for a few rounds (HC4, in Benhamou et al., "Revising hull and box
/// consistency"). The branches of an ite are evaluated the same way under their condition, but only nearby, so that a pass stays
/// linear. Every step only removes values that no run under the assumptions has, so stopping anywhere is sound. A method that
/// returns false has found that there is no such run.
/// </summary>
public sealed class Valuation(StepGraph graph, IPacer pacer)
{
    private const int MostRounds = 3;

    /// <summary>
    /// How many terms one branch or disjunction may narrow, and how many it may evaluate anew, nested ones included.
    /// </summary>
    private const int LocalFuel = 48;
    private const int MostNested = 8;
    private const int MostUsersWoken = 6;

    private readonly AbstractValue[] values = new AbstractValue[graph.Terms.Length];
    private readonly bool[] isStale = new bool[graph.Terms.Length];

    /// <summary>The length of the trail when each term last changed.</summary>
    private readonly int[] changedAt = new int[graph.Terms.Length];
    private readonly List<(int Node, AbstractValue Value, int ChangedAt)> trail = [];
    private readonly List<int> narrowed = [];
    private readonly List<int> disjunctions = [];
    private int nesting;
    private int localStart;
    private int fuel;

    /// <summary>The number of operators evaluated so far.</summary>
    public long Work { get; private set; }

    public int Mark => trail.Count;

    public AbstractValue this[int node] => values[node];

    /// <summary>
    /// Starts anew from the values of the location's variables, which are the first terms. Ites are plain joins so far.
    /// </summary>
    public bool Start(AbstractValue[] variables)
    {
        trail.Clear();
        narrowed.Clear();
        Array.Clear(changedAt);
        Array.Clear(isStale);
        variables.CopyTo(values, 0);
        for (var node = variables.Length; node < values.Length; node++)
        {
            if (Evaluate(node) is not { } value)
            {
                return false;
            }

            values[node] = value;
        }

        return true;
    }

    /// <summary>Takes full effect at the next <see cref="Settle"/>.</summary>
    public bool Assume(int condition, bool truth) => Narrow(condition, truth ? AbstractValue.True : AbstractValue.False);

    /// <summary>
    /// Has the next <see cref="Settle"/> look at every ite, since an assumption may bear on a branch but not on its operands.
    /// </summary>
    public void RevisitBranches()
    {
        for (var node = 0; node < values.Length; node++)
        {
            isStale[node] |= graph.Terms[node].Op == Op.Ite;
        }
    }

    /// <summary>Draws the consequences for the terms up to <paramref name="last"/>.</summary>
    public bool Settle(int last)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            if (!PushDown(0, 4 * values.Length) || !SplitDisjunctions() || !PushUp(last))
            {
                return false;
            }
        }

        return true;
    }

    public void Undo(int mark)
    {
        for (var i = trail.Count - 1; i >= mark; i--)
        {
            (values[trail[i].Node], changedAt[trail[i].Node]) = (trail[i].Value, trail[i].ChangedAt);
        }

        trail.RemoveRange(mark, trail.Count - mark);
        if (nesting == 0)
        {
            narrowed.Clear();
            disjunctions.Clear();
            Array.Clear(isStale);
        }
    }

    private bool Narrow(int node, AbstractValue demand) => Replace(node, values[node].Meet(demand), pushDown: true);

    private bool Replace(int node, AbstractValue? value, bool pushDown)
    {
        if (value is null || value.Includes(values[node]))
        {
            return value is not null;
        }

        trail.Add((node, values[node], changedAt[node]));
        (values[node], changedAt[node]) = (value, trail.Count);
        if (pushDown)
        {
            narrowed.Add(node);
        }

        for (var i = 0; nesting == 0 && i < graph.Users[node].Count; i++)
        {
            isStale[graph.Users[node][i]] = true;
        }

        return true;
    }

    /// <summary>Works off the narrowed terms from <paramref name="first"/> on, breadth first.</summary>
    private bool PushDown(int first, int most)
    {
        var isPossible = true;
        for (var i = first; isPossible && i < narrowed.Count && i - first < most; i++)
        {
            isPossible = NarrowOperands(narrowed[i]) && (nesting == 0 || WakeUsers(narrowed[i]));
        }

        narrowed.RemoveRange(first, narrowed.Count - first);
        return isPossible;
    }

    private bool NarrowOperands(int node)
    {
        var (term, arguments, result) = (graph.Terms[node], graph.Arguments[node], values[node]);
        if (term.Op == Op.Ite)
        {
            return values[arguments[0]].Constant is { } truth ? Narrow(arguments[truth == 1 ? 1 : 2], result)
                : values[arguments[1]].Meet(result) is null ? Assume(arguments[0], false) && Narrow(arguments[2], result)
                : values[arguments[2]].Meet(result) is not null || (Assume(arguments[0], true) && Narrow(arguments[1], result));
        }

        if (!Refinement.HasRule(term.Op))
        {
            return result.Constant != 0
                || term.Width > 1
                || !graph.Tested.TryGetValue(node, out var tested)
                || NarrowExact(node, tested);
        }

        for (var side = 0; side < arguments.Length; side++)
        {
            var (self, other) = (values[arguments[side]], values[arguments[^(side + 1)]]);
            if (!Replace(arguments[side], Refinement.Operand(term, side, result, self, other), pushDown: true))
            {
                return false;
            }
        }

        if (IsOpenDisjunction(node))
        {
            disjunctions.Add(node);
        }

        return true;
    }

    /// <summary>An operation that does not overflow has its exact result.</summary>
    private bool NarrowExact(int test, int tested)
    {
        var (a, b) = (values[graph.Arguments[test][0]], values[graph.Arguments[test][1]]);
        return a.Width > AbstractValue.MaxWidth
            || Narrow(
                tested,
                AbstractValue.Unknown(a.Width) with
                {
                    Signed = IntegerTransfer.SignedResult(graph.Terms[test].Op, a, b),
                }
            );
    }

    /// <summary>Unit propagation, by which a branch learns that the checks on its own path have passed.</summary>
    private bool WakeUsers(int node)
    {
        var users = graph.Users[node];
        for (var i = 0; values[node].Width == 1 && i < Math.Min(users.Count, MostUsersWoken); i++)
        {
            if (
                graph.Terms[users[i]].Op is Op.Not or Op.And or Op.Or
                && !(Narrow(users[i], Evaluate(users[i])!) && NarrowOperands(users[i]))
            )
            {
                return false;
            }
        }

        return true;
    }

    private bool PushUp(int last)
    {
        for (var node = 0; (node = Array.IndexOf(isStale, true, node, last + 1 - node)) >= 0;)
        {
            isStale[node] = false;
            if (Compute(node) is not { } computed || values[node].Meet(computed) is not { } value)
            {
                return false;
            }

            // A term that is narrower than its operands make it has news for them.
            if (!value.Includes(computed))
            {
                narrowed.Add(node);
            }

            Replace(node, value, pushDown: false);
        }

        return true;
    }

    private bool IsOpenDisjunction(int node) =>
        graph.Terms[node] is { Op: Op.And or Op.Or, Width: 1 } term
        && values[node].Constant == (term.Op == Op.Or ? 1UL : 0)
        && values[graph.Arguments[node][0]].Constant is null
        && values[graph.Arguments[node][1]].Constant is null;

    /// <summary>Keeps what both sides of a disjunction imply, as with an input that is assumed to be 1, 2 or 5.</summary>
    private bool SplitDisjunctions(int first = 0)
    {
        var isPossible = true;
        for (var i = first; isPossible && i < disjunctions.Count && nesting < MostNested; i++)
        {
            fuel = nesting == 0 ? LocalFuel : fuel;
            if (IsOpenDisjunction(disjunctions[i]) && (fuel -= 2) > 0)
            {
                var (left, right) = (Consequences(disjunctions[i], 0), Consequences(disjunctions[i], 1));
                isPossible = (left ?? right)?.All(entry =>
                    left is null || right is null
                        ? Narrow(entry.Key, entry.Value)
                        : !right.TryGetValue(entry.Key, out var other) || Narrow(entry.Key, entry.Value.Join(other))
                )
                    ?? false;
            }
        }

        disjunctions.RemoveRange(first, disjunctions.Count - first);
        return isPossible;
    }

    private Dictionary<int, AbstractValue>? Consequences(int disjunction, int side)
    {
        var scope = Enter();
        Dictionary<int, AbstractValue>? consequences = null;
        if (
            Narrow(graph.Arguments[disjunction][side], values[disjunction])
            && PushDown(scope.Narrowed, LocalFuel)
            && SplitDisjunctions(scope.Disjunctions)
        )
        {
            consequences = [];
            for (var i = scope.Trail; i < trail.Count; i++)
            {
                consequences[trail[i].Node] = values[trail[i].Node];
            }
        }

        Leave(scope);
        return consequences;
    }

    private AbstractValue? Compute(int node)
    {
        if (
            graph.Terms[node].Op != Op.Ite
            || nesting >= MostNested
            || (nesting == 0 && values[graph.Arguments[node][0]].Constant is not null)
        )
        {
            return Evaluate(node);
        }

        var (then, otherwise) = (Branch(node, true), Branch(node, false));
        return then is null || otherwise is null ? then ?? otherwise : then.Join(otherwise);
    }

    private AbstractValue? Branch(int ite, bool truth)
    {
        var (condition, branch) = (graph.Arguments[ite][0], graph.Arguments[ite][truth ? 1 : 2]);
        if (values[branch].Constant is not null || (nesting > 0 && fuel <= 0))
        {
            return values[condition].Contains(truth ? 1UL : 0) ? values[branch] : null;
        }

        (fuel, localStart) = nesting == 0 ? (LocalFuel, trail.Count) : (fuel - 4, localStart);
        var scope = Enter();
        var value =
            Assume(condition, truth) && PushDown(scope.Narrowed, LocalFuel) && Refresh(branch, MostNested)
                ? values[branch]
                : null;
        Leave(scope);
        return value;
    }

    /// <summary>Evaluates the top of a term anew, where its operands have changed under the branch.</summary>
    private bool Refresh(int node, int depth)
    {
        var (arguments, isIte) = (graph.Arguments[node], graph.Terms[node].Op == Op.Ite);
        var hasChanged = isIte;
        var descends = depth > 0 && arguments.Length > 0 && fuel-- > 0;
        for (var i = 0; i < (isIte ? 1 : arguments.Length); i++)
        {
            if (descends && !Refresh(arguments[i], depth - 1))
            {
                return false;
            }

            hasChanged |= changedAt[arguments[i]] > localStart;
        }

        return !hasChanged || (Compute(node) is { } computed && Replace(node, values[node].Meet(computed), pushDown: false));
    }

    private AbstractValue? Evaluate(int node)
    {
        if (++Work % 64 == 0)
        {
            pacer.Checkpoint();
        }

        var (term, arguments) = (graph.Terms[node], graph.Arguments[node]);
        return arguments switch
        {
            [var a] => Transfer.Apply(term, [values[a]]),
            [var a, var b] => Transfer.Apply(term, [values[a], values[b]]),
            [var a, var b, var c] => Transfer.Apply(term, [values[a], values[b], values[c]]),
            _ => Transfer.Apply(term, [.. arguments.Select(argument => values[argument])]),
        };
    }

    private Scope Enter()
    {
        nesting++;
        return new(trail.Count, narrowed.Count, disjunctions.Count);
    }

    private void Leave(Scope scope)
    {
        Undo(scope.Trail);
        narrowed.RemoveRange(scope.Narrowed, narrowed.Count - scope.Narrowed);
        disjunctions.RemoveRange(scope.Disjunctions, disjunctions.Count - scope.Disjunctions);
        nesting--;
    }

    private readonly record struct Scope(int Trail, int Narrowed, int Disjunctions);
}
