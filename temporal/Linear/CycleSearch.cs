using Kinduct.Engines.Coordination;
using Kinduct.Engines.Termination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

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
        var repetition = new RepetitionChecks(product, TickingPlaces(product), context.Checkpoint);
        var options = context.Options with { Jobs = 1, OnlySeeksFailures = true };
        if (Subsearch.Solve(context, repetition.Program, options) is not Unsafe { Trace: { Run: { } run, Leaps.Count: 0 } })
        {
            return;
        }

        var (interpreter, inputs) = (new Interpreter(repetition.Program), new RunReader(run));
        var (starts, steps) = (new Dictionary<int, long>(), 0L);
        for (var block = 0; interpreter.Step(inputs) == StepOutcome.Continued; (block, steps) = (interpreter.Block, steps + 1))
        {
            context.Checkpoint();
            if (repetition.HasJustSaved(block, interpreter))
            {
                starts[block] = steps;
            }
        }

        var candidate = new Candidate(context.Lowered, property, product, run, context.Checkpoint, steps);
        context.ReportFailure(candidate.HasEnded ? candidate.AsStandstill() : candidate.AsCycle(starts[interpreter.Block]));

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
