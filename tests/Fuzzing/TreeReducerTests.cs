using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Fuzzing;

internal sealed class TreeReducerTests
{
    [Test]
    public void LeavesOnlyWhatTheFaultNeeds()
    {
        var terms = new TermFactory();
        var generator = new TermGenerator(terms, 1) { Widths = [8] };
        var culprit = new Tree(Op.FloatNegate, new Sort(8), 0, generator.Next(8, 4));
        Tree[] trees = [generator.Next(8, 4), Sum(Sum(generator.Next(8, 4), culprit), generator.Next(8, 4))];
        var reducer = new TreeReducer(
            terms,
            others => Nodes(others[1]).Any(node => node.Op == culprit.Op),
            CancellationToken.None
        );
        Assert.That(
            reducer.Reduce(trees).SelectMany(Nodes).Select(node => node.Op),
            Is.EqualTo(new[] { Op.Constant, culprit.Op, Op.Constant })
        );

        static Tree Sum(Tree a, Tree b) => new(Op.Add, a.Sort, 0, a, b);
    }

    private static IEnumerable<Tree> Nodes(Tree tree) => tree.Arguments.SelectMany(Nodes).Prepend(tree);
}
