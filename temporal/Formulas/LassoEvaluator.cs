namespace Kinduct.Temporal.Formulas;

/// <summary>
/// On a lasso, the values of any subformula form a lasso with a cycle of the same length. Its stem may be longer, since a past
/// operator can tell the first rounds of the cycle apart, but by at most one round for each operator (Benedetti and Cimatti).
/// So each subformula gets a stem of its own, and the evaluation is exact however past and future are nested.
/// </summary>
internal sealed class LassoEvaluator(Lasso lasso)
{
    private readonly int period = lasso.Cycle.Count > 0 ? lasso.Cycle.Count : throw new ArgumentException("The cycle is empty.");

    // The last `period` values of each array repeat for ever.
    private readonly Dictionary<Formula, bool[]> values = [];

    public bool Holds(Formula formula)
    {
        foreach (var node in formula.PostOrder())
        {
            values[node] = Shortest(Evaluate(node));
        }
        return values[formula][0];
    }

    private static bool[] Tabulate(int length, Func<int, bool> value) => [.. Enumerable.Range(0, length).Select(value)];

    private bool[] Evaluate(Formula node)
    {
        var (left, right) = (node.Left is null ? [] : values[node.Left], node.Right is null ? [] : values[node.Right]);
        var length = Math.Max(left.Length, right.Length);
        return node.Operator switch
        {
            Operator.True or Operator.False => Tabulate(period, _ => node.Operator == Operator.True),
            Operator.Atom => [.. lasso.Stem.Concat(lasso.Cycle).Select(point => point.Contains(node.Name))],
            Operator.Not => Tabulate(length, time => !A(time)),
            Operator.And => Tabulate(length, time => A(time) && B(time)),
            Operator.Or => Tabulate(length, time => A(time) || B(time)),
            Operator.Implies => Tabulate(length, time => !A(time) || B(time)),
            Operator.Iff => Tabulate(length, time => A(time) == B(time)),
            Operator.Next => Tabulate(length, time => A(time + 1)),
            Operator.Eventually => Future(length, false, (time, later) => A(time) || later),
            Operator.Always => Future(length, true, (time, later) => A(time) && later),
            Operator.Until => Future(length, false, (time, later) => B(time) || (A(time) && later)),
            Operator.WeakUntil => Future(length, true, (time, later) => B(time) || (A(time) && later)),
            Operator.Release => Future(length, true, (time, later) => B(time) && (A(time) || later)),
            Operator.Previous => Tabulate(length + 1, time => time > 0 && A(time - 1)),
            Operator.WeakPrevious => Tabulate(length + 1, time => time == 0 || A(time - 1)),
            Operator.Once => Past(length, false, (time, earlier) => A(time) || earlier),
            Operator.Historically => Past(length, true, (time, earlier) => A(time) && earlier),
            Operator.Since => Past(length, false, (time, earlier) => B(time) || (A(time) && earlier)),
            Operator.Trigger => Past(length, true, (time, earlier) => B(time) && (A(time) || earlier)),
            _ => throw new ArgumentException($"{node.Operator} is not an operator of LTL."),
        };

        bool A(int time) => At(left, time);
        bool B(int time) => At(right, time);
    }

    private bool At(bool[] sequence, int time) =>
        sequence[time < sequence.Length ? time : sequence.Length - period + ((time - sequence.Length) % period)];

    /// <summary>What one whole round of the cycle leaves open stays open for ever, and then has the given value.</summary>
    private bool[] Future(int length, bool value, Func<int, bool, bool> step)
    {
        var result = new bool[length + period];
        for (var time = result.Length - 1; time >= 0; time--)
        {
            value = result[time] = step(time, value);
        }
        return result[..length];
    }

    /// <summary>A round of the cycle either keeps the value or sets it, so the second round is like all later ones.</summary>
    private bool[] Past(int length, bool value, Func<int, bool, bool> step) =>
        Tabulate(length + period, time => value = step(time, value));

    private bool[] Shortest(bool[] sequence)
    {
        var length = sequence.Length;
        while (length > period && sequence[length - 1] == sequence[length - 1 - period])
        {
            length--;
        }
        return sequence[..length];
    }
}
