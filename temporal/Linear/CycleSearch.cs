using Kinduct.Engines.Coordination;
using Kinduct.Engines.Termination;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// Liveness to safety, for counterexamples. In a product where every cycle of states ends a round, a run that comes back to a
/// state violates the formula. The tester's bits are in that state, so the cycle is exact for past operators too, and the
/// unrolling grows by one step at a time with no loop constraint for each bound.
/// </summary>
internal sealed class CycleSearch(LtlProperty property) : IWorker
{
    public void Run(WorkerContext context)
    {
        var runs = CheckSelection.Keep(context.Lowered, _ => false, assumeOthers: true);
        var product = Product.Of(runs, property, Watcher.OfCycles(property, runs), patience: null);
        var checks = new RepetitionChecks(product, TickingPlaces(product), context.Checkpoint);
        if (Repetition.Find(context, checks) is not { } found)
        {
            return;
        }

        var candidate = new Candidate(context.Lowered, property, product, found.Run, context.Checkpoint, found.End);
        context.ReportFailure(candidate.HasEnded ? candidate.AsStandstill() : candidate.AsCycle(found.Start));

        // A loop with no tick and no call in it ends no round.
        IEnumerable<int> TickingPlaces(Program program)
        {
            var loops = Ir.Analysis.ControlFlow.LocalLoops(program);
            var calls = program.Procedures.SelectMany(procedure => procedure.Calls).Select(call => call.Call).ToHashSet();
            bool MayTick(int block) => block >= runs.Blocks.Count || runs.Blocks[block].Ticks() || calls.Contains(block);
            return RankingChecks
                .Places(program)
                .Where(place => !loops.IsHead(place) || loops.Members(place).ToArray().Any(MayTick));
        }
    }
}
