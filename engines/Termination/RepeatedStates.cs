using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Termination;

/// <summary>Has the engines that find failures look for a run that comes back to a state, and so can do that for ever.</summary>
internal sealed class RepeatedStates : IWorker
{
    public void Run(WorkerContext context)
    {
        var live = context.System.Locations.Select(location => location.Block).ToHashSet();
        var checks = new RepetitionChecks(
            CheckSelection.Keep(context.Lowered, _ => false, assumeOthers: true),
            RankingChecks.Places(context.Lowered).Where(live.Contains),
            context.Checkpoint
        );
        if (Repetition.Find(context, checks) is not { } found)
        {
            return;
        }

        var site = RankingChecks.SiteAt(context.Lowered, found.Block);
        context.ReportFailure(
            Lasso.Show(context.Lowered, site, new RunReader(found.Run), found.Start, found.End, context.Checkpoint)
        );
    }
}
