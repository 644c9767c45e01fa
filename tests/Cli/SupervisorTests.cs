using System.Diagnostics;
using Kinduct.Cli.Supervision;
using static Kinduct.Tests.Cli.Processes;

namespace Kinduct.Tests.Cli;

/// <summary>Limits and signals.</summary>
internal sealed class SupervisorTests : WithFolder
{
    /// <summary>Safe, since the number is prime, but out of every engine's reach.</summary>
    private string Hard =>
        Write(
            "hard.c",
            """
            #include <kinduct.h>
            int main(void) {
              unsigned __int128 a = nondet_ulong(), b = nondet_ulong();
              kinduct_assert(a * b != ((unsigned __int128)1 << 127) - 1);
            }
            """
        );

    [Test]
    public void TheTimeoutHoldsWhileTheChildIsStuck()
    {
        var supervisor = Executable.Start(Executable.Kinduct, [Hard, "--timeout", "3"]);
        Signal("STOP", ChildOf(supervisor.Id));
        Assert.That(Executable.Finish(supervisor).Verdict, Is.EqualTo("UNKNOWN (timeout)"));
    }

    [Test]
    public void TheMemoryLimitHolds() =>
        Assert.That(Executable.Run(Hard, "--memory", "5").Verdict, Is.EqualTo("UNKNOWN (memory limit)"));

    [TestCase("--timeout", "0.5", "timeout")]
    [TestCase("--memory", "1", "memory limit")]
    public void ExportKeepsTheLimits(string option, string value, string reason)
    {
        var result = Executable.Finish(
            StartWithStuckClang("export", Hard, "--format", "ir", "-o", $"{Folder}/out", option, value)
        );
        Assert.That((result.ExitCode, result.Output, File.Exists($"{Folder}/out")), Is.EqualTo((5, "", false)));
        Assert.That(result.Errors, Does.Contain($"hard.c: cannot be exported as ir: {reason}\n"));
    }

    [Test]
    public void ASignalStillGivesAVerdictAndReports([Values("INT", "TERM")] string signal)
    {
        var supervisor = StartWithStuckClang(Hard, "--json", $"{Folder}/report.json");
        var clang = Clang();
        Signal(signal, supervisor.Id);
        Assert.That(Executable.Finish(supervisor).Verdict, Is.EqualTo("UNKNOWN (interrupted)"));
        Assert.That(File.ReadAllText($"{Folder}/report.json"), Does.Contain("interrupted"));
        Await(() => HasEnded(clang));
    }

    [Test]
    public void ASignalKeepsTheSitesThatAreDecided()
    {
        var program = Write("two.c", File.ReadAllText(Hard).Replace("int main(void) {", "int main(void) { 1 / nondet_int();"));
        var supervisor = Executable.Start(Executable.Kinduct, [program, "--all"]);
        Thread.Sleep(TimeSpan.FromSeconds(6));
        Signal("INT", supervisor.Id);
        var result = Executable.Finish(supervisor);
        Assert.That(result.Verdict, Is.EqualTo("UNSAFE (division)"));
        Assert.That(result.Output, Does.Contain("undecided").And.Contain("main.assertion.1"));
    }

    [TestCase(true, false)]
    [TestCase(false, true)]
    [TestCase(true, true)]
    public void NothingOutlivesAKill(bool ofSupervisor, bool ofChild)
    {
        var supervisor = StartWithStuckClang(Hard, "--json", "-");
        var (clang, child) = (Clang(), ChildOf(supervisor.Id));
        int[] victims = [.. new[] { ofSupervisor ? supervisor.Id : 0, ofChild ? child : 0 }.Where(id => id != 0)];
        Signal("STOP", victims);
        Signal("KILL", victims);
        var result = Executable.Finish(supervisor);
        Await(() => HasEnded(child) && HasEnded(clang));
        Assert.That(result.ExitCode, Is.EqualTo(ofSupervisor ? 137 : 6));
        Assert.That(Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName), Is.EquivalentTo(["hard.c", "clang", "id"]));
    }

    [Test]
    public void SuspendingTheJobSuspendsTheChild()
    {
        var supervisor = StartWithStuckClang(Hard);
        var (clang, child) = (Clang(), ChildOf(supervisor.Id));
        Signal("TSTP", supervisor.Id);
        Await(() => IsStopped(supervisor.Id) && IsStopped(child) && IsStopped(clang));
        Signal("CONT", supervisor.Id);
        Await(() => !IsStopped(child));
        Signal("TERM", supervisor.Id);
        Assert.That(Executable.Finish(supervisor).Verdict, Is.EqualTo("UNKNOWN (interrupted)"));
    }

    [Test]
    public void APartialAnswerEndsInTheReasonForStopping()
    {
        var progress = new Progress();
        var text = Convert.ToBase64String("a.c:3 is safe\nVERDICT: UNKNOWN (timeout)\n"u8);
        progress.Hear([Channel.PartialAnswer, "5", text]);
        progress.Restart();
        var answer = Supervisor.WithVerdictOf(
            progress.Partial!,
            new Answer(6, "Report it.\nVERDICT: UNKNOWN (internal error)\n", [])
        );
        Assert.That((answer.ExitCode, answer.Text), Is.EqualTo((6, "a.c:3 is safe\nVERDICT: UNKNOWN (internal error)\n")));
    }

    private Process StartWithStuckClang(params string[] arguments)
    {
        var clang = Write("clang", "#!/bin/sh\necho $$ >\"${0%/*}/id\"\nexec sleep 100\n");
        Executable.Call("chmod", ["+x", clang]);

        // A background job of a script ignores SIGINT, and hands that down.
        return Executable.Start(
            "env",
            ["--default-signal", Executable.Kinduct, .. arguments],
            ("KINDUCT_CLANG", clang),
            ("TMPDIR", Folder),
            ("DOTNET_EnableDiagnostics", "0")
        );
    }

    private int Clang()
    {
        var id = 0;
        Await(() => File.Exists($"{Folder}/id") && int.TryParse(File.ReadAllText($"{Folder}/id"), out id));
        return id;
    }
}
