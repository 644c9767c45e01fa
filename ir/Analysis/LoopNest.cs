namespace Kinduct.Ir.Analysis;

/// <summary>
/// The loops of any graph, in almost linear time (Havlak's nesting forest, with Ramalingam's repair). A head is the target of
/// a back edge of a depth-first search, so every cycle has one. Its loop is those of its descendants that lead back to it,
/// found by walking backwards with inner loops collapsed. An edge that is no back edge joins the walk only at the common
/// ancestor of its ends, which keeps the side entries of an irreducible loop from being walked again at each level.
/// </summary>
public sealed class LoopNest
{
    /// <summary>No node.</summary>
    public const int None = -1;

    private readonly int[] parents;
    private readonly int[] ranks;
    private readonly int[] sizes;
    private readonly int[] byRank;
    private readonly bool[] isHead;

    private LoopNest(int count, Search search)
    {
        parents = new int[count];
        ranks = new int[count];
        sizes = new int[count];
        isHead = new bool[count];
        Array.Fill(parents, None);
        Array.Fill(ranks, None);
        search.PostOrder.Reverse();
        ReversePostOrder = search.PostOrder;
        byRank = new int[search.PostOrder.Count];
        FindLoops(search);
        AssignRanks();
        Heads = [.. ReversePostOrder.Where(IsHead)];
    }

    /// <summary>The reachable nodes. Only edges to heads go backwards in it.</summary>
    public IReadOnlyList<int> ReversePostOrder { get; }

    /// <summary>In reverse post-order, so outer loops come before their inner ones.</summary>
    public IReadOnlyList<int> Heads { get; }

    /// <summary>Asks once for the successors of each node that node 0 leads to.</summary>
    public static LoopNest Of(int count, Func<int, IEnumerable<int>> successors) => new(count, new Search(count, successors));

    public bool IsReachable(int node) => ranks[node] != None;

    public bool IsHead(int node) => isHead[node];

    /// <summary>The head of the smallest loop that holds the node, which for a head is itself; or <see cref="None"/>.</summary>
    public int Innermost(int node) => isHead[node] ? node : parents[node];

    /// <summary>The head of the smallest loop that holds the node and is not its own; or <see cref="None"/>.</summary>
    public int Parent(int node) => parents[node];

    /// <summary>A loop's nodes, those of inner loops included, by rank: the head is last.</summary>
    public ReadOnlySpan<int> Members(int head) => byRank.AsSpan(ranks[head] - sizes[head] + 1, sizes[head]);

    public bool Contains(int head, int node) => ranks[node] <= ranks[head] && ranks[node] > ranks[head] - sizes[head];

    /// <summary>
    /// A topological order of siblings in which a head comes after the members of its loop and before what follows the loop.
    /// Working on the least rank first finishes a turn before the next, and a loop before its sequel. Unreachable nodes have
    /// <see cref="None"/>.
    /// </summary>
    public int Rank(int node) => ranks[node];

    private void FindLoops(Search search)
    {
        var leaders = Enumerable.Range(0, parents.Length).ToArray();
        var entering = new Buckets<int>(parents.Length);
        var pending = new Stack<int>();
        for (var i = search.PreOrder.Count - 1; i >= 0; i--)
        {
            var head = search.PreOrder[i];
            sizes[head] = 1;
            while (search.Deferred.TryTake(head, out var edge))
            {
                entering.Add(Leader(edge.Target), edge.Source);
            }

            while (search.Latches.TryTake(head, out var latch))
            {
                isHead[head] = true;
                pending.Push(latch);
            }

            while (pending.TryPop(out var node))
            {
                if (Leader(node) is var member && member != head)
                {
                    leaders[member] = parents[member] = head;
                    sizes[head] += sizes[member];
                    while (entering.TryTake(member, out var source))
                    {
                        pending.Push(source);
                    }
                }
            }
        }

        int Leader(int node)
        {
            while (leaders[node] != node)
            {
                node = leaders[node] = leaders[leaders[node]];
            }

            return node;
        }
    }

    private void AssignRanks()
    {
        var nextInside = new int[parents.Length];
        var nextOutside = 0;
        foreach (var node in ReversePostOrder)
        {
            ref var next = ref parents[node] == None ? ref nextOutside : ref nextInside[parents[node]];
            nextInside[node] = next;
            next += sizes[node];
            ranks[node] = next - 1;
            byRank[next - 1] = node;
        }
    }

    private sealed class Search
    {
        public Search(int count, Func<int, IEnumerable<int>> successors)
        {
            (Latches, Deferred) = (new(count), new(count));
            var numbers = new int[count];
            var path = new List<int>();
            var remaining = new Stack<IEnumerator<int>>();
            Enter(0);
            while (remaining.TryPeek(out var edges))
            {
                var source = PreOrder[path[^1] - 1];
                if (!edges.MoveNext())
                {
                    remaining.Pop().Dispose();
                    path.RemoveAt(path.Count - 1);
                    PostOrder.Add(source);
                }
                else if (numbers[edges.Current] == 0)
                {
                    Deferred.Add(source, (source, edges.Current));
                    Enter(edges.Current);
                }
                else if (path.BinarySearch(numbers[edges.Current]) is var place and < 0)
                {
                    Deferred.Add(PreOrder[path[~place - 1] - 1], (source, edges.Current));
                }
                else
                {
                    Latches.Add(edges.Current, source);
                }
            }

            void Enter(int node)
            {
                PreOrder.Add(node);
                path.Add(numbers[node] = PreOrder.Count);
                remaining.Push(successors(node).GetEnumerator());
            }
        }

        public List<int> PreOrder { get; } = [];

        public List<int> PostOrder { get; } = [];

        /// <summary>The sources of the back edges to each node.</summary>
        public Buckets<int> Latches { get; }

        /// <summary>The other edges, under the nearest common ancestor of their ends.</summary>
        public Buckets<(int Source, int Target)> Deferred { get; }
    }

    /// <summary>A stack for each node, all in one list.</summary>
    private sealed class Buckets<T>(int count)
        where T : struct
    {
        private readonly int[] tops = new int[count];
        private readonly List<(T Item, int Below)> cells = [default];

        public void Add(int node, T item)
        {
            cells.Add((item, tops[node]));
            tops[node] = cells.Count - 1;
        }

        public bool TryTake(int node, out T item)
        {
            var top = tops[node];
            (item, tops[node]) = cells[top];
            return top != 0;
        }
    }
}
