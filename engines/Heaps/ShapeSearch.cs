using Kinduct.Encoder.Shapes;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Heaps;

/// <summary>Looks for an abstraction of the heap that is fine enough for a proof, from the coarsest on.</summary>
internal sealed class ShapeSearch : IWorker
{
    private const int MostShapes = 60_000;

    private static readonly (int Length, ShapeDetail Detail, int Constants)[] Attempts =
    [
        (1, ShapeDetail.Outline, 2),
        (1, ShapeDetail.Links, 2),
        (1, ShapeDetail.Contents, 2),
        (2, ShapeDetail.Ends, 4),
        (4, ShapeDetail.Ends, 12),
        (64, ShapeDetail.Contents, 80),
    ];

    public void Run(WorkerContext context)
    {
        if (ShapeAnalysis.For(context.System) is not { } analysis)
        {
            return;
        }

        foreach (var (length, detail, constants) in Attempts)
        {
            var (forgotten, excluded) = (new List<Variable>(), context.Facts.Impossible);
            var abstraction = new ShapeAbstraction(length, detail, forgotten);
            var limits = new ShapeLimits(excluded, constants, MostShapes);
            ShapeResult result;
            while ((result = analysis.Explore(abstraction, limits, context.Pacer)) is ShapeResult.Untraceable(var variable))
            {
                forgotten.Add(variable);
            }

            if (result is ShapeResult.Closed { Count: var count })
            {
                context.Facts.ReportSearch(context.Name, ProofMethod.Shapes, count, abstraction, excluded);
                return;
            }

            context.Weight *= 0.6;
        }
    }
}
