using System.Diagnostics;
using Kinduct.Cli.Supervision;
using Kinduct.Ir.Evidence;
using Kinduct.Networks;
using Kinduct.Networks.Formats;
using Kinduct.Networks.Output;
using Kinduct.Networks.Search;
using Kinduct.Reports;

namespace Kinduct.Cli;

internal static class NetVerb
{
    /// <summary>The search stops this early, so that its own account of a timeout arrives before the supervisor's.</summary>
    private const double ShareOfTime = 0.98;

    public static Answer Run(NetOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        using var deadline = new CancellationTokenSource(channel.TimeLeft * ShareOfTime);
        if (clangFlags.Count > 0)
        {
            throw new UsageException("net compiles nothing, so it takes no flags after --");
        }

        options.Validate();
        var (files, format) = (options.Files.ToArray(), options.Format());
        var start = Stopwatch.GetTimestamp();
        var source = NetworkFiles.ReadNetwork(files[0]);
        var network = new FixedNetwork(source, format);
        var property = files is [_, var path] ? NetworkFiles.ReadProperty(path, source) : options.Robustness(network);
        channel.OnStage("reading", Stopwatch.GetElapsedTime(start));
        if (options.PrintsC)
        {
            return new Answer(ExitCodes.Success, new CWriter(network, files[0]).Write(), []);
        }

        var lines = Inspect(options, network, files[0]);
        if (property is null)
        {
            return new Answer(ExitCodes.Success, Join(lines), []);
        }

        start = Stopwatch.GetTimestamp();
        var findings = NetworkVerifier.Verify(network, property, options.ForEngines(channel).Jobs, deadline.Token);
        channel.OnStage("search", Stopwatch.GetElapsedTime(start));
        channel.OnConclusion();
        var answer = new NetworkReport(network, findings, files);
        var report = answer.ToReport();
        var exitCode = report.Outcome switch
        {
            Safe => ExitCodes.Success,
            Unsafe => ExitCodes.Unsafe,
            _ => ExitCodes.Unknown,
        };
        return new Answer(exitCode, Join(lines.Concat(answer.Lines())), new ReportFiles(options).Render(report));
    }

    /// <summary>Does what was asked for besides a verdict, and returns the lines to print.</summary>
    private static List<string> Inspect(NetOptions options, FixedNetwork network, string path)
    {
        var text = new NetworkText(network, path);
        List<string> lines = [text.Heading];
        if (options.EvaluatedInput(network) is { } input)
        {
            lines.AddRange(text.Evaluate(input).Select(line => $"  {line}"));
        }

        if (options.CoveredPair(network) is var (first, second, ratio, distance))
        {
            lines.AddRange(text.Coverage(first, second, ratio, distance));
        }

        if (options.EmitC is { } target)
        {
            OutputFile.WriteText(target, new CWriter(network, path).Write());
            lines.Add($"Wrote {target}.");
        }

        return lines;
    }

    private static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}
