namespace Kinduct.Encoder.Shapes;

/// <summary>
/// A hyperedge replacement grammar that is learned by folding. To fold a node is to replace it, with all that touches it, by an
/// edge, and to record what was replaced as a production of that edge's nonterminal. So a folded graph has all the heaps of the
/// original, and lists, trees, back links and nesting need no cases of their own.
/// <para>
/// To unfold a port is to list the ways in which its field can be a plain cell. Productions alone would not do, since they may
/// derive the port's first object last. The list is therefore closed under putting an unfolded edge into a production and
/// folding the rest again. By induction on derivations it covers the nonterminal, once the agenda is empty.
/// </para>
/// </summary>
internal sealed class Grammar(Naming naming, bool blursNull, Queue<Action> agenda)
{
    /// <summary>A node with more neighbours stays as it is.</summary>
    private const int MostAttached = 6;

    private readonly Dictionary<Graph, (Nonterminal Label, int[] Order)> named = [];
    private readonly Dictionary<Nonterminal, Growing> productions = [];
    private readonly Dictionary<(int Tag, int Field), Nonterminal> optionals = [];
    private readonly Dictionary<(Nonterminal Label, int Port), Growing> unfoldings = [];

    /// <summary>Keeps only the nodes that variables point to.</summary>
    public Graph Fold(Graph state) => Fold(state, arity: 0, cell => cell.Owner == Cell.Root);

    /// <summary>
    /// Hands each way, now or as it becomes known, to the listener, with the graph's nodes numbered as they were.
    /// </summary>
    public void Unfold(Graph graph, (int Edge, int Port) place, Action<Graph> listener)
    {
        var label = graph.Edges[place.Edge].Label;
        if (!unfoldings.TryGetValue((label, place.Port), out var ways))
        {
            ways = unfoldings[(label, place.Port)] = new Growing(agenda);
            var port = label.Ports[place.Port];
            productions[label].Listen(production => Open(production, label.Arity, port, ways));
        }

        ways.Listen(part => listener(graph.Replace(place.Edge, part)));
    }

    private static int[] Neighbours(int node, List<Cell> cells, List<Edge> edges)
    {
        var found = new List<int>();
        foreach (var cell in cells)
        {
            Add(cell.Owner == node ? cell.Value : cell.Value == node ? cell.Owner : node);
        }

        foreach (var edge in edges)
        {
            if (edge.Nodes.Contains(node))
            {
                Array.ForEach(edge.Nodes, Add);
            }
        }

        return [.. found];

        void Add(int other)
        {
            if (other >= 0 && other != node && !found.Contains(other))
            {
                found.Add(other);
            }
        }
    }

    private void Open(Graph production, int arity, Port port, Growing ways)
    {
        if (production.Summarizing(port.Owner, port.Field) is { } place)
        {
            Unfold(production, place, Keep);
        }
        else
        {
            Keep(production);
        }

        void Keep(Graph way) => ways.Add(Fold(way, arity, cell => cell.Owner == port.Owner && cell.Field == port.Field));
    }

    /// <summary>Folds all but the first nodes and those that the chosen cells point to, the least connected first.</summary>
    private Graph Fold(Graph graph, int arity, Predicate<Cell> pins)
    {
        int[] attached = [.. Enumerable.Range(0, arity)];
        graph = graph.Canonical(attached);
        var (cells, edges) = (graph.Cells.ToList(), graph.Edges.ToList());
        var loose = Enumerable.Range(arity, graph.Tags.Length - arity).ToList();
        cells.FindAll(pins).ForEach(cell => loose.Remove(cell.Value));
        var kept = Enumerable.Range(arity, graph.Tags.Length - arity).Except(loose).ToList();
        while (loose.Count > 0)
        {
            var (node, around) = loose.Select(one => (one, Neighbours(one, cells, edges))).MinBy(pair => pair.Item2.Length);
            if (around.Length > MostAttached)
            {
                break;
            }

            bool IsAt(Cell cell) => cell.Owner == node || cell.Value == node;
            bool Touches(Edge edge) => edge.Nodes.Contains(node);
            var part = new Graph(graph.Tags, [.. cells.FindAll(IsAt)], [.. edges.FindAll(Touches)]).Canonical([.. around, node]);
            var (label, order) = Learn(part);
            loose.Remove(node);
            cells.RemoveAll(IsAt);
            edges.RemoveAll(Touches);
            edges.Add(new Edge(label, Array.ConvertAll(order, place => around[place])));
        }

        foreach (var node in blursNull ? kept : [])
        {
            BlurNull(node, graph.Tags[node], cells, edges);
        }

        return new Graph(graph.Tags, [.. cells], [.. edges]).Canonical(attached);
    }

    /// <summary>
    /// Gives one name to a null field and to one that leads only to live objects of its own, such as a subtree.
    /// </summary>
    private void BlurNull(int node, int tag, List<Cell> cells, List<Edge> edges)
    {
        var fields = cells.Where(cell => cell.Owner == node).Select(cell => cell.Field).ToHashSet();
        for (var i = 0; i < edges.Count; i++)
        {
            var (label, nodes) = edges[i];
            fields.UnionWith(label.Ports.Where(port => nodes[port.Owner] == node).Select(port => port.Field));
            if (nodes[0] == node && label is { Arity: 1, Ports: [var port], Colours: [], Length: > 0, HasWatched: false })
            {
                optionals.TryAdd((tag, port.Field), new Nonterminal(1, [port with { Reach = 0 }], [], [], 0, hasWatched: false));
                edges[i] = new Edge(optionals[(tag, port.Field)], nodes);
                Derive(edges[i].Label, new Graph([tag], [], [new Edge(label, [0])]));
            }
        }

        foreach (var (key, optional) in optionals)
        {
            if (key.Tag == tag && !fields.Contains(key.Field))
            {
                edges.Add(new Edge(optional, [node]));
                Derive(optional, new Graph([tag], [], []));
            }
        }
    }

    private void Derive(Nonterminal label, Graph production)
    {
        productions.TryAdd(label, new Growing(agenda));
        productions[label].Add(production);
    }

    private (Nonterminal Label, int[] Order) Learn(Graph part)
    {
        if (!named.TryGetValue(part, out var name))
        {
            name = named[part] = naming.Name(part);
            Derive(name.Label, part.Canonical([.. name.Order, name.Label.Arity]));
        }

        return name;
    }

    /// <summary>A set of graphs, of which each listener hears each once.</summary>
    private sealed class Growing(Queue<Action> agenda)
    {
        private readonly HashSet<Graph> members = [];
        private readonly List<Action<Graph>> listeners = [];

        public void Add(Graph graph)
        {
            if (members.Add(graph))
            {
                listeners.ForEach(listener => agenda.Enqueue(() => listener(graph)));
            }
        }

        public void Listen(Action<Graph> listener)
        {
            listeners.Add(listener);
            foreach (var graph in members)
            {
                agenda.Enqueue(() => listener(graph));
            }
        }
    }
}
