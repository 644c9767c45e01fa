using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Refutes by a recurrent set (Gupta et al., "Proving non-termination"), for runs that repeat no state or take too long to. A
/// random run whose inputs have stopped changing, and that has not ended, suggests the set: all that is true of its latest
/// states. If a solver finds a part of that which those inputs never leave, a replay that gets into it is a run without end.
/// </summary>
internal sealed class RecurrentSets : IWorker
{
    private const int Runs = 2_000;
    private const int WatchedSteps = 200;
    private const int MostWatchedBlocks = 100_000;

    public void Run(WorkerContext context)
    {
        var system = context.System;
        var guards = system.Locations.SelectMany(location => location.Exits).Select(exit => exit.Guard);

        // A solver may take that term to be true when it is not, and so miss that a run ends at a leak.
        if (Traversal.PostOrder(guards).Exists(term => term.Op == Op.Reachable))
        {
            return;
        }

        var locationAt = system.Locations.ToDictionary(location => location.Block);
        var traits = system.Locations.Select(location => new Lazy<Traits>(() => new Traits(system, location))).ToList();
        var (guesser, interpreter, weight) = (new Guesser(system, seed: 3), new Interpreter(system.Program), context.Weight);
        for (var run = 0; run < Runs; run++)
        {
            context.Checkpoint();
            context.Weight = weight / (1 + (run / 50.0));
            guesser.BeginRun();
            interpreter.Reset();
            var inputs = new FrozenInputs(guesser);
            var recorder = new RunRecorder(inputs);
            var (free, settling) = (4L << (run % 9), run % 16 == 15 ? 100_000 : 500);
            var outcome = interpreter.Run(recorder, free);
            inputs.IsFrozen = true;
            if (outcome != StepOutcome.Continued || interpreter.Run(recorder, settling) != StepOutcome.Continued)
            {
                continue;
            }

            var visits = new List<Visit>();
            var (steps, depth) = (0, 0);
            for (; visits.Count < WatchedSteps && steps < MostWatchedBlocks && outcome == StepOutcome.Continued; steps++)
            {
                outcome = interpreter.Step(recorder);
                if (locationAt.TryGetValue(interpreter.Block, out var location))
                {
                    depth += system.Program.Procedures.Sum(procedure =>
                        (procedure.Entry == location.Block ? 1 : 0) - (procedure.Exit == location.Block ? 1 : 0)
                    );
                    visits.Add(new Visit(location, depth, traits[location.Index].Value.Read(interpreter)));
                }
            }

            if (outcome != StepOutcome.Continued || visits.Count == 0)
            {
                continue;
            }

            // From the first visit to the last one's location, all that is passed lies on a cycle.
            visits = visits[visits.FindIndex(visit => visit.Location.Index == visits[^1].Location.Index)..];
            var guesses = visits
                .GroupBy(visit => visit.Location.Index, visit => visit.State)
                .ToDictionary(states => states.Key, states => traits[states.Key].Value.CommonTo([.. states]));
            if (
                visits.Count > 1
                && ClosedSet.Within(context, guesses, inputs) is { } set
                && Culprit(context.Lowered, visits) is { } culprit
                && Confirm(context, culprit, set[culprit.Index], recorder.ToRun(), free + settling + steps, inputs) is { } trace
            )
            {
                context.ReportFailure(trace);
                return;
            }
        }
    }

    /// <summary>The recursion, if the calls pile up, and otherwise the outermost loop.</summary>
    private static Location? Culprit(Program lowered, List<Visit> visits)
    {
        var (loops, places) = (ControlFlow.LocalLoops(lowered), RankingChecks.Places(lowered).ToList());
        var isRecursion = visits[^1].Depth > visits[0].Depth;
        return visits
            .Where(visit => places.Contains(visit.Location.Block))
            .OrderBy(visit =>
                (loops.IsHead(visit.Location.Block) == isRecursion, visit.Depth, places.IndexOf(visit.Location.Block))
            )
            .FirstOrDefault()
            ?.Location;
    }

    /// <summary>Runs the lowered program into the set, and once round with the frozen inputs.</summary>
    private static Trace? Confirm(
        WorkerContext context,
        Location location,
        List<Term> set,
        Run run,
        long most,
        FrozenInputs frozen
    )
    {
        var (interpreter, reader, members) = (new Interpreter(context.Lowered), new RunReader(run), new Observations(set));
        var (stem, cycle) = (0L, 1L);
        var source = new Switch(reader);
        var recorder = new RunRecorder(source);
        for (; !IsInSet(); stem++)
        {
            if (stem > most || interpreter.Step(recorder) != StepOutcome.Continued)
            {
                return null;
            }
        }

        source.Current = frozen;
        for (; interpreter.Step(recorder) == StepOutcome.Continued && cycle < MostWatchedBlocks; cycle++)
        {
            if (IsInSet())
            {
                var site = RankingChecks.SiteAt(context.Lowered, location.Block);
                var trace = Lasso.Show(
                    context.Lowered,
                    site,
                    new RunReader(recorder.ToRun()),
                    stem,
                    stem + cycle,
                    context.Checkpoint
                );
                return trace with { Cycle = trace.Cycle! with { Set = new RecurrentSet(set, context.Lowered.Names) } };
            }
        }

        return null;

        bool IsInSet() =>
            interpreter.Block == location.Block && members.Evaluate(members.Read(interpreter)).All(value => value.IsOne);
    }

    private sealed record Visit(Location Location, int Depth, BigInteger[] State);

    private sealed class Switch(IInputSource first) : IInputSource
    {
        public IInputSource Current { get; set; } = first;

        public UInt128 NextScalar(Input input) => Current.NextScalar(input);

        public InputArray NextArray(Input input) => Current.NextArray(input);
    }
}
