namespace Kinduct.Ir.Analysis;

/// <summary>
/// A persistent Patricia tree over non-negative keys (Okasaki and Gill, "Fast mergeable integer maps"). Its shape depends only
/// on its keys, so two versions line up node by node, and combining them skips every subtree that they share. Null is the
/// empty tree, and the default value stands for an absent key. Recursion is bounded by the 31 bits of a key.
/// </summary>
internal sealed class Trie<T>
    where T : struct, IEquatable<T>, ICounted
{
    private readonly int key;
    private readonly int level;
    private readonly Trie<T>? low;
    private readonly Trie<T>? high;
    private readonly T value;

    private Trie(int key, T value) => (this.key, level, this.value, Count) = (key, -1, value, value.Count);

    private Trie(int level, Trie<T> low, Trie<T> high) =>
        (key, this.level, this.low, this.high, Count) = (low.key, level, low, high, low.Count + high.Count);

    /// <summary>The sum of its values' counts.</summary>
    public int Count { get; }

    public static T Find(Trie<T>? node, int key)
    {
        while (node is { level: >= 0 })
        {
            node = IsSet(key, node.level) ? node.high : node.low;
        }

        return node?.key == key ? node.value : default;
    }

    public static Trie<T>? With(Trie<T>? tree, int key, T value) =>
        Find(tree, key).Equals(value) ? tree : Combine(tree, new Trie<T>(key, value), Unmatched.Keep, static (_, right) => right);

    /// <summary>
    /// Where the trees agree, <paramref name="combine"/> is not asked. The result shares most with the left tree.
    /// </summary>
    public static Trie<T>? Combine(Trie<T>? left, Trie<T>? right, Unmatched unmatched, Func<T, T, T> combine)
    {
        if (left == right)
        {
            return left;
        }

        if ((left is null || right is null) && unmatched != Unmatched.Combine)
        {
            return unmatched == Unmatched.Keep ? left ?? right : null;
        }

        var (first, second) = ((left ?? right)!, (right ?? left)!);
        var level = Math.Max(Math.Max(first.level, second.level), 31 - int.LeadingZeroCount(first.key ^ second.key));
        if (level < 0)
        {
            var (a, b) = (left?.value ?? default, right?.value ?? default);
            var value = a.Equals(b) ? a : combine(a, b);
            return value.Equals(default) ? null
                : value.Equals(a) ? left
                : value.Equals(b) ? right
                : new Trie<T>(first.key, value);
        }

        var low = Combine(left?.Half(level, false), right?.Half(level, false), unmatched, combine);
        var high = Combine(left?.Half(level, true), right?.Half(level, true), unmatched, combine);
        return low is null || high is null ? low ?? high
            : low == first.low && high == first.high ? first
            : low == second.low && high == second.high ? second
            : new Trie<T>(level, low, high);
    }

    /// <summary>In ascending order of key.</summary>
    public static IEnumerable<(int Key, T Value)> Entries(Trie<T>? tree)
    {
        var pending = new Stack<Trie<T>>();
        for (var node = tree; node is not null || pending.TryPop(out node); node = node.low)
        {
            if (node.level < 0)
            {
                yield return (node.key, node.value);
            }
            else
            {
                pending.Push(node.high!);
            }
        }
    }

    private static bool IsSet(int key, int bit) => ((key >> bit) & 1) != 0;

    private Trie<T>? Half(int bit, bool upper) =>
        bit == level ? (upper ? high : low)
        : IsSet(key, bit) == upper ? this
        : null;
}

/// <summary>A value of a tree, which stands for so many members of a collection.</summary>
internal interface ICounted
{
    int Count { get; }
}

/// <summary>What becomes of a key that only one of two trees has.</summary>
internal enum Unmatched
{
    Keep,
    Drop,
    Combine,
}
