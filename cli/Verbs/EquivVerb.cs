using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Sources;
using Kinduct.Cli.Supervision;
using Kinduct.Engines.Equivalence;
using Kinduct.Frontend;
using Kinduct.Frontend.Comparing;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Cli;

internal sealed class EquivOptions : SearchOptions
{
    [Option(
        "outputs",
        MetaValue = "A,B",
        HelpText = "The variables or members to compare. Default: the exported globals that a side writes, except a "
            + "generated model's internal state."
    )]
    public string? Outputs { get; set; }

    [Option("right-function", MetaValue = "F", HelpText = "What RIGHT calls the function of --function or --step.")]
    public string? RightFunction { get; set; }

    [Option("right-init", MetaValue = "F", HelpText = "What RIGHT calls the function of --init.")]
    public string? RightInit { get; set; }
}

internal static class EquivVerb
{
    private static readonly TimeSpan Shortening = TimeSpan.FromMilliseconds(500);

    public static Answer Run(EquivOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        using var deadline = new CancellationTokenSource(channel.TimeLeft);
        var engines = options.ForEngines(channel);
        var start = Stopwatch.GetTimestamp();
        var (comparison, subject) = Load(options, clangFlags);
        channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
        var product = comparison.Pair.Product;
        channel.OnAssumptions(product.Assumptions);
        var outcome = new PairVerifier(comparison.Pair, engines, channel, options.Limits().Time).Verify(deadline.Token);
        channel.OnConclusion();
        if (outcome is Unsafe failure)
        {
            outcome = failure with { Trace = Shortener.Shorten(product, failure.Trace, Shortening) };
        }

        var answer = Answer.Of(new Report(outcome, product, subject, CheckKinds.Name), options);
        var extent = comparison.Pair.Repeats ? "after every step" : "after one call";
        return answer with { Text = $"Compared {extent}: {string.Join(", ", comparison.Outputs)}.\n{answer.Text}" };
    }

    public static (Comparison Comparison, Subject Subject) Load(EquivOptions options, IReadOnlyList<string> clangFlags)
    {
        Validate(options);
        var (left, right) = (Side(options.Files.First()), Side(options.Files.Last()));
        if (
            left.Checks.Contains(CheckKind.Termination)
            || left.Checks.Contains(CheckKind.Leak)
            || left.Checks.Contains(CheckKind.Cleanup)
        )
        {
            throw new UsageException("equiv cannot check termination, leak or cleanup; verify each side by itself");
        }

        // The inputs are the same, so the left's assumptions bind both.
        right = right with
        {
            Entry = options.RightFunction ?? right.Entry,
            Steps = right.Steps is { } steps
                ? steps with
                {
                    Step = options.RightFunction ?? steps.Step,
                    Init = options.RightInit ?? steps.Init,
                    Assumptions = [],
                }
                : null,
        };
        var outputs = options.Outputs?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var subject = new Subject([.. left.Files.Union(right.Files)])
        {
            ClangFlags = [.. left.ClangFlags.Union(right.ClangFlags)],
            HeaderFolder = CFrontend.HeaderFolder,
            Checks = [CheckKind.Equivalence, .. left.Checks],
        };
        return (Comparison.Load(left, right, outputs), subject);

        FrontendOptions Side(string path)
        {
            var side = FrontendSettings.For(options, SourceSet.Of([path], options), clangFlags);
            return options.Check is null ? side with { Checks = [] } : side;
        }
    }

    private static void Validate(EquivOptions options)
    {
        var mistake = options switch
        {
            _ when options.Files.Count() != 2 => "equiv needs two files or folders, LEFT and RIGHT",
            { Function: null, Step: null } => "equiv needs --function F, to compare one call, or --step F, to compare every step",
            { RightInit: not null, Init: null } => "--right-init needs --init",
            { Property: not null } => "equiv takes no --property; add checks with --check",
            { Harness: not null } => "equiv cannot write a --harness; --json has the inputs",
            { Witness: not null } => "equiv cannot write a --witness, which describes one program",
            { Certificate: not null } =>
                "equiv cannot write a --certificate: 'kinduct check' cannot re-check the merging of state",
            _ => null,
        };
        if (mistake is not null)
        {
            throw new UsageException(mistake);
        }
    }
}
