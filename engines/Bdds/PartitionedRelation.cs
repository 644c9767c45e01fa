namespace Kinduct.Engines.Bdds;

/// <summary>
/// A transition relation as a conjunction that is never built (Burch, Clarke and Long). An image takes in one cluster at a
/// time, and quantifies each variable as soon as no later cluster reads it.
/// </summary>
internal sealed class PartitionedRelation
{
    private const int ClusterSize = 1000;

    private readonly List<Bdd> clusters = [];
    private readonly Func<Bdd, Bdd>[] forward;
    private readonly Func<Bdd, Bdd>[] backward;
    private readonly Func<Bdd, Bdd> toNext;
    private readonly Func<Bdd, Bdd> toCurrent;

    public PartitionedRelation(Diagrams diagrams, IReadOnlyList<StateBit> bits, IReadOnlyList<int> inputs, IEnumerable<Bdd> parts)
    {
        foreach (var part in parts)
        {
            if (clusters is [.., var last] && IsSmall(last) && IsSmall(part) && (last & part) is var both && IsSmall(both))
            {
                clusters[^1] = both;
            }
            else
            {
                clusters.Add(part);
            }
        }

        var lastReader = new int[diagrams.VariableCount];
        foreach (var (index, cluster) in clusters.Index())
        {
            foreach (var variable in diagrams.Support(cluster))
            {
                lastReader[variable] = index + 1;
            }
        }

        forward = Schedule(bits.Select(bit => bit.Current));
        backward = Schedule(bits.Select(bit => bit.Next));
        toNext = diagrams.Renaming(bits.Select(bit => (bit.Current, bit.Next)));
        toCurrent = diagrams.Renaming(bits.Select(bit => (bit.Next, bit.Current)));

        bool IsSmall(Bdd function) => diagrams.Size(function) <= ClusterSize;

        Func<Bdd, Bdd>[] Schedule(IEnumerable<int> state)
        {
            var after = state.Concat(inputs).ToLookup(variable => lastReader[variable]);
            return [.. Enumerable.Range(0, clusters.Count + 1).Select(count => diagrams.Quantifier(after[count]))];
        }
    }

    public Bdd Successors(Bdd states) => toCurrent(Product(states, forward));

    public Bdd Predecessors(Bdd states) => Product(toNext(states), backward);

    /// <summary>The states among <paramref name="sources"/>, each with the inputs that take it to the one target.</summary>
    public Bdd StepsInto(Bdd target, Bdd sources) => clusters.Aggregate(toNext(target) & sources, (steps, next) => steps & next);

    private Bdd Product(Bdd states, Func<Bdd, Bdd>[] schedule)
    {
        var product = schedule[0](states);
        for (var i = 0; i < clusters.Count && !product.IsFalse; i++)
        {
            product = schedule[i + 1](product & clusters[i]);
        }

        return product;
    }
}

/// <summary>The two neighbouring variables of one bit of the state.</summary>
internal readonly record struct StateBit(int Current, int Next);
