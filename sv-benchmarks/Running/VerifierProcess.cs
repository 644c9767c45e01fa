namespace Kinduct.SvBenchmarks;

/// <summary>Starts the verifier on a task. The verifier keeps the limits; this is the backstop for time.</summary>
/// <param name="build">The verifier.</param>
/// <param name="conditions">Its memory limit and options.</param>
/// <param name="folder">The results folder, to which the names of logs are relative.</param>
internal sealed class VerifierProcess(VerifierBuild build, Conditions conditions, string folder)
{
    /// <summary>The verifier promises to stop within half a second of its limit.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    public TaskRun Verify(BenchTask task, double seconds, string[] options, string log, CancellationToken cancellation) =>
        Run([.. Arguments(task, seconds), .. options, .. conditions.VerifyOptions], seconds, log, cancellation);

    public TaskRun Check(BenchTask task, double seconds, string certificate, string log, CancellationToken cancellation) =>
        Run(["check", certificate, .. Arguments(task, seconds)], seconds, log, cancellation);

    private string[] Arguments(BenchTask task, double seconds) =>
        [task.File, "--property", task.PropertyFile, "--timeout", $"{seconds}", "--memory", $"{conditions.MemoryMegabytes}"];

    private TaskRun Run(string[] arguments, double seconds, string log, CancellationToken cancellation)
    {
        var run = TaskRun.Of([build.Executable, .. arguments], folder, log, TimeSpan.FromSeconds(seconds) + Grace, cancellation);
        build.EnsureUnchanged();
        return run;
    }
}
