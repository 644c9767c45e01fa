using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Decides a program that must end. Provers and refuters share the cores, and most of them put safety questions to the engines.
/// A proof covers the program's other checks too, and a run without end counts only if it fails none of them.
/// </summary>
internal static class TerminationSearch
{
    public static Outcome Run(Program program, EngineOptions options, IProgressObserver? observer, CancellationToken deadline)
    {
        program = program with { MustEnd = false };
        var system = Cycles(program);
        if (system.Locations.All(location => location.Failures.Count == 0))
        {
            return WithoutCycles(program, options, observer, deadline);
        }

        using var coordinator = new Coordinator(program, system, options, observer, deadline);
        var others = new OtherChecks(coordinator.Conclude);
        var unrolls = options.Engine is EngineKind.Portfolio or EngineKind.Kind or EngineKind.Bmc;
        List<Coordination.Assignment> helpers =
        [
            new("recurrent sets", 1, new RecurrentSets()),
            new("repeated states", 1, new RepeatedStates()),
            new("other rankings", 1, new RankingSearch(triesAlternatives: true, jobs: 1, coordinator.Conclude), Delay: 100),
            new("bounded runs", unrolls ? 1 : 0, new BoundedRuns(coordinator.Conclude)),
            new(
                "other checks",
                program.Sites.Select(site => site.Kind == CheckKind.Unsupported ? 0.5 : 3).Append(0).Max(),
                others
            ),
        ];
        helpers.RemoveAll(helper => helper.Weight == 0);
        var rankings = new RankingSearch(
            triesAlternatives: false,
            Math.Max(1, options.Jobs - helpers.Count),
            coordinator.Conclude
        );
        var outcome = coordinator.Run([
            .. helpers.Prepend(new("ranking functions", 6, rankings)).Where(worker => !options.Excluded.Contains(worker.Name)),
        ]);
        return outcome is Unknown && others.Unsupported is { } unsupported ? unsupported : outcome;
    }

    /// <summary>
    /// The runs that fail no check, with all their loops: counting the visits keeps slicing from removing one, and none is
    /// unwound.
    /// </summary>
    private static TransitionSystem Cycles(Program program)
    {
        var counted = RankingChecks.Apply(CheckSelection.Keep(program, _ => false, assumeOthers: true), []);
        return SystemBuilder.Build(Optimizer.Simplify(Slicing.Apply(counted)));
    }

    private static Outcome WithoutCycles(
        Program program,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    ) =>
        Verifier.Verify(RankingChecks.Apply(program, []), options, observer, deadline) switch
        {
            Safe safe => safe with { Rankings = [] },
            var outcome => outcome,
        };

    /// <summary>The forward condition: an unrolling that comes to its end has seen every run end.</summary>
    private sealed class BoundedRuns(Action<Outcome> conclude) : IWorker
    {
        public void Run(WorkerContext context)
        {
            var options = context.Options with { Engine = EngineKind.Bmc, Jobs = 1 };
            if (Subsearch.Solve(context, RankingChecks.Apply(context.Lowered, []), options) is Safe safe)
            {
                conclude(safe with { Rankings = [] });
            }
        }
    }

    /// <summary>Looks for a failure of the program's own checks, which may be there whether or not its runs end.</summary>
    private sealed class OtherChecks(Action<Outcome> conclude) : IWorker
    {
        public Unknown? Unsupported { get; private set; }

        public void Run(WorkerContext context)
        {
            switch (Subsearch.Verify(context, context.Lowered, context.Options with { Jobs = 1 }))
            {
                case Unsafe failure:
                    conclude(failure);
                    break;
                case Unknown { Trace: not null } unknown:
                    Unsupported = unknown;
                    break;
            }
        }
    }
}
