using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// Hierarchical delta debugging (Misherghi and Su), as Brummayer and Biere apply it to formulas. Level by level from the roots,
/// it replaces nodes by constants or by their own parts: all of a level at once, then halves, and at last one at a time. Sorts
/// are kept, so every candidate is valid, and each has fewer nodes or variables than the last, so the search ends.
/// </summary>
internal sealed class TreeReducer(TermFactory terms, Func<IReadOnlyList<Tree>, bool> isInteresting, CancellationToken deadline)
{
    private const int Simplifications = 5;

    public IReadOnlyList<Tree> Reduce(IReadOnlyList<Tree> trees)
    {
        for (IReadOnlyList<Tree>? before = null; before != trees;)
        {
            before = trees;
            for (var level = 0; NodesAt(trees, level).Count > 0; level++)
            {
                for (var kind = 0; kind < Simplifications; kind++)
                {
                    trees = ReduceLevel(trees, level, kind);
                }
            }
        }

        return trees;
    }

    private static List<Tree> NodesAt(IReadOnlyList<Tree> trees, int level) =>
        level == 0 ? [.. trees.Distinct()] : NodesAt([.. trees.SelectMany(tree => tree.Arguments)], level - 1);

    private static Tree Replace(Tree tree, Dictionary<Tree, Tree> replacements)
    {
        if (replacements.TryGetValue(tree, out var replacement))
        {
            return replacement;
        }

        var arguments = Array.ConvertAll(tree.Arguments, argument => Replace(argument, replacements));
        return arguments.SequenceEqual(tree.Arguments) ? tree : new Tree(tree.Op, tree.Sort, tree.Parameter, arguments);
    }

    /// <summary>The nearest nodes below that have the sort.</summary>
    private static IEnumerable<Tree> Parts(Tree tree, Sort sort) =>
        tree.Arguments.SelectMany(argument => argument.Sort == sort ? [argument] : Parts(argument, sort));

    private IReadOnlyList<Tree> ReduceLevel(IReadOnlyList<Tree> trees, int level, int kind)
    {
        for (var size = NodesAt(trees, level).Count; size > 0; size /= 2)
        {
            for (var start = 0; !deadline.IsCancellationRequested;)
            {
                var chunk = NodesAt(trees, level)
                    .Where(node => Simplify(node, kind) is not null)
                    .Skip(start)
                    .Take(size)
                    .ToDictionary(node => node, node => Simplify(node, kind)!);
                if (chunk.Count == 0)
                {
                    break;
                }

                Tree[] candidate = [.. trees.Select(tree => Replace(tree, chunk))];
                (trees, start) = isInteresting(candidate) ? (candidate, start) : (trees, start + size);
            }
        }

        return trees;
    }

    private Tree? Simplify(Tree node, int kind) =>
        kind >= 2 ? Parts(node, node.Sort).ElementAtOrDefault(kind - 2)
        : node.Op == Op.Constant || node.Sort.IsArray ? null
        : Tree.Of(terms.Constant(node.Width, kind));
}
