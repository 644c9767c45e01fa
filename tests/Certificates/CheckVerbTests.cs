using System.Text.Json.Nodes;

namespace Kinduct.Tests.Certificates;

internal sealed class CheckVerbTests : WithFolder
{
    private const string Refused = "UNKNOWN (the certificate does not prove this program)";

    private static readonly string Program = Repository.PathOf("tests/Certificates/kept/tank.c");

    /// <summary>Written by the first release. Every later one must read it.</summary>
    private static readonly string Version1 = Repository.PathOf("tests/Certificates/kept/tank.version-1.json");

    [Test]
    public void AcceptsAKeptCertificate() => Assert.That(Executable.Run("check", Version1, Program).Verdict, Is.EqualTo("SAFE"));

    [Test]
    public void RefusesItForAChangedProgramThatFails()
    {
        var result = Executable.Run(
            "check",
            Version1,
            Write("tank.c", File.ReadAllText(Program).Replace("level < 1000", "level < 1001"))
        );
        Assert.That(result.Verdict, Is.EqualTo(Refused));
        Assert.That(result.Output, Does.Contain("this obligation fails: the step from").And.Contain("tank.c:"));
    }

    [Test]
    public void RefusesItWithoutItsInvariants()
    {
        var certificate = JsonNode.Parse(File.ReadAllText(Version1))!;
        certificate["proof"]!["invariants"]![1] = new JsonArray();
        var result = Executable.Run("check", Write("proof.json", certificate.ToJsonString()), Program);
        Assert.That(result.Verdict, Is.EqualTo(Refused));
        Assert.That(result.Output, Does.Contain("the assertion check at"));
    }

    [TestCase("truncated", "cut off")]
    [TestCase("later", "needs a later release")]
    [TestCase("other", "not a valid certificate")]
    public void NamesAFileThatIsNoCertificate(string fault, string message)
    {
        var whole = File.ReadAllText(Version1);
        var text = fault switch
        {
            "truncated" => whole[..(whole.Length / 2)],
            "later" => whole.Replace("\"version\": 1", "\"version\": 99"),
            _ => "[1, 2]",
        };
        var result = Executable.Run("check", Write("proof.json", text), Program);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Errors, Does.Contain("proof.json").And.Contain(message));
    }

    [TestCase("tests/Certificates/kept/tank.c", "horn")]
    [TestCase("tests/Certificates/kinds/cells.c", "portfolio")]
    public void Z3AndTheRefutationCheckerAgree(string program, string engine)
    {
        var (certificate, obligations) = (Path.Combine(Folder, "proof.json"), Path.Combine(Folder, "obligations.smt2"));
        Assert.That(Executable.Run(program, "--engine", engine, "--certificate", certificate).Verdict, Is.EqualTo("SAFE"));
        var result = Executable.Run("check", certificate, program, "--smt2", obligations, "--drat");
        Assert.That(result.Verdict, Is.EqualTo("SAFE"));
        Assert.That(result.Output, Does.Contain("refutations hold"));
        Assert.That(Answers(obligations), Is.Not.Empty.And.All.EqualTo("unsat"));
    }

    [Test]
    public void TheObligationsOfAWrongProofAreSatisfiable()
    {
        var obligations = Path.Combine(Folder, "obligations.smt2");
        var changed = Write("tank.c", File.ReadAllText(Program).Replace("level < 1000", "level < 1001"));
        Assert.That(Executable.Run("check", Version1, changed, "--smt2", obligations).Verdict, Is.EqualTo(Refused));
        Assert.That(Answers(obligations), Does.Contain("sat"));
    }

    private static string[] Answers(string file) => Executable.Call("z3", [file]).Output.Trim().Split('\n');
}
