using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class BenchTests : SandboxTest
{
    [Test]
    public void TabulatesAndListsWrongVerdicts()
    {
        Box.AddTask("a", $"echo 'Proved.'; {Sandbox.Safe}");
        Box.AddTask("b", Sandbox.Unsafe("unreach-call"), holds: false);
        Box.AddTask("c", Sandbox.Unknown);
        Box.AddTask("d", Sandbox.Unsafe("valid-deref"), holds: false, subproperty: "valid-free");

        var run = Box.Run();

        Assert.That(run.ExitCode, Is.EqualTo(10));
        Assert.That(run.Lines, Has.One.StartWith("All 4 2 1 1 0 -13 "));
        Assert.That(
            run.Output,
            Does.Contain("d.yml valid-memsafety: expected UNSAFE (valid-free), got VERDICT: UNSAFE (valid-deref)")
        );
        Assert.That(run.Notes, Does.Contain("[3/4] unknown"));
        Assert.That(File.ReadAllText(PathOf($"out/{Box.Results[0].Log}")), Is.EqualTo("Proved.\nVERDICT: SAFE\n"));
    }

    [Test]
    public void ListsErrorsInTheReportAndTheCsv()
    {
        Box.AddTask("a", "echo 'a warning' >&2; echo 'a.c:1: error: \"x\", y' >&2; exit 2");
        Box.AddTask("b", "kill -KILL $$");

        var run = Box.Run();

        Assert.That(run.ExitCode, Is.EqualTo(6));
        Assert.That(run.Output, Does.Contain("Errors (2):").And.Contain("b.yml unreach-call: exit code 137"));
        Assert.That(
            File.ReadAllLines(PathOf("out/results.csv"))[1],
            Does.StartWith("All,tasks/a.yml,unreach-call,SAFE,,error,0,")
                .And.EndWith(",2,\"exit code 2: a.c:1: error: \"\"x\"\", y\",,,")
        );
    }

    [Test]
    public void PassesLimitsAndOptionsOn()
    {
        var task = Box.AddTask("a", Sandbox.Safe);

        var run = Box.Run(Box.Settings() with { TimeoutSeconds = 7.5, MemoryMegabytes = 99, VerifyOptions = ["--jobs", "1"] });

        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(
            Box.Calls,
            Is.EqualTo([$"{task} --property {PathOf("unreach-call.prp")} --timeout 7.5 --memory 99 --jobs 1"])
        );
    }

    [Test]
    public void KillsAnOverrunningTaskWithItsChildren()
    {
        Box.AddTask("a", $"sleep 60 & echo $! >'{PathOf("child")}'; wait");

        var run = Box.Run(Box.Settings() with { TimeoutSeconds = 0.1 });

        Assert.That((Box.Results[0].Outcome, Box.Results[0].Killed), Is.EqualTo((Outcome.Unknown, true)));
        Assert.That(Box.Results[0].Seconds, Is.InRange(1, 10));
        Assert.That(run.Output, Does.Contain("Killed at the time limit (1):"));
        var child = File.ReadAllText(PathOf("child")).Trim();
        Assert.That(SpinWait.SpinUntil(() => HasEnded(child), TimeSpan.FromSeconds(10)), Is.True);
    }

    [Test]
    public void MeasuresTheMemoryOfChildren()
    {
        Box.AddTask("a", $"dd if=/dev/zero of=/dev/null bs=200M count=1 iflag=fullblock; {Sandbox.Safe}");

        Box.Run();

        Assert.That(Box.Results[0].PeakMegabytes, Is.GreaterThanOrEqualTo(200));
    }

    [Test]
    public void RunsTasksAtTheSameTime()
    {
        Box.AddTask("a", WaitFor("a", "b"));
        Box.AddTask("b", WaitFor("b", "a"));

        Assert.That(Box.Run(Box.Settings() with { Parallel = 2 }).Lines, Has.One.StartWith("All 2 2 "));

        string WaitFor(string self, string other) =>
            $"touch '{PathOf(self)}'; until [ -e '{PathOf(other)}' ]; do sleep 0.01; done; {Sandbox.Safe}";
    }

    [Test]
    public void RejectsWrongUsageBeforeRunningAnything()
    {
        Box.AddTask("a", Sandbox.Safe);
        var valid = Box.Settings();
        BenchSettings[] invalid =
        [
            valid with
            {
                Inputs = [],
            },
            valid with
            {
                TimeoutSeconds = 0,
            },
            valid with
            {
                TimeoutSeconds = double.NaN,
            },
            valid with
            {
                MemoryMegabytes = 0,
            },
            valid with
            {
                Parallel = 0,
            },
            valid with
            {
                VerifyOptions = ["--timeout=3"],
            },
        ];

        Assert.That(invalid.Select(settings => Box.Run(settings).ExitCode), Is.All.EqualTo(1));
        AssertRejected(() => Box.Run(valid with { OutputFolder = PathOf("All.set") }), "All.set: cannot write results here");
        Assert.That(Box.Calls, Is.Empty);
    }

    private static bool HasEnded(string pid)
    {
        try
        {
            return File.ReadAllText($"/proc/{pid}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return true;
        }
    }
}
