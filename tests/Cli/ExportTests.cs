namespace Kinduct.Tests.Cli;

internal sealed class ExportTests : WithFolder
{
    private static readonly object[] Programs =
    [
        new object[] { "scalar/rotation-needs-three-steps", true },
        new object[] { "scalar/unreachable-cycle", true },
        new object[] { "scalar/failure-before-dead-end", false },
        new object[] { "scalar/loop-with-two-entries", false },
        new object[] { "memory/bytes-of-a-word", true },
        new object[] { "float/absorption", false },
    ];

    [TestCaseSource(nameof(Programs))]
    public void AbcReachesOurVerdictOnTheCircuit(string program, bool isSafe)
    {
        var circuit = Export(program, "aiger", "circuit.aig");
        var abc = Executable.Call("sh", ["-c", "cd \"$0\" && berkeley-abc -c 'read circuit.aig; pdr'", Folder]);
        Assert.That(abc.Output, Does.Contain(isSafe ? "Property proved" : "was asserted in frame"));
        Assert.That(Executable.Run(circuit).Verdict, Is.EqualTo(isSafe ? "SAFE" : "UNSAFE (goal)"));
    }

    [TestCaseSource(nameof(Programs))]
    public void DimSpecReadsBackWithTheVerdict(string program, bool isSafe) =>
        Assert.That(
            Executable.Run(Export(program, "dimspec", "system.dimspec")).Verdict,
            Is.EqualTo(isSafe ? "SAFE" : "UNSAFE (goal)")
        );

    [TestCaseSource(nameof(Programs))]
    public void Z3AnswersTheBoundedQuery(string program, bool isSafe) =>
        Assert.That(
            Executable.Call("z3", [Export(program, "smt2", "system.smt2")]).Output,
            Does.StartWith(isSafe ? "unsat" : "sat")
        );

    [TestCase("ir", "check ")]
    [TestCase("dot", "digraph")]
    [TestCase("btor2", " bad ")]
    public void TheOtherFormatsAreWritten(string format, string mark) =>
        Assert.That(File.ReadAllText(Export("scalar/loop-with-two-entries", format, "out")), Does.Contain(mark));

    [Test]
    public void AStateThatIsNotFiniteIsRefusedByName()
    {
        var result = Executable.Run(
            "export",
            "tests/programs/proof/every-cell-is-set.c",
            "--format",
            "aiger",
            "-o",
            $"{Folder}/out"
        );
        Assert.That((result.ExitCode, Directory.GetFiles(Folder).Length), Is.EqualTo((5, 0)));
        Assert.That(result.Errors, Does.Contain("cells"));
    }

    private string Export(string program, string format, string name)
    {
        var result = Executable.Run("export", $"tests/programs/{program}.c", "--format", format, "-o", $"{Folder}/{name}");
        Assert.That(result.ExitCode, Is.Zero, result.Errors);
        return $"{Folder}/{name}";
    }
}
