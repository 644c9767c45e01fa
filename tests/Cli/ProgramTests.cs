using Kinduct.Certificates.Format;
using Kinduct.Cli;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;

namespace Kinduct.Tests.Cli;

/// <summary>
/// The programs in tests/programs and examples get their verdicts, and every proof passes the certificate checker.
/// </summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class ProgramTests
{
    /// <summary>Z3 needs minutes for a call stack in arrays when it also gets one step per block.</summary>
    private const string TooSlowForZ3InSmallBlocks = "tests/programs/calls/recursion-with-addressed-locals.c";

    private static IEnumerable<TestProgram> All => TestProgram.In("tests/programs", "examples");

    /// <summary>Without those that test only the front end and the models.</summary>
    private static IEnumerable<TestProgram> ForEngines =>
        All.Where(one => Path.GetFileName(Path.GetDirectoryName(one.Path)) is not ("trust" or "library" or "posix"));

    /// <summary>Those that need no invariant and no shortcut through a long loop.</summary>
    private static IEnumerable<TestProgram> Plain =>
        ForEngines.Where(one => one.Path.Contains("tests/programs/") && !one.Path.Contains("/proof/"));

    [TestCaseSource(nameof(All))]
    public void ThePortfolioGivesTheVerdict(TestProgram program)
    {
        using var folder = new TemporaryFolder();
        var certificate = folder.PathOf("proof.json");
        var verdict = Executable.Run(["--certificate", certificate, .. program.Arguments]).Verdict;
        Assert.That(verdict.StartsWith("UNKNOWN", StringComparison.Ordinal) ? "UNKNOWN" : verdict, Is.AnyOf(program.Expected));
        if (verdict == "SAFE" && !program.Arguments.Contains("--ctl"))
        {
            var check = Executable.Run(["check", certificate, .. program.Arguments]);
            Assert.That(check.Verdict, Is.EqualTo("SAFE"), check.Output);
        }
    }

    [TestCaseSource(nameof(Plain))]
    public void InductionGivesItWithBothSolversAndBlockSizes(TestProgram program)
    {
        var problem = InProcess.Load(program.Arguments);
        var settings =
            from solver in Enum.GetValues<SolverKind>()
            from blocks in Enum.GetValues<BlockSize>()
            where (program.Path, solver, blocks) is not (TooSlowForZ3InSmallBlocks, SolverKind.Z3, BlockSize.Small)
            select new EngineOptions
            {
                Engine = EngineKind.Kind,
                Solver = solver,
                Blocks = blocks,
            };
        foreach (var options in settings)
        {
            Assert.That(
                Verdict(problem, options, seconds: 60),
                Is.AnyOf(program.Expected),
                $"{options.Solver}, {options.Blocks}"
            );
        }
    }

    [TestCaseSource(nameof(ForEngines))]
    public void NoEngineAloneContradictsIt(TestProgram program)
    {
        var problem = InProcess.Load(program.Arguments);
        foreach (var engine in Enum.GetValues<EngineKind>().Where(engine => engine != EngineKind.Portfolio))
        {
            var verdict = Verdict(problem, new EngineOptions { Engine = engine, Jobs = 1 }, seconds: 0.3);
            Assert.That(verdict, Is.AnyOf([.. program.Expected, "UNKNOWN"]), $"{engine}");
        }
    }

    private static string Verdict(Problem problem, EngineOptions options, double seconds)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        switch (problem.Verify(options, null, deadline.Token))
        {
            case Safe { Proof.Method: ProofMethod.Fixpoint }:
                return "SAFE";
            case Safe safe:
                var certificate = new CertificateReader("proof.json", Certified.Text(safe, problem.Program, options.Blocks));
                Certified.Accept(problem.ProofIn(certificate));
                return "SAFE";
            case Unsafe failure:
                return $"UNSAFE ({problem.NameOf(failure.Trace.Site.Kind)})";
            case Unknown { Reason: Unknown.InternalError } fault:
                return string.Join('\n', fault.Details);
            default:
                return "UNKNOWN";
        }
    }
}
