using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Tests.Engines;

internal static class LoneWorker
{
    /// <summary>Runs one worker on the program as it is, so that no pass or other worker can answer for it.</summary>
    public static Outcome Verify(Program program, IWorker worker)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var system = SystemBuilder.Build(program, BlockSize.Large);
        using var coordinator = new Coordinator(program, system, new EngineOptions(), null, deadline.Token);
        var outcome = coordinator.Run([new("worker", 1, worker)]);
        var unknown = outcome as Unknown;
        var details = string.Join('\n', unknown?.Details ?? []);
        Assert.That(unknown?.Reason, Is.Not.AnyOf(Unknown.InternalError, Unknown.Timeout), details);
        return outcome;
    }
}
