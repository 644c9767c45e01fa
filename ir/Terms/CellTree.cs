namespace Kinduct.Ir.Terms;

/// <summary>
/// The writes of a <see cref="Op.Patch"/>, as a Patricia tree over their constant indices. Its nodes are terms, so two
/// versions of an array share all that they have in common, and merging them costs only their difference.
/// </summary>
public sealed class CellTree : Term
{
    internal CellTree(TermFactory factory, Op op, Sort sort, int parameter, Term[] arguments, uint hash)
        : base(factory, op, sort, parameter, arguments, hash) =>
        Key = op == Op.Cell ? (UInt128)((Constant)arguments[0]).Value : ((CellTree)arguments[0]).Key;

    /// <summary>The least index in the tree.</summary>
    private UInt128 Key { get; }

    /// <summary>The highest bit in which the indices differ, or -1 in a leaf.</summary>
    private int Level => Op == Op.Cell ? -1 : Parameter;

    private CellTree Low => (CellTree)this[0];

    private CellTree High => (CellTree)this[1];

    public static CellTree Leaf(Constant index, Term value) =>
        (CellTree)index.Factory.Intern(Op.Cell, new Sort(value.Width, index.Width), 0, index, value);

    /// <summary>
    /// The cells of both trees. <paramref name="combine"/> gets the index and each tree's value there, if any; it is not
    /// asked where the trees agree. Without it, the right tree wins.
    /// </summary>
    public static CellTree Union(CellTree? left, CellTree? right, Func<Constant, Term?, Term?, Term>? combine = null)
    {
        if (left is null || right is null)
        {
            var only = left ?? right!;
            return combine is null ? only
                : only.Op == Op.Cell ? Leaf((Constant)only[0], combine((Constant)only[0], left?[1], right?[1]))
                : Fork(only.Level, Union(left?.Low, right?.Low, combine), Union(left?.High, right?.High, combine));
        }

        if (left == right)
        {
            return left;
        }

        var level = Math.Max(Math.Max(left.Level, right.Level), 127 - (int)UInt128.LeadingZeroCount(left.Key ^ right.Key));
        if (level < 0)
        {
            return combine is null ? right : Leaf((Constant)left[0], combine((Constant)left[0], left[1], right[1]));
        }

        return Fork(
            level,
            Union(left.Half(level, false), right.Half(level, false), combine),
            Union(left.Half(level, true), right.Half(level, true), combine)
        );
    }

    public Term? Find(Constant index) => Find((UInt128)index.Value);

    public Term? Find(UInt128 key)
    {
        var node = this;
        while (node.Op == Op.Fork)
        {
            node = IsSet(key, node.Level) ? node.High : node.Low;
        }

        return node.Key == key ? node[1] : null;
    }

    /// <summary>In ascending order of index.</summary>
    public IEnumerable<(Constant Index, Term Value)> Cells()
    {
        var pending = new Stack<CellTree>([this]);
        while (pending.TryPop(out var node))
        {
            if (node.Op == Op.Cell)
            {
                yield return ((Constant)node[0], node[1]);
                continue;
            }

            pending.Push(node.High);
            pending.Push(node.Low);
        }
    }

    private static bool IsSet(UInt128 key, int bit) => ((key >> bit) & 1) != 0;

    private static CellTree Fork(int level, CellTree low, CellTree high) =>
        (CellTree)low.Factory.Intern(Op.Fork, low.Sort, level, low, high);

    private CellTree? Half(int level, bool high) =>
        level == Level ? (high ? High : Low)
        : IsSet(Key, level) == high ? this
        : null;
}
