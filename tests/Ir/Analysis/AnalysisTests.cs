using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;

namespace Kinduct.Tests.Ir.Analysis;

internal sealed class AnalysisTests
{
    [Test]
    public void RanksOrderEveryEdgeOfRandomGraphs()
    {
        var random = new Random(1);
        for (var round = 0; round < 1000; round++)
        {
            var count = random.Next(1, 14);
            var graph = Enumerable
                .Range(0, count)
                .Select(_ => Array.ConvertAll(new int[random.Next(1, 4)], _ => random.Next(count)))
                .ToArray();
            var nest = LoopNest.Of(count, node => graph[node]);
            var order = nest.ReversePostOrder.ToList();
            Assert.That(order, Is.EquivalentTo(Reach(graph, [0], _ => true)));
            foreach (var (source, target) in order.SelectMany(source => graph[source].Select(target => (source, target))))
            {
                var goesBack = nest.IsHead(target) && nest.Contains(target, source);
                Assert.That(order.IndexOf(target) <= order.IndexOf(source), Is.EqualTo(goesBack));
                Assert.That(nest.Rank(source) < nest.Rank(target) || (nest.IsHead(source) && nest.Contains(source, target)));
            }

            foreach (var head in nest.Heads)
            {
                var members = nest.Members(head).ToArray();
                Assert.That(members[^1], Is.EqualTo(head));
                foreach (var member in members)
                {
                    Assert.That(
                        Reach(graph, graph[member], members.Contains),
                        Is.EquivalentTo(members),
                        "a loop is strongly connected"
                    );
                    Assert.That(nest.Contains(head, nest.Innermost(member)));
                }
            }
        }
    }

    [Test]
    public void LoopsNestDeeperThanTheStack()
    {
        const int Count = 200_000;
        var nest = LoopNest.Of(Count, node => node < Count / 2 ? [node + 1] : [Math.Min(node + 1, Count - 1), Count - 1 - node]);
        Assert.That(nest.Parent((Count / 2) - 1), Is.EqualTo((Count / 2) - 2));
    }

    [Test]
    public void AVariableIsLiveWhereAPathReadsItFirst()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var program = RandomPrograms.Generate(seed);
            var (liveness, predecessors) = (Liveness.Of(program), ControlFlow.Predecessors(program));
            var reads = program
                .Blocks.Select(block =>
                    Traversal
                        .Variables([
                            .. block.Statements.SelectMany(statement => statement.Terms()),
                            .. block.Assignments.Select(assignment => assignment.Value),
                            .. block.Edges.Select(edge => edge.Guard),
                        ])
                        .Except(block.Inputs.Select(input => input.Variable))
                        .ToList()
                )
                .ToList();
            var blocks = Enumerable.Range(0, reads.Count).ToList();
            var live = reads
                .SelectMany(variables => variables)
                .Distinct()
                .OrderBy(variable => variable.Ordinal)
                .SelectMany(variable =>
                    Reach(predecessors, blocks.Where(block => reads[block].Contains(variable)), block =>
                            reads[block].Contains(variable)
                            || program.Blocks[block].Assignments.All(assignment => assignment.Target != variable)
                        )
                        .Select(block => (block, variable))
                )
                .ToLookup(pair => pair.block, pair => pair.variable);
            Assert.That(blocks.Where(block => !liveness.LiveIn(block).SequenceEqual(live[block])), Is.Empty, $"seed {seed}");
        }
    }

    [Test]
    public void VariableMapsBehaveLikeDictionaries()
    {
        var (random, terms) = (new Random(2), new TermFactory());
        var variables = Enumerable.Range(0, 70).Select(_ => terms.Variable("x", 2)).ToList();
        var versions = new List<(VariableMap Map, Term?[] Model)> { (default, new Term?[variables.Count]) };
        for (var round = 0; round < 3000; round++)
        {
            var (left, right) = (
                versions[^random.Next(1, Math.Min(versions.Count, 5) + 1)],
                versions[random.Next(versions.Count)]
            );
            var (place, value) = (random.Next(variables.Count), random.Next(4) == 0 ? null : terms.Constant(2, random.Next(2)));
            (VariableMap Map, Term?[] Model) next = random.Next(30) switch
            {
                0 => (left.Map.Intersect(right.Map), [.. left.Model.Zip(right.Model, (a, b) => a == b ? a : null)]),
                < 5 => (left.Map.Merge(right.Map, (_, a, b) => b ?? a), [.. left.Model.Zip(right.Model, (a, b) => b ?? a)]),
                _ => (left.Map.With(variables[place], value), [.. left.Model.Select((old, i) => i == place ? value : old)]),
            };
            Assert.That(variables.Select(variable => next.Map[variable]).SequenceEqual(next.Model));
            Assert.That(next.Map.Entries.Select(entry => entry.Value).SequenceEqual(next.Model.OfType<Term>()));
            versions.Add(next);
        }
    }

    private static HashSet<int> Reach(int[][] graph, IEnumerable<int> starts, Func<int, bool> mayEnter)
    {
        var (reached, pending) = (new HashSet<int>(), new Stack<int>(starts));
        while (pending.TryPop(out var node))
        {
            if (mayEnter(node) && reached.Add(node))
            {
                Array.ForEach(graph[node], pending.Push);
            }
        }

        return reached;
    }
}
