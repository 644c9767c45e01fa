namespace Kinduct.Frontend.Memory;

/// <summary>Where one value may point.</summary>
internal sealed class Node
{
    private static readonly Dictionary<Site, Offsets> Nowhere = [];

    private Dictionary<Site, Offsets>? targets;
    private Dictionary<Site, int>? changes;

    public IReadOnlyDictionary<Site, Offsets> Targets => targets ?? Nowhere;

    public List<Action<Site, Offsets>>? Watchers { get; set; }

    /// <summary>Returns whether that is news. Offsets that keep growing lose their bounds, so that loops converge.</summary>
    public bool Add(Site site, Offsets offsets)
    {
        const int ChangesBeforeWidening = 6;
        if ((targets ??= []).TryAdd(site, offsets))
        {
            return true;
        }

        var before = targets[site];
        var joined = before.Join(offsets);
        if (joined == before)
        {
            return false;
        }

        changes ??= [];
        changes[site] = changes.GetValueOrDefault(site) + 1;
        targets[site] = changes[site] > ChangesBeforeWidening ? joined.Widen(before) : joined;
        return true;
    }
}

/// <summary>
/// Solves inclusion constraints between nodes (Andersen), keeping apart the parts of an object that do not overlap.
/// </summary>
internal sealed class FlowGraph
{
    private readonly Queue<(Node Node, Site Site)> pending = [];
    private readonly Queue<(Node Node, Site Site, Action<Site, Offsets> Watcher)> late = [];
    private readonly Dictionary<Site, Parts> written = [];
    private readonly Dictionary<Site, Parts> read = [];

    /// <summary>What is stored in each site.</summary>
    public IEnumerable<(Site Holder, Offsets Place, long Bytes, Node Contents)> Contents =>
        written.SelectMany(site => site.Value.Select(part => (site.Key, part.Key.Offsets, part.Key.Bytes, part.Value)));

    /// <summary>Returns whether that is news.</summary>
    public bool Add(Node node, Site site, Offsets offsets)
    {
        var isNews = node.Add(site, offsets);
        if (isNews)
        {
            pending.Enqueue((node, site));
        }

        return isNews;
    }

    /// <summary>Calls back for each target that the node has or gets, at least once with its final offsets.</summary>
    public void Watch(Node node, Action<Site, Offsets> watcher)
    {
        (node.Watchers ??= []).Add(watcher);
        foreach (var site in node.Targets.Keys)
        {
            late.Enqueue((node, site, watcher));
        }
    }

    public void Flow(Node from, Node to, Offsets shift = default) =>
        Watch(from, (site, offsets) => Add(to, site, offsets.Plus(shift)));

    public void Load(Node address, Offsets shift, long bytes, Node result) =>
        Connect(address, shift, bytes, read, written, part => Flow(part, result), (part, other) => Flow(other, part));

    public void Store(Node address, Offsets shift, long bytes, Node value)
    {
        var isConnected = false;
        Watch(value, (_, _) =>
        {
            // Most stored values are plain numbers, which never get a target and so cost nothing.
            if (!isConnected)
            {
                isConnected = true;
                Connect(address, shift, bytes, written, read, part => Flow(value, part), (part, other) => Flow(part, other));
            }
        });
    }

    public void Solve()
    {
        while (pending.Count + late.Count > 0)
        {
            if (late.TryDequeue(out var missed))
            {
                missed.Watcher(missed.Site, missed.Node.Targets[missed.Site]);
                continue;
            }

            var (node, site) = pending.Dequeue();
            for (int i = 0, count = node.Watchers?.Count ?? 0; i < count; i++)
            {
                node.Watchers![i](site, node.Targets[site]);
            }
        }
    }

    private static Parts PartsOf(Dictionary<Site, Parts> table, Site site) =>
        table.TryGetValue(site, out var parts) ? parts : table[site] = [];

    private void Connect(
        Node address,
        Offsets shift,
        long bytes,
        Dictionary<Site, Parts> own,
        Dictionary<Site, Parts> opposite,
        Action<Node> use,
        Action<Node, Node> link
    )
    {
        var used = new HashSet<Node>();
        Watch(address, (site, offsets) =>
        {
            if (!site.HoldsData || offsets.Plus(shift).Fitting(bytes, site.Size) is not { } place)
            {
                return;
            }

            if (!PartsOf(own, site).TryGetValue((place, bytes), out var part))
            {
                own[site][(place, bytes)] = part = new Node();
                foreach (
                    var (_, other) in PartsOf(opposite, site)
                        .Where(other => place.Overlaps(bytes, other.Key.Offsets, other.Key.Bytes))
                )
                {
                    link(part, other);
                }
            }

            if (used.Add(part))
            {
                use(part);
            }
        });
    }

    private sealed class Parts : Dictionary<(Offsets Offsets, long Bytes), Node>;
}
