namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>
/// Read-over-write. Writes at constant indices gather in one <see cref="CellTree"/>, and an index with a few possible values
/// counts as those constants, so an array whose indices are known behaves like so many plain variables.
/// </summary>
internal static class ArrayRules
{
    /// <summary>How many undecided writes and branches a read is pushed through before it is left to the encoder.</summary>
    private const int ReadBudget = 12;

    /// <summary>
    /// Patches and copies at constant places do not count, so a read of an array without variables always folds.
    /// </summary>
    private const int LongestWalk = 256;

    public static Term? Apply(Op op, ReadOnlySpan<Term> arguments) =>
        op switch
        {
            Op.Select => Select(arguments[0], arguments[1]),
            Op.Store => Store(arguments[0], arguments[1], arguments[2]),
            Op.Patch => Patch(arguments[0], (CellTree)arguments[1]),
            Op.Copy => arguments[2] is Constant { IsZero: true }
            || (arguments[0].Op == Op.UniformArray && arguments[0] == arguments[3])
                ? arguments[0]
                : null,
            Op.Reachable => ReachabilityRules.Apply(arguments[0], arguments[1..]),
            _ => null,
        };

    public static Term? Ite(Term condition, Term then, Term otherwise)
    {
        var (left, right) = (Split(then), Split(otherwise));
        if (left.Base == right.Base)
        {
            var array = left.Base;
            return Patch(
                array,
                CellTree.Union(left.Cells, right.Cells, (index, a, b) =>
                    condition.Ite(a ?? array.Select(index), b ?? array.Select(index))
                )
            );
        }

        return then.Op == Op.Store && then[0] == otherwise
                ? otherwise.Store(then[1], condition.Ite(then[2], otherwise.Select(then[1])))
            : otherwise.Op == Op.Store && otherwise[0] == then
                ? then.Store(otherwise[1], condition.Ite(then.Select(otherwise[1]), otherwise[2]))
            : null;
    }

    private static (Term Base, CellTree? Cells) Split(Term array) =>
        array.Op == Op.Patch ? (array[0], (CellTree)array[1]) : (array, null);

    private static Term Patch(Term array, CellTree cells)
    {
        var (under, older) = Split(array);
        return array.Factory.Intern(Op.Patch, array.Sort, 0, under, CellTree.Union(older, cells));
    }

    private static Term Select(Term array, Term index)
    {
        if (index.Sort != new Sort(array.Sort.IndexWidth))
        {
            throw new ArgumentException($"Select from {array.Sort} at {index.Sort} bits");
        }

        if (index.Choices is not { } choices || array is Variable)
        {
            var budget = index is Constant ? ReadBudget : 1;
            return Read(array, index, ref budget);
        }

        var value = Select(array, choices[0]);
        for (var i = 1; i < choices.Count; i++)
        {
            value = index.Equal(choices[i]).Ite(Select(array, choices[i]), value);
        }

        return value;
    }

    private static Term Read(Term array, Term index, ref int budget)
    {
        for (var steps = 0; steps < LongestWalk;)
        {
            steps += index is Constant && array.Op is Op.Patch or Op.Copy ? 0 : 1;
            if (array.Op == Op.UniformArray)
            {
                return array[0];
            }

            if (array.Op == Op.Patch && index is Constant constant)
            {
                if (((CellTree)array[1]).Find(constant) is { } cell)
                {
                    return cell;
                }

                array = array[0];
                continue;
            }

            var hit = array.Op switch
            {
                Op.Store => array[1].Equal(index),
                Op.Copy => (index - array[1]).UnsignedLess(array[2]),
                Op.Ite => array[0],
                _ => null,
            };
            if (hit is null || (hit is not Constant && budget-- <= 0))
            {
                break;
            }

            var missed = array.Op == Op.Ite ? array[2] : array[0];
            if (hit.IsFalse)
            {
                array = missed;
                continue;
            }

            var sourceIndex = array.Op == Op.Copy ? array[4] + (index - array[1]).Resize(array[4].Width) : index;
            if (array.Op == Op.Copy && hit.IsTrue)
            {
                (array, index) = (array[3], sourceIndex);
                continue;
            }

            var value = array.Op switch
            {
                Op.Store => array[2],
                Op.Copy => Read(array[3], sourceIndex, ref budget),
                _ => Read(array[1], index, ref budget),
            };
            return hit.IsTrue ? value : hit.Ite(value, Read(missed, index, ref budget));
        }

        return array.Factory.Intern(Op.Select, new Sort(array.Width), 0, array, index);
    }

    private static Term? Store(Term array, Term index, Term value)
    {
        if (array.Sort != new Sort(value.Width, index.Width))
        {
            throw new ArgumentException($"Store into {array.Sort} at {index.Sort} of {value.Sort} bits");
        }

        if (index is Constant constant)
        {
            return array.Op is Op.Patch or Op.UniformArray && array.Select(index) == value
                ? array
                : Patch(array, CellTree.Leaf(constant, value));
        }

        if (index.Choices is { } choices)
        {
            return choices.Aggregate(array, (written, choice) =>
                written.Store(choice, index.Equal(choice).Ite(value, array.Select(choice)))
            );
        }

        return (value.Op == Op.Select && value[0] == array && value[1] == index)
            || (array.Op == Op.UniformArray && array[0] == value)
                ? array
            : array.Op == Op.Store && array[1] == index ? array[0].Store(index, value)
            : null;
    }
}
