using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class ResumingTests : SandboxTest
{
    [SetUp]
    public void AddTask() => Box.AddTask("a", Sandbox.Safe);

    [Test]
    public async Task AnInterruptedRunGoesOnWhereItStopped()
    {
        var started = PathOf("started");
        Box.AddTask("b", $"[ -e '{started}' ] || {{ touch '{started}'; sleep 60; }}; {Sandbox.Safe}");
        using var interrupt = new CancellationTokenSource();
        var first = Task.Run(() => Box.Run(cancellation: interrupt.Token));
        SpinWait.SpinUntil(() => File.Exists(started), TimeSpan.FromSeconds(20));

        AssertRejected(() => Box.Run(), "another run is writing its results here");
        await interrupt.CancelAsync();
        Assert.That((await first).ExitCode, Is.EqualTo(130));
        Assert.That(Box.Results.Select(result => result.Task), Is.EqualTo(["tasks/a.yml"]));

        var second = Box.Run();
        Assert.That(second.Notes, Does.Contain("1 of 2 tasks are done"));
        Assert.That(second.Lines, Has.One.StartWith("All 2 2 "));
        Assert.That(Box.Calls, Has.Length.EqualTo(3));
    }

    [Test]
    public void AnEditedTaskRunsAgain()
    {
        Box.Run();
        Write("tasks/a.c", Sandbox.Unknown);
        Box.Run();

        Assert.That(Box.Results.Select(result => result.Outcome), Is.EqualTo([Outcome.Unknown]));
    }

    [Test]
    public void OtherLimitsOrOptionsStartAfresh()
    {
        Box.Run();
        var run = Box.Run(Box.Settings() with { TimeoutSeconds = 9, MemoryMegabytes = 9, Parallel = 2, VerifyOptions = ["-x"] });

        Assert.That(run.Notes, Does.Contain("made with --timeout 20 and --memory 4096 and --parallel 1 and no verify options"));
        Assert.That(Box.Calls, Has.Length.EqualTo(2));
        Assert.That(ResultsFile.Load(PathOf("out/results.previous.json"))!.Conditions.TimeoutSeconds, Is.EqualTo(20));
    }

    [TestCase("bin/verifier")]
    [TestCase("bin/libsolver.so")]
    [TestCase("bin/runtime-models/string.c")]
    public void AnotherBuildStartsAfresh(string changed)
    {
        Box.Run();
        Directory.CreateDirectory(PathOf("bin/runtime-models"));
        File.AppendAllText(PathOf(changed), "# changed\n");

        Assert.That(Box.Run().Notes, Does.Contain("Not resuming").And.Contain("another build of the executable"));
        Assert.That(Box.Calls, Has.Length.EqualTo(2));
    }

    [Test]
    public void ARebuildDuringTheRunStopsIt()
    {
        Box.AddTask("b", $"touch -d 2001-01-01 \"$0\"; {Sandbox.Safe}");

        AssertRejected(() => Box.Run(), "the executable changed during the run");
        Assert.That(Box.Results, Has.Count.EqualTo(1));
    }

    [Test]
    public void AnotherFormatVersionStartsAfresh()
    {
        Write("out/results.json", """{"format_version": 99}""");

        Assert.That(Box.Run().Notes, Does.Contain("another version of the format"));
    }

    [TestCase("{")]
    [TestCase("null")]
    [TestCase("""{"name": "something else"}""")]
    [TestCase("""{"format_version": 2}""")]
    public void AForeignFileIsLeftAlone(string text)
    {
        var path = Write("out/results.json", text);

        AssertRejected(() => Box.Run(), "results.json: not a results file");
        Assert.That(File.ReadAllText(path), Is.EqualTo(text));
    }
}
