using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>
/// Moves a read one step towards the array variable or uniform array at the bottom. Arrays are never compared, so this removes
/// every write. The cells of a patch form a tree over the index bits, and reading it is a multiplexer tree of the same shape, in
/// which versions of an array share the parts that they have in common.
/// </summary>
internal sealed class ReadOverWrite
{
    private readonly Dictionary<(Term Tree, Term Index), Lookup> lookups = [];

    /// <summary>The read in terms of reads of smaller arrays, or null for the read of a variable.</summary>
    public Term? Expand(Term read)
    {
        var (array, index) = (read[0], read[1]);
        return array.Op switch
        {
            Op.UniformArray => array[0],
            Op.Store => Choose(array[1].Equal(index), array[2], array[0], index),
            Op.Ite => array[0].Ite(array[1].Select(index), array[2].Select(index)),
            Op.Copy => Choose(
                (index - array[1]).UnsignedLess(array[2]),
                array[3].Select(array[4] + (index - array[1]).Resize(array[4].Width)),
                array[0],
                index
            ),
            Op.Patch when Find(array[1], index, index.Width) is var found => Choose(found.Hit, found.Value, array[0], index),
            _ => null,
        };
    }

    private static Term Choose(Term hit, Term value, Term older, Term index) =>
        hit.IsTrue ? value : hit.Ite(value, older.Select(index));

    /// <summary>
    /// Looks at the index bits below <paramref name="limit"/>. The recursion is no deeper than the index is wide.
    /// </summary>
    private Lookup Find(Term tree, Term index, int limit)
    {
        var leaf = tree;
        while (leaf.Op == Op.Fork)
        {
            leaf = leaf[0];
        }

        var low = tree.Op == Op.Cell ? 0 : tree.Parameter + 1;
        var matches = Matches(index, ((Constant)leaf[0]).Value, low, limit);
        if (tree.Op == Op.Cell || matches.IsFalse)
        {
            return new Lookup(matches, leaf[1]);
        }

        if (!lookups.TryGetValue((tree, index), out var found))
        {
            lookups[(tree, index)] = found = Branch(tree, index);
        }

        return found with
        {
            Hit = matches & found.Hit,
        };
    }

    private Lookup Branch(Term fork, Term index)
    {
        var bit = index.Bit(fork.Parameter);
        if (bit is Constant)
        {
            return Find(fork[bit.IsTrue ? 1 : 0], index, fork.Parameter);
        }

        var (low, high) = (Find(fork[0], index, fork.Parameter), Find(fork[1], index, fork.Parameter));
        return new Lookup(
            bit.Ite(high.Hit, low.Hit),
            low.Hit.IsFalse ? high.Value
                : high.Hit.IsFalse ? low.Value
                : bit.Ite(high.Value, low.Value)
        );
    }

    private static Term Matches(Term index, BigInteger key, int low, int limit) =>
        low == limit ? index.Factory.True : index.Extract(low, limit - low).Equal(key >> low);

    /// <summary>The value means something only where there is a hit.</summary>
    private readonly record struct Lookup(Term Hit, Term Value);
}
