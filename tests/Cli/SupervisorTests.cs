using System.Diagnostics;

namespace Kinduct.Tests.Cli;

[NonParallelizable]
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
    public void TheTimeoutHoldsWhileTheSolverIsStuck()
    {
        var clock = Stopwatch.StartNew();
        var supervisor = Executable.Start(Executable.Kinduct, [Hard, "--timeout", "1"]);
        Signal("STOP", ChildOf(supervisor));
        Assert.That(Executable.Finish(supervisor).Verdict, Is.EqualTo("UNKNOWN (timeout)"));
        Assert.That(clock.Elapsed.TotalSeconds, Is.InRange(1, 5));
    }

    [Test]
    public void TheMemoryLimitHolds() =>
        Assert.That(Executable.Run(Hard, "--memory", "5").Verdict, Is.EqualTo("UNKNOWN (memory limit)"));

    [Test]
    public void TerminationStillGivesAVerdict()
    {
        var supervisor = Executable.Start(Executable.Kinduct, [Hard]);
        ChildOf(supervisor);
        Signal("TERM", supervisor.Id);
        Assert.That(Executable.Finish(supervisor).Verdict, Is.EqualTo("UNKNOWN (interrupted)"));
    }

    [Test]
    public void TheChildDiesWithItsSupervisor()
    {
        var supervisor = Executable.Start(Executable.Kinduct, [Hard]);
        var child = ChildOf(supervisor);
        Signal("KILL", supervisor.Id);
        Executable.Finish(supervisor);
        Assert.That(SpinWait.SpinUntil(() => Stat(child) is null or [_, _, "Z", ..], 5000));
    }

    [Test]
    public void ACrashIsReportedAndTheOtherWorkersGoOn()
    {
        var supervisor = Executable.Start(Executable.Kinduct, [Hard, "--timeout", "4", "--jobs", "1"]);
        var child = ChildOf(supervisor);
        Thread.Sleep(2000);
        Signal("ABRT", child);
        var result = Executable.Finish(supervisor);
        Assert.That(result.Output, Does.Contain("ended with status 134 while running"));
        Assert.That(result.Verdict, Is.EqualTo("UNKNOWN (timeout)"));
    }

    private static void Signal(string name, int process) =>
        Executable.Finish(Executable.Start("sh", ["-c", $"kill -{name} {process}"]));

    private static string[]? Stat(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Waits for a child that runs threads of its own, and so is past its start.</summary>
    private static int ChildOf(Process supervisor)
    {
        var child = 0;
        Assert.That(
            SpinWait.SpinUntil(
                () =>
                    (
                        child = Directory
                            .GetDirectories("/proc")
                            .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
                            .FirstOrDefault(id =>
                                Stat(id) is { Length: > 19 } stat && stat[3] == $"{supervisor.Id}" && stat[19] != "1"
                            )
                    ) != 0,
                5000
            )
        );
        return child;
    }
}
