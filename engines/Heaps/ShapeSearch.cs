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
        (1, ShapeDetail.Links, 4),
        (2, ShapeDetail.Contents, 6),
        (2, ShapeDetail.Ends, 6),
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
            var forgotten = new List<Variable>();
            var abstraction = new ShapeAbstraction(length, detail, forgotten);
            ShapeResult Explore() =>
                analysis.Explore(abstraction, new ShapeLimits(context.Facts.Impossible, constants, MostShapes), context.Pacer);

            ShapeResult result;
            while ((result = Explore()) is ShapeResult.Untraceable { Variable: var variable })
            {
                Console.Error.WriteLine($"DEBUG forget {variable.Name} {context.Used.TotalSeconds:0.00}");
                forgotten.Add(variable);
            }

            Console.Error.WriteLine($"DEBUG {length} {detail} {context.Used.TotalSeconds:0.00} {(result is ShapeResult.MayFail f ? $"{f.Site.Kind} {f.Site.Position?.Line}" : result)}");
            if (result is ShapeResult.Closed { Count: var count })
            {
                context.Facts.ReportProof(context.Name, ProofMethod.Shapes, count, neededDepth: 0, abstraction);
                return;
            }

            context.Weight *= 0.75;
        }
    }
}
