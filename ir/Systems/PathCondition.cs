using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// Merges the <paramref name="value"/> of one more arm of a fork, which alone is taken where <paramref name="choice"/> holds,
/// with that of the <paramref name="others"/> so far. On that arm they still give what the <paramref name="first"/> of them does,
/// so only the parts that differ from it need a choice.
/// </summary>
public delegate T Overlay<T>(Term choice, T value, T first, T others);

/// <summary>
/// A conjunction as a list that shares its prefix with the paths it forked from. Paths that meet again are merged along the
/// tree of their forks, deepest first, so a choice between them reads only the conditions since their fork, and the two arms of
/// a branch give back the very path that led to it. Disjunctions are written with "and" and "not", which makes the two
/// outcomes of a short-circuit condition each other's negation.
/// </summary>
public sealed class PathCondition
{
    private readonly PathCondition? parent;
    private readonly Term last;
    private readonly int depth;

    /// <summary>The empty path. Only paths that grew from the same one can be merged.</summary>
    public PathCondition(TermFactory terms) => Term = last = terms.True;

    private PathCondition(PathCondition parent, Term last) =>
        (this.parent, this.last, depth, Term) = (parent, last, parent.depth + 1, parent.Term & last);

    /// <summary>The whole conjunction.</summary>
    public Term Term { get; }

    /// <summary>
    /// The condition that is <paramref name="then"/> where <paramref name="choice"/> holds, and the other elsewhere.
    /// </summary>
    public static PathCondition Ite(Term choice, PathCondition then, PathCondition otherwise)
    {
        var (thenSuffix, otherSuffix) = ((Term)choice.Factory.True, (Term)choice.Factory.True);
        while (then != otherwise)
        {
            if (then.depth >= otherwise.depth)
            {
                (thenSuffix, then) = (then.last & thenSuffix, then.parent!);
            }
            else
            {
                (otherSuffix, otherwise) = (otherwise.last & otherSuffix, otherwise.parent!);
            }
        }

        return then.And(choice.Ite(thenSuffix, otherSuffix));
    }

    /// <summary>
    /// The disjunction of paths that exclude each other, with their values merged. <paramref name="ite"/> gets a condition that
    /// holds on the paths of its first value and on none of its second.
    /// </summary>
    public static (PathCondition Path, T Value) Merge<T>(
        IEnumerable<(PathCondition Path, T Value)> paths,
        Func<Term, T, T, T> ite
    ) => Merge<T>(paths, (choice, value, _, others) => ite(choice, value, others));

    /// <summary>The same, for values in many parts of which each arm of a switch changes few.</summary>
    public static (PathCondition Path, T Value) Merge<T>(IEnumerable<(PathCondition Path, T Value)> paths, Overlay<T> overlay)
    {
        var forks = new Dictionary<PathCondition, List<Arm<T>>>();
        var deepest = new PriorityQueue<PathCondition, int>();
        foreach (var (path, value) in paths)
        {
            Add(path, new(path.Term.Factory.True, path.Term.Factory.True, value));
        }

        while (true)
        {
            var fork = deepest.Dequeue();
            var (condition, value) = Join(forks[fork], overlay);
            if (deepest.Count == 0)
            {
                return (fork.And(condition), value);
            }

            Add(fork.parent!, new(fork.last, condition, value));
        }

        void Add(PathCondition fork, Arm<T> arm)
        {
            if (!forks.TryGetValue(fork, out var arms))
            {
                forks[fork] = arms = [];
                deepest.Enqueue(fork, -fork.depth);
            }

            arms.Add(arm);
        }
    }

    public PathCondition And(Term condition) => condition.IsTrue ? this : new(this, condition);

    private static (Term Condition, T Value) Join<T>(List<Arm<T>> arms, Overlay<T> overlay)
    {
        var joined = arms[^1];
        for (var i = arms.Count - 2; i >= 0; i--)
        {
            var (choice, condition) = Join(arms[i], joined);
            var value = overlay(arms.Count == 2 ? choice : arms[i].Whole, arms[i].Value, arms[^1].Value, joined.Value);
            joined = new(condition, condition.Factory.True, value);
        }

        return (arms.Count > 2 && IsWholeSwitch(arms) ? joined.First.Factory.True : joined.Whole, joined.Value);
    }

    private static (Term Choice, Term Condition) Join<T>(Arm<T> a, Arm<T> b)
    {
        if (a.First == !b.First)
        {
            var either =
                a.Rest.IsTrue ? !(b.First & !b.Rest)
                : b.Rest.IsTrue ? !(a.First & !a.Rest)
                : a.First.Ite(a.Rest, b.Rest);
            return (a.First, either);
        }

        var (left, right) = (a.Whole, b.Whole);
        return left == !b.First ? (left, !(b.First & !b.Rest))
            : right == !a.First ? (a.First, !(a.First & !a.Rest))
            : (left, !(!left & !right));
    }

    /// <summary>Whether one arm is the default of the others: all that it asks is that they do not hold.</summary>
    private static bool IsWholeSwitch<T>(List<Arm<T>> arms)
    {
        if (!arms.TrueForAll(arm => arm.Rest.IsTrue))
        {
            return false;
        }

        var whereNoneHolds = arms.SelectMany(arm => Traversal.Conjuncts(!arm.First)).ToHashSet();
        return arms.Exists(arm => Traversal.Conjuncts(arm.First).TrueForAll(whereNoneHolds.Contains));
    }

    /// <summary>One way on from a fork: the condition taken there, and what was asked after it.</summary>
    private readonly record struct Arm<T>(Term First, Term Rest, T Value)
    {
        public Term Whole => Rest.IsTrue ? First : First & Rest;
    }
}
