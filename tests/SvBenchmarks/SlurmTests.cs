using System.Diagnostics;
using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

/// <summary>Against real Slurm, which <c>scripts/with-slurm</c> keeps up until its command's input ends.</summary>
[NonParallelizable]
internal sealed class SlurmTests : SandboxTest
{
    private const string Variable = "SLURM_CONF";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly string? usersConfiguration = Environment.GetEnvironmentVariable(Variable);
    private Process cluster = null!;
    private string? configuration;

    /// <summary>Marks its start and hangs the first time, and answers the second.</summary>
    private string HangsOnce => $"[ -e '{Started}' ] || {{ touch '{Started}'; sleep 100; }}; {Sandbox.Safe}";

    private string Started => PathOf("started");

    [OneTimeSetUp]
    public void StartCluster()
    {
        cluster = Process.Start(
            new ProcessStartInfo("bash", [Repository.PathOf("scripts/with-slurm"), "sh", "-c", "echo $SLURM_CONF; cat"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["MAX_ARRAY_SIZE"] = "2", ["NODE_CPUS"] = "8" },
            }
        )!;
        configuration = cluster.StandardOutput.ReadLine();
        Assert.That(configuration, Is.Not.Null, () => cluster.StandardError.ReadToEnd());
        Environment.SetEnvironmentVariable(Variable, configuration);
    }

    [OneTimeTearDown]
    public void StopCluster()
    {
        Environment.SetEnvironmentVariable(Variable, usersConfiguration);
        var folder = Path.GetDirectoryName(configuration);
        var daemons = folder is null
            ? []
            : Directory.GetFiles(folder, "*.pid").Select(file => File.ReadAllText(file).Trim()).ToList();
        cluster.StandardInput.Close();
        cluster.WaitForExit();
        cluster.Dispose();
        Assert.That(daemons.Where(pid => Directory.Exists($"/proc/{pid}")), Is.Empty);
        Assert.That(Directory.Exists(folder), Is.False);
    }

    [Test]
    public void GivesTheResultsOfALocalRunInArraysThatFit()
    {
        Box.AddTask("a", $"echo \"$SLURM_JOB_ID $SLURM_CPUS_PER_TASK $GREETING\"; {Sandbox.Safe}");
        Box.AddTask("b", Sandbox.Unsafe("unreach-call"));
        Box.AddTask("c", "echo 'c.c:1: error: no' >&2; exit 2");
        var local = Box.Run(Box.Settings() with { Certify = true });
        var expected = Comparable();

        var run = Box.Run(OnCluster() with { Certify = true, Sbatch = "-c 1 --export='ALL,GREETING=good day'" });

        Assert.That(run.ExitCode, Is.EqualTo(local.ExitCode), run.Notes);
        Assert.That(Comparable(), Is.EquivalentTo(expected));
        Assert.That(run.Notes, Does.Contain("of size 2.").And.Contain("of size 1."));
        Assert.That(File.ReadAllText(PathOf($"out/{expected[0].Log}")), Does.Match(@"^\d+ 1 good day\n"));
        Assert.That(Directory.GetDirectories(PathOf("out/slurm")), Is.Empty);

        List<TaskResult> Comparable() => [.. Box.Results.Select(result => result with { Seconds = 0, PeakMegabytes = 0 })];
    }

    [Test]
    public async Task RetriesATaskWhoseNodeWentDown()
    {
        Box.AddTask("a", HangsOnce);
        var running = Task.Run(() => Box.Run(OnCluster()));
        Await(() => File.Exists(Started));

        // The node comes back when it next answers the controller.
        Slurm("scontrol", "update", "nodename=node", "state=down", "reason=test");

        var run = await running;
        Assert.That(run.Notes, Does.Contain("Lost tasks/a.yml unreach-call; trying again"));
        Assert.That(Box.Results.Single().Outcome, Is.EqualTo(Outcome.Solved));
    }

    [Test]
    public void GivesUpOnATaskThatIsAlwaysLost()
    {
        Box.AddTask("a", Sandbox.Safe);

        var run = Box.Run(OnCluster() with { Worker = "/bin/false" });

        Assert.That(run.ExitCode, Is.EqualTo(6));
        Assert.That(run.Notes, Does.Contain("giving up after 3 attempts").And.Contain("Gave up after 0 of 1 tasks"));
    }

    [Test]
    public async Task AnInterruptionCancelsTheJobsAndTheRunResumes()
    {
        Box.AddTask("a", Sandbox.Safe);
        Box.AddTask("b", HangsOnce);
        using var interrupt = new CancellationTokenSource();
        var first = Task.Run(() => Box.Run(OnCluster(), interrupt.Token));
        Await(() => File.Exists(Started) && File.Exists(PathOf("out/results.json")));

        await interrupt.CancelAsync();
        Assert.That((await first).ExitCode, Is.EqualTo(130));
        Await(() => Slurm("squeue", "--noheader").Length == 0);

        var second = Box.Run(OnCluster());
        Assert.That(second.Notes, Does.Contain("1 of 2 tasks are done").And.Not.Contain("Lost"));
        Assert.That(second.Lines, Has.One.StartWith("All 2 2 "));
        Assert.That(Box.Calls, Has.Length.EqualTo(3));
    }

    [Test]
    public void TheExecutableCancelsOnCtrlCAndTakesOverAfterBeingKilled()
    {
        var task = Box.AddTask("a", "int main(void) { return 0; }");
        string[] command = ["bench", task, "--out", PathOf("out"), "--slurm", "--sbatch", "--hold -c 1"];

        // A process that a shell has put in the background passes on an ignored SIGINT.
        var interrupted = Submitting(Executable.Start("env", ["--default-signal=INT", Executable.Kinduct, .. command]));
        Executable.Call("sh", ["-c", $"kill -INT {interrupted.Id}"]);
        Assert.That(Executable.Finish(interrupted).ExitCode, Is.EqualTo(130));
        Assert.That(Slurm("squeue", "--noheader"), Is.Empty);

        var killed = Submitting(Executable.Start(Executable.Kinduct, command));
        killed.Kill();
        Executable.Finish(killed);
        Slurm("scontrol", "release", Slurm("squeue", "--noheader", "--format=%F"));
        var run = Executable.Run(command);
        Assert.That(run.Errors, Does.Contain("Taking over").And.Not.Contain("Submitted"));
        Assert.That(Box.Results.Single().Verdict, Is.EqualTo("VERDICT: SAFE"));

        static Process Submitting(Process bench)
        {
            Assert.That(bench.StandardError.ReadLine(), Does.StartWith("Submitted"));
            return bench;
        }
    }

    [Test]
    public void BadOptionsStopTheRun()
    {
        Box.AddTask("a", Sandbox.Safe);
        BenchSettings[] invalid =
        [
            OnCluster() with
            {
                Sbatch = "--array=1-2",
            },
            OnCluster() with
            {
                Sbatch = "-c 1 -Jmine",
            },
            OnCluster() with
            {
                Sbatch = "-c 1\nexit",
            },
            OnCluster() with
            {
                Parallel = 2,
            },
            Box.Settings() with
            {
                Sbatch = "-c 1",
            },
        ];

        Assert.That(invalid.Select(settings => Box.Run(settings).ExitCode), Is.All.EqualTo(1));
        AssertRejected(() => Box.Run(OnCluster() with { Sbatch = "--partition=absent" }), "invalid partition");
    }

    private static void Await(Func<bool> condition) => Assert.That(SpinWait.SpinUntil(condition, Patience), Is.True);

    private static string Slurm(string program, params string[] arguments)
    {
        var result = Executable.Call(program, arguments);
        Assert.That(result.ExitCode, Is.Zero, result.Errors);
        return result.Output.Trim();
    }

    private BenchSettings OnCluster() => Box.Settings() with { Slurm = true, Worker = Executable.Kinduct, TimeoutSeconds = 200 };
}
