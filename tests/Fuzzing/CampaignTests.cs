using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Kinduct.Fuzzing;
using Kinduct.Fuzzing.C;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Tests.Fuzzing;

[SupportedOSPlatform("linux")]
internal sealed class CampaignTests : WithFolder
{
    private static readonly CProgram SafeProgram = new("int main(void) { return 0; }", 0, false, Truth.Safe);

    [TestCase("csmith")]
    [TestCase("bounded")]
    [TestCase("reactive")]
    [TestCase("systems")]
    [TestCase("terms")]
    public void ASliceOfAFamilyHasNoFinding(string family)
    {
        string[] options = ["--family", family, "--programs", "3", "--jobs", "1", "--reduce", "0", "--out", Folder];
        var result = Executable.Call(Tool.Self[0], [Tool.Self[1], .. options], ("KINDUCT", Executable.Kinduct));
        Assert.That(result.ExitCode, Is.Zero, result.Errors);
        Assert.That(result.Output, Does.Match($@"{family} +3 .*(\n.*)+ 0 disagreements, 0 internal"));
    }

    [Test]
    public void ASeedGivesTheSameProgramAloneAndInABatch()
    {
        Assert.That(Text([4, 5, 6]), Is.EqualTo(Text([5])));

        string Text(int[] seeds) => Family.Reactive.Generate(seeds, Folder)[5].Single().Describe(Configuration.Default);
    }

    [TestCase("echo 'VERDICT: SAFE'", "exit 0", Fault.None)]
    [TestCase("echo 'VERDICT: SAFE'", "echo 'VERDICT: UNKNOWN (timeout)'; exit 5", Fault.None)]
    [TestCase("echo 'VERDICT: SAFE'", "echo 'VERDICT: UNKNOWN (no proof)'; exit 5", Fault.Disagreement)]
    [TestCase("echo 'VERDICT: SAFE'", "exit 2", Fault.Disagreement)]
    [TestCase("echo 'VERDICT: UNSAFE (shift)'; exit 10", "exit 0", Fault.Disagreement)]
    [TestCase("echo 'VERDICT: UNKNOWN (timeout)'; exit 5", "exit 2", Fault.None)]
    [TestCase("echo 'VERDICT: UNKNOWN (internal error)'; exit 6", "exit 0", Fault.InternalError)]
    [TestCase("echo 'VERDICT: SAFE'; exit 139", "exit 0", Fault.InternalError)]
    public void JudgesWhatAnExecutableSaysOfASafeProgram(string verify, string check, Fault expected)
    {
        var mock = Write("mock", $"#!/bin/sh\nif [ \"$1\" = check ]; then {check}; else {verify}; fi\n");
        File.SetUnixFileMode(mock, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var judge = new Judge(SafeProgram, new Settings { Executable = mock, Timeout = 1 }, Folder);
        Assert.That(judge.Run(Configuration.Default, prefersExecutable: true).Fault, Is.EqualTo(expected));
    }

    [TestCase("SAFE", Fault.Disagreement)]
    [TestCase("UNSAFE (overflow)", Fault.Disagreement)]
    [TestCase("UNSAFE (shift)", Fault.None)]
    public void AnUnsafeCaseMustFailACheckThatCanFailFirst(string verdict, Fault expected) =>
        Assert.That(new Answer(verdict).ComparedWith(new Truth(["assertion", "shift"])).Fault, Is.EqualTo(expected));

    [Test]
    public void EachPlantedBugStillHasItsPlace()
    {
        var bugs = File.ReadAllLines(Repository.PathOf("fuzzing/planted-bugs.txt")).Chunk(5).ToList();
        Assert.That(bugs, Has.Count.AtLeast(5));
        foreach (var bug in bugs)
        {
            Assert.That(Regex.Count(File.ReadAllText(Repository.PathOf(bug[1])), Regex.Escape(bug[2])), Is.EqualTo(1), bug[0]);
        }
    }
}
