using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Systems;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>
/// One location's step on abstract states. A run ends at its first failure, so an exit may assume that no failure's condition
/// holds, and a failure that no earlier one's does.
/// </summary>
internal sealed class AbstractStep
{
    /// <summary>Beyond this many evaluations for its failures, a step looks only at their own conditions.</summary>
    private const long MostFailureWork = 2_000_000;
    private const int MostThoroughExits = 16;

    private readonly Location location;
    private readonly StepGraph graph;
    private readonly Valuation valuation;

    public AbstractStep(Location location, IPacer pacer)
    {
        (this.location, graph) = (location, new StepGraph(location));
        valuation = new Valuation(graph, pacer);
    }

    private int Last => graph.Terms.Length - 1;

    /// <summary>For each exit the state at its target, or null where it cannot be taken.</summary>
    public AbstractValue[]?[] Successors(AbstractValue[] state)
    {
        var successors = new AbstractValue[]?[location.Exits.Count];
        if (
            successors.Length == 0
            || !valuation.Start(state)
            || !location.Failures.All(failure => valuation.Assume(graph[failure.Condition], false))
        )
        {
            return successors;
        }

        if (successors.Length > MostThoroughExits)
        {
            valuation.RevisitBranches();
        }

        if (successors.Length == 1 || valuation.Settle(Last))
        {
            for (var i = 0; i < successors.Length; i++)
            {
                successors[i] = Take(location.Exits[i]);
            }
        }

        return successors;
    }

    /// <summary>For each failure, whether it was shown that it is never the first.</summary>
    public bool[] ImpossibleFailures(AbstractValue[]? state)
    {
        var impossible = new bool[location.Failures.Count];
        Array.Fill(impossible, true);
        if (impossible.Length == 0 || state is null || !valuation.Start(state))
        {
            return impossible;
        }

        valuation.RevisitBranches();
        var (goesOn, limit) = (valuation.Settle(Last), valuation.Work + MostFailureWork);
        for (var i = 0; goesOn && i < impossible.Length; i++)
        {
            var (condition, isFrugal) = (graph[location.Failures[i].Condition], valuation.Work > limit);
            impossible[i] = isFrugal ? !valuation[condition].Contains(1) : !MayHold(condition);
            goesOn = isFrugal || (valuation.Assume(condition, false) && valuation.Settle(Last));
        }

        return impossible;
    }

    private AbstractValue[]? Take(Exit exit)
    {
        var (mark, guard, nodes) = (valuation.Mark, graph[exit.Guard], exit.Values.Select(value => graph[value]).ToArray());
        if (location.Exits.Count <= MostThoroughExits)
        {
            valuation.RevisitBranches();
        }

        var state =
            valuation.Assume(guard, true) && valuation.Settle(location.Exits.Count == 1 ? Last : nodes.Append(guard).Max())
                ? Array.ConvertAll(nodes, node => valuation[node])
                : null;
        valuation.Undo(mark);
        return state;
    }

    private bool MayHold(int condition)
    {
        var mark = valuation.Mark;
        var mayHold = valuation.Assume(condition, true) && valuation.Settle(condition);
        if (mayHold)
        {
            valuation.RevisitBranches();
            mayHold = valuation.Settle(condition);
        }

        valuation.Undo(mark);
        return mayHold;
    }
}
