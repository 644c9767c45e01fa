using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// Refutes a conjunction by interval arithmetic alone. It is exact about wrap-around and rounding, and takes no longer over a
/// float division than over an addition, but it finds no model.
/// </summary>
public static class IntervalSolver
{
    /// <summary>Each condition is taken in before the next, so that what comes first narrows what follows.</summary>
    public static bool Refutes(IReadOnlyList<Term> conditions, IPacer pacer)
    {
        var graph = new StepGraph(conditions);
        var valuation = new Valuation(graph, pacer);
        return !valuation.Start([]) || !conditions.All(MayHold);

        bool MayHold(Term condition)
        {
            if (!valuation.Assume(graph[condition], true) || !valuation.Settle(graph.Terms.Length - 1))
            {
                return false;
            }

            valuation.RevisitBranches();
            return valuation.Settle(graph.Terms.Length - 1);
        }
    }
}
