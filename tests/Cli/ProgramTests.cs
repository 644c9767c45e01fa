using System.Text.RegularExpressions;

namespace Kinduct.Tests.Cli;

/// <summary>Each C file in tests/programs and examples states its options and its verdict in its first lines.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class ProgramTests
{
    private static IEnumerable<string> All =>
        ((string[])["tests/programs", "examples"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.c", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order();

    /// <summary>Those that need no invariant and no shortcut through a long loop.</summary>
    private static IEnumerable<string> Plain =>
        All.Where(file =>
            file.StartsWith("tests", StringComparison.Ordinal) && !file.Contains("/proof/") && !file.Contains("deep-call-tree")
        );

    [TestCaseSource(nameof(All))]
    public void ThePortfolioGivesTheVerdict(string file) =>
        Assert.That(Verdict(file, "--timeout", "60"), Is.AnyOf(Expected(file)));

    [TestCaseSource(nameof(Plain))]
    public void InductionGivesItWithBothSolversAndBlockSizes(string file)
    {
        foreach (var (solver, blocks) in new[] { ("cadical", "large"), ("cadical", "small"), ("z3", "large"), ("z3", "small") })
        {
            Assert.That(
                Verdict(file, "--engine", "kind", "--solver", solver, "--blocks", blocks, "--timeout", "60"),
                Is.AnyOf(Expected(file)),
                $"{solver}, {blocks}"
            );
        }
    }

    [TestCaseSource(nameof(All))]
    public void NoEngineAloneContradictsIt(string file)
    {
        foreach (var engine in "kind bmc ic3 kic3 simulate horn".Split(' '))
        {
            Assert.That(
                Verdict(file, "--engine", engine, "--timeout", "0.4", "--jobs", "1"),
                Is.AnyOf([.. Expected(file), "UNKNOWN"]),
                engine
            );
        }
    }

    private static string Header(string file, string key) =>
        Regex.Match(File.ReadAllText(Repository.PathOf(file)), $"^// {key}: (.*)$", RegexOptions.Multiline).Groups[1].Value;

    private static string[] Expected(string file) => Header(file, "expect").Split(" or ");

    private static string Verdict(string file, params string[] options) =>
        Regex.Replace(
            Executable
                .Run([file, .. Header(file, "options").Split(' ', StringSplitOptions.RemoveEmptyEntries), .. options])
                .Verdict,
            "^UNKNOWN.*",
            "UNKNOWN"
        );
}
