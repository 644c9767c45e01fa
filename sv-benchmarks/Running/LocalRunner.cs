namespace Kinduct.SvBenchmarks;

/// <summary>Runs and scores a task on this machine, which may be a node of a cluster. Threads may share it.</summary>
internal sealed class LocalRunner(VerifierBuild build, Conditions conditions, string folder)
{
    private readonly VerifierProcess verifier = new(build, conditions, folder);

    public TaskResult Run(BenchTask task, CancellationToken cancellation)
    {
        var run = verifier.Verify(task, conditions.TimeoutSeconds, [], LogName(task), cancellation);
        var result = Scoring.Judge(task, run, conditions.TimeoutSeconds);
        return conditions.Certify
            ? result with
            {
                Certification = new Certifier(verifier, conditions, folder).Certify(task, result, cancellation),
            }
            : result;
    }

    /// <summary>Tasks in different folders often share a file name, hence the hash.</summary>
    private static string LogName(BenchTask task)
    {
        var hash = Fingerprint.OfText($"{task.File}\n{task.PropertyFile}")[..8];
        return Path.Join(ResultStore.LogFolder, $"{Path.GetFileNameWithoutExtension(task.File)}.{task.Property}.{hash}.out");
    }
}
