using System.Text.RegularExpressions;
using CommandLine;
using Kinduct.Cli;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;

namespace Kinduct.Tests.Cli;

/// <summary>Each C file in tests/programs and examples states its options and its verdict in its first lines.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class ProgramTests
{
    /// <summary>Z3 needs minutes for a call stack in arrays when it also gets one step per block.</summary>
    private const string TooSlowForZ3InSmallBlocks = "tests/programs/calls/recursion-with-addressed-locals.c";

    private static IEnumerable<string> All =>
        ((string[])["tests/programs", "examples"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.c", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order();

    /// <summary>Those that need no invariant and no shortcut through a long loop.</summary>
    private static IEnumerable<string> Plain =>
        All.Where(file => file.StartsWith("tests", StringComparison.Ordinal) && !file.Contains("/proof/"));

    [TestCaseSource(nameof(All))]
    public void ThePortfolioGivesTheVerdict(string file)
    {
        var verdict = Executable.Run([file, .. Options(file)]).Verdict;
        Assert.That(Regex.Replace(verdict, @"^UNKNOWN \(unsupported.*", "UNKNOWN"), Is.AnyOf(Expected(file)));
    }

    [TestCaseSource(nameof(Plain))]
    public void InductionGivesItWithBothSolversAndBlockSizes(string file)
    {
        var problem = Load(file);
        var settings =
            from solver in Enum.GetValues<SolverKind>()
            from blocks in Enum.GetValues<BlockSize>()
            where (file, solver, blocks) != (TooSlowForZ3InSmallBlocks, SolverKind.Z3, BlockSize.Small)
            select new EngineOptions
            {
                Engine = EngineKind.Kind,
                Solver = solver,
                Blocks = blocks,
            };
        foreach (var options in settings)
        {
            Assert.That(Verdict(problem, options, seconds: 120), Is.AnyOf(Expected(file)), $"{options.Solver}, {options.Blocks}");
        }
    }

    [TestCaseSource(nameof(All))]
    public void NoEngineAloneContradictsIt(string file)
    {
        var problem = Load(file);
        foreach (var engine in Enum.GetValues<EngineKind>().Except([EngineKind.Portfolio]))
        {
            var verdict = Verdict(problem, new EngineOptions { Engine = engine, Jobs = 1 }, seconds: 0.3);
            Assert.That(verdict, Is.AnyOf([.. Expected(file), "UNKNOWN"]), $"{engine}");
        }
    }

    private static string Header(string file, string key) =>
        Regex.Match(File.ReadAllText(Repository.PathOf(file)), $"^// {key}: (.*)$", RegexOptions.Multiline).Groups[1].Value;

    private static string[] Expected(string file) => Header(file, "expect").Split(" or ");

    private static string[] Options(string file) => Header(file, "options").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static Problem Load(string file)
    {
        using var parser = new Parser();
        return Problem.Load(parser.ParseArguments<VerifyOptions>([Repository.PathOf(file), .. Options(file)]).Value, []);
    }

    private static string Verdict(Problem problem, EngineOptions options, double seconds)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        return Verifier.Verify(problem.Program, options, null, deadline.Token) switch
        {
            Safe => "SAFE",
            Unsafe failure => $"UNSAFE ({problem.NameOf(failure.Trace.Site.Kind)})",
            Unknown { Reason: Unknown.InternalError } fault => string.Join(' ', fault.Details),
            _ => "UNKNOWN",
        };
    }
}
