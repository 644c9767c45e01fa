using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Engines.Coverage;
using Kinduct.Ir;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Coverage;

namespace Kinduct.Cli;

internal sealed class CoverOptions : ProgramOptions
{
    [Option("criterion", MetaValue = "branch|mcdc", HelpText = "What to cover. mcdc includes the branches. Default: branch.")]
    public Criterion Criterion { get; set; }

    [Option('o', "output", Required = true, MetaValue = "DIR", HelpText = "The folder for suite.c, inputs.csv and goals.csv.")]
    public string Output { get; set; } = "";
}

internal static class CoverVerb
{
    /// <summary>The share of the time that is kept for shortening the tests and writing them, within bounds in seconds.</summary>
    private const double ReservedShare = 0.2,
        MostReserved = 10,
        MostShortening = 4;

    public static Answer Run(CoverOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        var engines = options.ForEngines(channel) with { Blocks = options.Blocks };
        RequireWritable(options.Output, options.Files);
        var start = Stopwatch.GetTimestamp();
        if (Problem.Load(options, clangFlags) is not { Program: { Coverage: not null } program, Subject: { } subject })
        {
            throw new UsageException("cover needs a C program");
        }

        channel.OnStage("front end", Stopwatch.GetElapsedTime(start));
        subject = subject with { Checks = [.. subject.Checks.Where(kind => kind != CheckKind.Termination)] };
        RequireWritable(options.Output, subject.Files.Concat(program.Coverage.Goals.Select(goal => goal.Span.File).Distinct()));
        var (generator, seconds) = (new SuiteGenerator(program), channel.TimeLeft.TotalSeconds);
        using var deadline = new CancellationTokenSource(
            TimeSpan.FromSeconds(seconds - Math.Min(seconds * ReservedShare, MostReserved))
        );
        generator.Search(engines, channel, deadline.Token);

        channel.OnConclusion();
        var suite = generator.Finish(TimeSpan.FromSeconds(Math.Min(channel.TimeLeft.TotalSeconds / 2, MostShortening)));
        var report = new CoverageReport(suite, program, subject, options.Output);
        Write(options.Output, report.Files());
        return new Answer(suite.Count(GoalStatus.Unknown) == 0 ? ExitCodes.Success : ExitCodes.Unknown, report.Text(), []);
    }

    /// <summary>Mistakes are found now, and not after a long search.</summary>
    private static void RequireWritable(string folder, IEnumerable<string> inputs)
    {
        if (folder is "" or OutputFile.StandardOutput)
        {
            throw new UsageException("-o needs the name of a folder");
        }

        for (var above = Path.GetFullPath(folder); above is not null; above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
            {
                throw new InputException($"{folder}: cannot write: {above} is a file, not a folder");
            }
        }

        foreach (var path in CoverageReport.FileNames.Select(name => Path.Join(folder, name)))
        {
            if (Directory.Exists(path))
            {
                throw new InputException($"{path}: cannot write: it is a folder");
            }

            if (inputs.Any(input => Paths.AreSame(input, path)))
            {
                throw new UsageException($"-o would overwrite the input file {path}");
            }
        }
    }

    private static void Write(string folder, IReadOnlyList<string> contents)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot make the folder: {error.Message}");
        }

        OutputFile.WriteTogether(CoverageReport.FileNames.Select(name => Path.Join(folder, name)).Zip(contents));
    }
}
