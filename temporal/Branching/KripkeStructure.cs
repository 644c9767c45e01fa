using Kinduct.Engines.Bdds;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// The time points of a system's runs. A transition goes from one to the next over any number of silent states. Only states
/// with an infinite path are kept, as the others belong to no run. A state after which a run can stay silent for ever also
/// leads to a stopped copy of itself, which has the same atoms and leads only to itself; a loop on the state would not do, as a
/// run could then stay for a while and go on. So every state has a successor.
/// </summary>
internal sealed class KripkeStructure
{
    private readonly SymbolicSystem system;
    private readonly Bdd isStopped;
    private readonly Func<Bdd, Bdd> forgetStopped;
    private readonly Bdd mayStop;

    /// <param name="system">Its runs never end unless they are cut off.</param>
    /// <param name="reached">Its reachable states.</param>
    /// <param name="ticks">Its states that are time points.</param>
    /// <param name="stoppedVariable">A variable that the system does not use.</param>
    public KripkeStructure(SymbolicSystem system, Bdd reached, Bdd ticks, int stoppedVariable)
    {
        this.system = system;
        (isStopped, forgetStopped) = (Diagrams.Variable(stoppedVariable), Diagrams.Quantifier([stoppedVariable]));
        var live = Forever(reached);
        (Points, Silent) = (live & ticks, live - ticks);
        SilentForever = Forever(Silent);
        mayStop = Points & system.Relation.Predecessors(SilentForever);
        All = Diagrams.Ite(isStopped, mayStop, Points);
    }

    public Diagrams Diagrams => system.Diagrams;

    /// <summary>The states of the structure, stopped copies included.</summary>
    public Bdd All { get; }

    /// <summary>The system's states that are time points of a run.</summary>
    public Bdd Points { get; }

    /// <summary>The system's other states on runs.</summary>
    public Bdd Silent { get; }

    /// <summary>The silent states from which a run can go on without another time point.</summary>
    public Bdd SilentForever { get; }

    /// <summary>The system's states that are in the set.</summary>
    public Bdd Going(Bdd states) => forgetStopped(states - isStopped);

    /// <summary>The system's states whose stopped copies are in the set.</summary>
    public Bdd Stopped(Bdd states) => forgetStopped(states & isStopped);

    public Bdd Predecessors(Bdd states)
    {
        var (found, seen) = (Diagrams.False, Going(states));
        for (var frontier = seen; !frontier.IsFalse;)
        {
            var before = system.Relation.Predecessors(frontier);
            var fresh = (before & Silent) - seen;
            (found, frontier, seen) = (found | (before & Points), Diagrams.Simplify(fresh, seen), seen | fresh);
        }

        return (found - isStopped) | (Stopped(states) & mayStop);
    }

    /// <summary>The states from which some infinite path stays in the set.</summary>
    private Bdd Forever(Bdd states)
    {
        while ((states & system.Relation.Predecessors(states)) is var kept && kept != states)
        {
            states = kept;
        }

        return states;
    }
}
