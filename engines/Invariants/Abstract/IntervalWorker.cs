using Kinduct.Engines.Coordination;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>
/// Shares what abstract interpretation finds. Its transfer functions are exact about wrap-around and rounding, so that is proved.
/// </summary>
internal sealed class IntervalWorker : IWorker
{
    public void Run(WorkerContext context)
    {
        var result = AbstractInterpreter.Analyze(context.System, context.Pacer);
        context.Facts.AddCellFacts(Invariant.All(result.CellFacts));
        context.Facts.AddInvariants(Invariant.All(result.Facts));
        context.Facts.AddImpossible(
            context.Name,
            result.Impossible.SelectMany(
                (failures, location) =>
                    Enumerable.Range(0, failures.Count).Where(failure => failures[failure]).Select(failure => (location, failure))
            )
        );
    }
}
