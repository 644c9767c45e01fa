using System.Diagnostics;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Termination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Engines;

public static class Verifier
{
    /// <summary>A run that reaches an unsupported construct rules out a proof, but another run may still fail a check.</summary>
    public static Outcome Verify(Program program, EngineOptions options, IProgressObserver? observer, CancellationToken deadline)
    {
        if (program.MustEnd)
        {
            return TerminationSearch.Run(program, options, observer, deadline);
        }

        var outcome = Solve(program, options, observer, deadline);
        if (outcome is not Unsafe { Trace: { Site.Kind: CheckKind.Unsupported } trace })
        {
            return outcome;
        }

        return Solve(CheckSelection.Keep(program, site => site.Kind != CheckKind.Unsupported), options, observer, deadline)
                as Unsafe
            ?? (Outcome)new Unknown($"unsupported: {trace.Site.Message} at {trace.Site.Position}", 0) { Trace = trace };
    }

    internal static Outcome Solve(Program program, EngineOptions options, IProgressObserver? observer, CancellationToken deadline)
    {
        var start = Stopwatch.GetTimestamp();
        var optimized = Optimizer.Optimize(program);
        observer?.OnStage("optimization", Stopwatch.GetElapsedTime(start));
        start = Stopwatch.GetTimestamp();
        var system = SystemBuilder.Build(optimized, options.Blocks);
        observer?.OnStage("transition system", Stopwatch.GetElapsedTime(start));
        using var coordinator = new Coordinator(program, system, options, observer, deadline);
        return coordinator.Run([
            .. Portfolio.For(system, options).Where(assignment => !options.Excluded.Contains(assignment.Name)),
        ]);
    }
}
