namespace Kinduct.SvBenchmarks;

/// <summary>Runs each task as a process on this machine. The verifier keeps the limits; this is the backstop for time.</summary>
internal sealed class LocalRunner(VerifierBuild build, BenchSettings settings)
{
    /// <summary>The verifier promises to stop within half a second of its limit.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    public TaskRun Run(BenchTask task, CancellationToken cancellation)
    {
        string[] command =
        [
            build.Executable,
            task.File,
            "--property",
            task.PropertyFile,
            "--timeout",
            $"{settings.TimeoutSeconds}",
            "--memory",
            $"{settings.MemoryMegabytes}",
            .. settings.VerifyOptions,
        ];
        var log = LogName(task);
        var outputFile = Path.Join(settings.OutputFolder, log);
        var errorFile = Path.ChangeExtension(outputFile, ".err");
        var limit = TimeSpan.FromSeconds(settings.TimeoutSeconds) + Grace;
        var measurement = MeasuredProcess.Run(command, outputFile, errorFile, limit, cancellation);
        build.EnsureUnchanged();

        var complaint = Lines(errorFile).FirstOrDefault(line => line.Contains("error:", StringComparison.Ordinal))
            ?? Lines(errorFile).FirstOrDefault();
        if (complaint is null)
        {
            File.Delete(errorFile);
        }
        return new TaskRun(measurement, Lines(outputFile).LastOrDefault() ?? "", complaint ?? "", log);
    }

    /// <summary>Tasks in different folders often share a file name, hence the hash.</summary>
    private static string LogName(BenchTask task)
    {
        var hash = Fingerprint.OfText($"{task.File}\n{task.PropertyFile}")[..8];
        return Path.Join(ResultStore.LogFolder, $"{Path.GetFileNameWithoutExtension(task.File)}.{task.Property}.{hash}.out");
    }

    private static IEnumerable<string> Lines(string file) =>
        File.ReadLines(file).Select(line => line.Trim()).Where(line => line.Length > 0);
}
