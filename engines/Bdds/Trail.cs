namespace Kinduct.Engines.Bdds;

/// <summary>
/// Paths from the initial state, as a list of sets in which each state has a predecessor in the set before. It grows by
/// breadth-first search and picks its states only at the end, backwards, so no early choice makes a later stretch longer.
/// </summary>
internal sealed class Trail(SymbolicSystem system)
{
    private readonly List<Bdd> sets = [system.Initial];

    public int Steps => sets.Count - 1;

    /// <summary>Where the paths end. It may be narrowed to a subset that is not empty.</summary>
    public Bdd End
    {
        get => sets[^1];
        set => sets[^1] = value;
    }

    /// <summary>All that the last search reached. Where that failed, it is all that there is to reach.</summary>
    public Bdd Reached { get; private set; }

    /// <summary>Hears that the target is not within so many steps of a search's start.</summary>
    public Action<int>? OnDepth { get; init; }

    /// <summary>Stays, or goes on as <see cref="TryAdvance"/> does.</summary>
    public bool TryReach(Bdd target, Bdd through)
    {
        if ((End & target) is { IsFalse: false } here)
        {
            End = here;
            return true;
        }

        return TryAdvance(target, through);
    }

    /// <summary>
    /// Takes the fewest steps to the target, at least one, with all states on the way in <paramref name="through"/>.
    /// </summary>
    public bool TryAdvance(Bdd target, Bdd through)
    {
        var rings = Search(target, through);
        if (rings is not [.., var last] || (last & target) is not { IsFalse: false } arrived)
        {
            return false;
        }

        sets.AddRange(rings);
        End = arrived;
        return true;
    }

    /// <summary>
    /// Goes on to a state and round a cycle back to it, and gives the number of steps before the cycle. The end must be among
    /// the anchors, and each anchor must lead to one through the given states. An anchor that is on no cycle is left for the
    /// farthest that it reaches, which cannot lead back, so this ends.
    /// </summary>
    public int CloseCycle(Bdd anchors, Bdd through)
    {
        while (true)
        {
            var (start, anchor) = (Steps, End = system.StateOf(system.Diagrams.Pick(End)));
            var rings = Search(anchor, through);
            var isClosed = !(Reached & anchor).IsFalse;
            var last = isClosed ? rings.Count - 1 : rings.FindLastIndex(ring => !(ring & anchors).IsFalse);
            sets.AddRange(last >= 0 ? rings[..(last + 1)] : throw new InvalidOperationException("a run without end has ended"));
            End &= isClosed ? anchor : anchors;
            if (isClosed)
            {
                return start;
            }
        }
    }

    /// <summary>
    /// One path, as an assignment to the state and the inputs for each set. The last meets <paramref name="finish"/>.
    /// </summary>
    public bool[][] Pick(Bdd finish)
    {
        var path = new bool[sets.Count][];
        path[^1] = system.Diagrams.Pick(End & finish);
        for (var step = Steps - 1; step >= 0; step--)
        {
            path[step] = system.Diagrams.Pick(system.Relation.StepsInto(system.StateOf(path[step + 1]), sets[step]));
        }

        return path;
    }

    /// <summary>
    /// The states that are first reached after each number of steps. Successors of those reached earlier are nothing new, so the
    /// frontier may take in any of them that make its diagram smaller.
    /// </summary>
    private List<Bdd> Search(Bdd target, Bdd through)
    {
        var (rings, frontier, allowed, depth) = (new List<Bdd>(), End, through | target, 0);
        Reached = system.Diagrams.False;
        while (((system.Relation.Successors(frontier) & allowed) - Reached) is { IsFalse: false } ring)
        {
            // Without a target there will be no path to pick, and the rings would only take up nodes.
            rings.AddRange(target.IsFalse ? [] : [ring]);
            frontier = system.Diagrams.Simplify(ring, Reached);
            Reached |= ring;
            if (!(ring & target).IsFalse)
            {
                break;
            }

            OnDepth?.Invoke(++depth);
        }

        return rings;
    }
}
