using System.Runtime.Versioning;
using Kinduct.Fuzzing;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Suites;

namespace Kinduct.Tests.Fuzzing;

[SupportedOSPlatform("linux")]
internal sealed class SuiteTests : WithFolder
{
    private const string Aborts = "void abort(void);\nint main(void) { if (6 * 7 != 42) abort(); }";

    [TestCase(Aborts, "SAFE", "UNSAFE (assertion)")]
    [TestCase("int main(int argc, char **argv) { if (argc != 1) return 2; }", "SAFE", "UNSAFE (assertion)")]
    [TestCase("int main(void) { volatile int most = 2147483647; most++; }", "UNSAFE (overflow)", null)]
    [TestCase("int puts(const char *);\nint main(void) { return puts(\"a\") < 0; }", "UNSAFE (assertion)", null)]
    [TestCase("int main(void) { return 1; }", null, null)]
    public void JudgesAProgramAndItsMutant(string text, string? original, string? mutant)
    {
        var result = Judge(text, Executable.Kinduct);
        Assert.That((result.Original?.Verdict, result.Mutant?.Verdict), Is.EqualTo((original, mutant)));
        Assert.That(result.Answers.Select(answer => answer.Fault), Has.All.EqualTo(Fault.None));
    }

    [Test]
    public void AVerifierThatProvesEverythingIsCaughtByTheMutant()
    {
        var mock = Write("mock", "#!/bin/sh\necho 'VERDICT: SAFE'\n");
        File.SetUnixFileMode(mock, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Assert.That(Judge(Aborts, mock).Answers.Select(answer => answer.Fault), Is.EqualTo([Fault.None, Fault.Disagreement]));
        Assert.That(File.ReadAllText(PathOf("suite-sample-mutant.c")), Does.Contain("6 * 7 != (42 + 1)"));
    }

    private SuiteResult Judge(string text, string executable) =>
        new SuiteJudge(new Settings { Executable = executable, Timeout = 60, Out = Folder }, Folder).Judge(
            SuiteProgram.Read(Write("sample.c", text))
        );
}
