using System.Diagnostics;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>
/// Sees tasks through a Slurm cluster. An element that has left the queue without a result is lost, whether its node failed or it
/// was preempted, and is submitted again. That needs no accounting database, and no knowledge of the ways in which jobs end.
/// </summary>
/// <param name="settings">The executables and the results folder.</param>
/// <param name="conditions">What the nodes are to keep to.</param>
/// <param name="record">Gets the results as they arrive.</param>
/// <param name="notes">Gets messages.</param>
internal sealed class SlurmRun(BenchSettings settings, Conditions conditions, Action<List<TaskResult>> record, TextWriter notes)
{
    private const int MostAttempts = 3;

    private readonly string outputFolder = Path.GetFullPath(settings.OutputFolder);
    private readonly List<Submission> submissions = [];
    private readonly List<BenchTask> waiting = [];
    private readonly Dictionary<TaskKey, int> losses = [];
    private readonly HashSet<string> said = [];

    private string Folder => Path.Join(outputFolder, "slurm");

    private SlurmCommands Slurm => new(Folder);

    /// <summary>Returns when each task has a result or has been given up, or on cancellation. No job is left behind.</summary>
    public void Run(IReadOnlyList<BenchTask> tasks, CancellationToken cancellation)
    {
        try
        {
            Directory.CreateDirectory(Folder);
            SeeThrough(tasks, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Folder}: cannot keep the job arrays here: {error.Message}");
        }
    }

    private void SeeThrough(IReadOnlyList<BenchTask> tasks, CancellationToken cancellation)
    {
        var arrayLimit = Slurm.ArrayLimit();
        var clock = Stopwatch.StartNew();
        waiting.AddRange(tasks);
        try
        {
            AdoptEarlierArrays();
            while (waiting.Count + submissions.Count > 0 && !cancellation.IsCancellationRequested)
            {
                SubmitWaiting(arrayLimit, cancellation);

                // A short run should end promptly, and a long one must not pester the controller.
                if (!cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 20, 0.25, 15))))
                {
                    Poll();
                }
            }
        }
        finally
        {
            submissions.ForEach(submission => Cancel(submission.Array));
        }
        submissions.ForEach(Collect);
    }

    /// <summary>The jobs of a <c>bench</c> that was killed have gone on without it.</summary>
    private void AdoptEarlierArrays()
    {
        foreach (var array in JobArray.In(Folder))
        {
            var wanted = waiting.ToDictionary(task => (task.Key, task.Fingerprint));
            var submission = new Submission(array);
            if (array.ReadPlan() is { } plan && !plan.Conditions.DifferencesFrom(conditions).Any())
            {
                foreach (var (index, planned) in plan.Tasks.Index())
                {
                    if (wanted.TryGetValue((planned.Key, planned.Fingerprint), out var task))
                    {
                        submission.Outstanding.Add(index, task);
                    }
                }
            }

            if (submission.Outstanding.Count > 0)
            {
                notes.WriteLine($"Taking over the job array {array.Name}.");
                submissions.Add(submission);
                waiting.RemoveAll(submission.Outstanding.Values.ToHashSet().Contains);
            }
            else if (!array.IsOpen || Cancel(array))
            {
                array.Close(keepLogs: false);
            }
        }
    }

    private void SubmitWaiting(int arrayLimit, CancellationToken cancellation)
    {
        while (waiting.Count > 0 && !cancellation.IsCancellationRequested)
        {
            var tasks = waiting[..Math.Min(arrayLimit, waiting.Count)];
            var plan = new ArrayPlan(ResultsFile.CurrentVersion, settings.Executable, outputFolder, conditions, tasks);
            var array = JobArray.Create(Folder, plan);
            try
            {
                Slurm.Submit(array.PrepareSubmission(plan, settings.Worker ?? settings.Executable));
            }
            catch (InputException refusal)
            {
                // After a timeout, the controller may have taken the job all the same.
                if (Cancel(array))
                {
                    array.Close(keepLogs: false);
                }
                if (submissions.Count == 0)
                {
                    throw;
                }

                // Clusters limit the jobs that a user has queued, so there may be room once ours have ended.
                SayOnce($"Will submit the rest later: {refusal.Message}");
                return;
            }
            notes.WriteLine($"Submitted the job array {array.Name}, of size {tasks.Count}.");
            submissions.Add(new Submission(array) { Outstanding = tasks.Index().ToDictionary() });
            waiting.RemoveRange(0, tasks.Count);
        }
    }

    private void Poll()
    {
        // The queue is read first: an element that is not in it has written whatever it is going to write.
        var queued = ReadQueue();
        foreach (var submission in submissions.ToList())
        {
            Collect(submission);
            if (queued is not null)
            {
                // A network file system may show the result late, so it has until the next poll.
                var absent = submission
                    .Outstanding.Keys.Where(index => !queued.Contains((submission.Array.Name, index)))
                    .ToHashSet();
                foreach (var index in absent.Intersect(submission.Absent))
                {
                    Lose(submission, index);
                }
                submission.Absent = absent;
            }
            if (submission.Outstanding.Count == 0)
            {
                submission.Array.Close(keepLogs: submission.HasLosses);
                submissions.Remove(submission);
            }
        }
    }

    /// <summary>Null while the controller is away. Jobs outlive its restart.</summary>
    private HashSet<(string Name, int Index)>? ReadQueue()
    {
        try
        {
            var jobs = Slurm.Queue(submissions.Select(submission => submission.Array.Name));
            foreach (var job in jobs.Where(job => job.Reason is not ("None" or "Resources" or "Priority" or "Prolog")))
            {
                SayOnce($"Slurm says of a job: {job.Reason}");
            }
            return [.. jobs.Select(job => (job.Name, job.Index))];
        }
        catch (InputException failure)
        {
            SayOnce($"Still waiting: {failure.Message}");
            return null;
        }
    }

    private void Collect(Submission submission)
    {
        if (submission.Array.ReadResults(submission.Outstanding.Keys) is { Count: > 0 } arrivals)
        {
            record([.. arrivals.Select(arrival => arrival.Result)]);
            arrivals.ForEach(arrival => submission.Outstanding.Remove(arrival.Index));
        }
    }

    private void Lose(Submission submission, int index)
    {
        var task = submission.Outstanding[index];
        submission.Outstanding.Remove(index);
        submission.HasLosses = true;
        var count = losses[task.Key] = losses.GetValueOrDefault(task.Key) + 1;
        if (count < MostAttempts)
        {
            waiting.Add(task);
        }
        var next = count < MostAttempts ? "trying again" : $"giving up after {count} attempts";
        notes.WriteLine($"Lost {task.Name} {task.Property}; {next} [{submission.Array.LogPath(index)}]");
    }

    /// <summary>An array that cannot be cancelled stays open, for the next run to deal with.</summary>
    private bool Cancel(JobArray array)
    {
        try
        {
            Slurm.Cancel(array.Name);
            array.Close(keepLogs: true);
            return true;
        }
        catch (InputException failure)
        {
            notes.WriteLine($"Jobs may be left; run scancel --name={array.Name} ({failure.Message})");
            return false;
        }
    }

    private void SayOnce(string message)
    {
        if (said.Add(message))
        {
            notes.WriteLine(message);
        }
    }

    private sealed class Submission(JobArray array)
    {
        public JobArray Array => array;

        /// <summary>The elements that have neither a result nor been lost.</summary>
        public Dictionary<int, BenchTask> Outstanding { get; init; } = [];

        /// <summary>Those that were not in the queue at the last poll.</summary>
        public HashSet<int> Absent { get; set; } = [];

        public bool HasLosses { get; set; }
    }
}
