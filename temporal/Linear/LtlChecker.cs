using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Termination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// Decides an LTL formula, and the program's other checks with it, by putting safety questions to the engines. A safety formula
/// is mostly one such question. For the rest, k-liveness and the searches for cycles and for bad prefixes share the cores.
/// </summary>
public static class LtlChecker
{
    private static readonly TimeSpan ContinuationLimit = TimeSpan.FromSeconds(1);

    public static Outcome Check(
        Program lowered,
        LtlProperty property,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        try
        {
            return (property.IsSafety ? ByMonitor(lowered, property, options, observer, deadline) : null)
                ?? Race(lowered, property, options, observer, deadline);
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            return new Unknown(Unknown.Timeout, 0);
        }
    }

    /// <summary>Whichever engine seeks the verdict, only the portfolio is sure to have a prover for a side question.</summary>
    private static EngineOptions ForSideQuestions(EngineOptions options) =>
        options with
        {
            Engine = EngineKind.Portfolio,
            OnlySeeksFailures = false,
            Jobs = 1,
        };

    private static Outcome? ByMonitor(
        Program lowered,
        LtlProperty property,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        return new BoundSearch(lowered, property, options, Verify, IsSafe, deadline.ThrowIfCancellationRequested).ByPrefixes();

        Outcome Verify(Program product, EngineOptions engines) => Verifier.Verify(product, engines, observer, deadline);

        bool IsSafe(Program program)
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(deadline);
            limit.CancelAfter(2 * ContinuationLimit);
            return Verifier.Solve(program, ForSideQuestions(options), null, limit.Token) is Safe;
        }
    }

    private static Outcome Race(
        Program lowered,
        LtlProperty property,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        using var coordinator = new Coordinator(lowered, OpenQuestion(lowered, property), options, observer, deadline);
        var rounds = new BoundWorker(property, options with { Jobs = Math.Max(1, options.Jobs - 2) }, coordinator.Conclude);
        var prefixes = new BoundWorker(property, options with { Jobs = 1, OnlySeeksFailures = true }, coordinator.Conclude);
        Engines.Coordination.Assignment[] workers =
        [
            new("fair cycles", 2, new CycleSearch(property)),
            new("k-liveness", 4, rounds),
            new("bad prefixes", 1, prefixes),
        ];
        var outcome = coordinator.Run([.. workers.Where(worker => !options.Excluded.Contains(worker.Name))]);
        return outcome is Unknown { Reason: not Unknown.InternalError } && rounds.Unsupported is { } unsupported
            ? unsupported
            : outcome;
    }

    /// <summary>The workers build their own systems. The coordinator only needs one that it cannot take for proved.</summary>
    private static TransitionSystem OpenQuestion(Program lowered, LtlProperty property)
    {
        var answer = new Input(lowered.Terms.Variable("ltl.holds", 1), InputKind.Indeterminate);
        return SystemBuilder.Build(
            new Program(lowered.Terms, [new([answer], [new Check(property.Site, answer.Variable)], [], [])])
        );
    }

    private sealed class BoundWorker(LtlProperty property, EngineOptions options, Action<Outcome> conclude) : IWorker
    {
        public Unknown? Unsupported { get; private set; }

        public void Run(WorkerContext context)
        {
            var search = new BoundSearch(
                context.Lowered,
                property,
                options,
                (product, engines) => Subsearch.Verify(context, product, engines),
                program => Subsearch.Solve(context, program, ForSideQuestions(options), ContinuationLimit) is Safe,
                context.Checkpoint
            );
            switch (options.OnlySeeksFailures ? search.ByPrefixes() : search.ByRounds())
            {
                case Unknown { Trace: not null } unknown:
                    Unsupported = unknown;
                    break;
                case (Safe or Unsafe) and var verdict:
                    conclude(verdict);
                    break;
                case null when !options.OnlySeeksFailures:
                    context.GiveUp("no bound on the wait was found, and no run that violates the formula");
                    break;
            }
        }
    }
}
