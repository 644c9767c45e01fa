using Kinduct.Engines.Coordination;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Proves loops over arrays of any size by way of one arbitrary cell. An invariant reads the arrays at an index about which nothing
/// is known, so it holds at every index, and a step may assume it wherever it reads. No query has a quantifier, and all are
/// bit-precise. Where the invariants do not rule out a failure, that means nothing.
/// </summary>
internal sealed class ArrayCells : IWorker
{
    private const int MostLocations = 200;
    private const long FirstBudget = 5_000;
    private const long LastBudget = 500_000;

    public void Run(WorkerContext context)
    {
        var locations = context.System.Locations;
        if (locations.Count > MostLocations || !locations.Any(location => location.Variables.Any(variable => variable.Sort.IsArray)))
        {
            return;
        }

        for (var budget = FirstBudget; budget <= LastBudget && CutSystem.Of(context.System, context.Checkpoint) is { } system; budget *= 10)
        {
            var prover = new CellProver(system, context.NewSolver, budget);
            if (prover.Prove(context.Name) is { } proof)
            {
                context.Facts.ReportDerivedProof(proof);
                return;
            }

            if (!prover.WasCutShort)
            {
                return;
            }

            context.Weight /= 2;
        }
    }
}
