using System.Diagnostics;
using Kinduct.Cli.Supervision;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Cli;

internal sealed class VerifyOptions : SearchOptions;

internal static class VerifyVerb
{
    private static readonly TimeSpan QuickShortening = TimeSpan.FromMilliseconds(15),
        ThoroughShortening = TimeSpan.FromSeconds(1);

    public static Answer Run(VerifyOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        using var deadline = new CancellationTokenSource(channel.TimeLeft);
        var engines = options.ForEngines(channel);
        var start = Stopwatch.GetTimestamp();
        var problem = Problem.Load(options, clangFlags);
        channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
        var outcome = problem.Verify(engines, channel, deadline.Token);
        var warnings = problem.FormulaWarnings(outcome, engines, channel.TimeLeft);
        channel.OnConclusion();
        if (outcome is Unsafe failure)
        {
            var budget = (options.Harness ?? options.Html) is null ? QuickShortening : ThoroughShortening;
            outcome = failure with { Trace = Shortener.Shorten(problem.Program, failure.Trace, budget) };
        }

        var subject = problem.Subject ?? new Subject([.. options.Files]);
        return Answer.Of(new Report(outcome, problem.Program, subject, problem.NameOf) { Warnings = warnings }, options);
    }
}
