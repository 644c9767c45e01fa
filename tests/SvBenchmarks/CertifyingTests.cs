using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class CertifyingTests : SandboxTest
{
    /// <summary>The stand-in's "certificate" is the script that its <c>check</c> runs.</summary>
    [SetUp]
    public void TeachTheVerifierToCheck() =>
        Scratch.WriteScript(
            "bin/verifier",
            $"echo \"$*\" >>'{PathOf("calls")}'\n[ \"$1\" != check ] || . \"$2\"\n. \"${{1%.yml}}.c\""
        );

    [Test]
    public void ChecksProofsApartFromTheMeasuredRun()
    {
        var task = Box.AddTask("a", Writes("exit 0", Sandbox.Safe));
        Box.AddTask("b", Writes("echo the step fails; exit 5", Sandbox.Safe));
        Box.AddTask("c", Sandbox.Safe);
        Box.AddTask("d", $"[ -z \"$8\" ] || {{ echo 'exit 0' >\"$9\"; {Sandbox.Unknown}; }}; {Sandbox.Safe}");
        Box.AddTask("e", Sandbox.Unknown);
        Box.AddTask("f", Sandbox.Unsafe("valid-free"), holds: false, subproperty: "valid-free");

        var run = Box.Run(Box.Settings() with { Certify = true });

        Assert.That(
            Box.Results.Select(result => result.Certification?.Outcome),
            Is.EqualTo<Confirmation?[]>([
                Confirmation.Confirmed,
                Confirmation.Unconfirmed,
                Confirmation.Missing,
                Confirmation.Missing,
                null,
                null,
            ])
        );
        Assert.That(Box.Calls[0], Does.Not.Contain("--certificate"));
        Assert.That(Box.Calls[2], Does.StartWith("check ").And.Contain($".certificate {task} ").And.Contain("--timeout 60"));
        Assert.That(run.Output, Does.Contain("kinduct check: 1 of 4 (25.0%)").And.Contain("exit code 5; the step fails"));
        Assert.That(File.ReadAllLines(PathOf("out/results.csv"))[1], Does.Match(@",certificate,confirmed,\d+\.\d+$"));
        Assert.That(Box.Run().Notes, Does.Contain("was made with --certify"));
    }

    [TestCase("int main(void) { return 0; }", "exit code 0")]
    [TestCase("int main(void) { __builtin_abort(); }", "exit code 134")]
    [TestCase("int main(void) { for (;;); }", "out of time")]
    [TestCase("not C", "does not compile")]
    public void OnlyTheErrorFunctionConfirmsAFailure(string program, string objection)
    {
        var harness = Write("h.c", $"// clang-19 '{PathOf("h.c")}' -o reproducer && ./reproducer\n{program}\n");
        var limit = TimeSpan.FromSeconds(objection == "out of time" ? 1 : 60);

        Assert.That(new HarnessRun(limit, 100).Objection(harness, default), Does.Contain(objection));
    }

    [TestCase("ILP32", "")]
    [TestCase("LP64", "static")]
    public void SeesARealFailureNatively(string dataModel, string linkage)
    {
        var task = Box.AddTask(
            "a",
            $$"""
            #include <assert.h>
            {{linkage}} void reach_error(void) { assert(0); }
            int __VERIFIER_nondet_int(void);
            int main(void) { if (__VERIFIER_nondet_int() == 4711) reach_error(); }
            """,
            holds: false
        );
        File.AppendAllText(task, $"\noptions:\n  language: C\n  data_model: {dataModel}\n");

        var run = Executable.Run("bench", task, "--certify", "--out", PathOf("out"));

        Assert.That(run.Output, Does.Contain("seen natively: 1 of 1 (100.0%)"), run.Errors);
    }

    private static string Writes(string evidence, string answer) => $"[ -z \"$8\" ] || echo '{evidence}' >\"$9\"; {answer}";
}
