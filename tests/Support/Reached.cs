using Kinduct.Engines;
using Kinduct.Engines.Sites;
using Kinduct.Reports;
using Kinduct.Reports.Sites;

namespace Kinduct.Tests;

internal static class Reached
{
    /// <summary>The report with its reach and its warnings, from a search that the machine's speed does not cut short.</summary>
    public static Report WithReach(this Report report, TimeSpan? budget = null)
    {
        var options = new EngineOptions { Jobs = 2 };
        var found = EmptyProofs.Find(report.Program!, report.Sites, options, budget ?? TimeSpan.FromMinutes(1), default);
        report = report with { Reach = found };
        return report with { Warnings = [.. ReachWarnings.Of(report)] };
    }
}
