using Kinduct.Reports;

namespace Kinduct.SvBenchmarks;

/// <summary>A benchmark run from start to end: select the tasks, run those without a result, and report.</summary>
/// <param name="settings">What to run.</param>
/// <param name="output">Gets the report.</param>
/// <param name="notes">Gets progress and messages.</param>
/// <param name="notesAreTerminal">Whether progress may be drawn as a bar.</param>
public sealed class Bench(BenchSettings settings, TextWriter output, TextWriter notes, bool notesAreTerminal)
{
    private const int Success = 0,
        WrongUsage = 1,
        InternalErrors = 6,
        WrongVerdicts = 10,
        Interrupted = 130;

    /// <summary>Returns the exit code. Cancelling kills the running tasks and reports on the finished ones.</summary>
    /// <exception cref="Ir.InputException">An input cannot be read, or the results cannot be written.</exception>
    public int Run(CancellationToken cancellation)
    {
        if (settings.UsageError is { } usageError)
        {
            notes.WriteLine($"kinduct bench: {usageError}");
            return WrongUsage;
        }
        var selection = Selection.Load(settings.Inputs);
        var peers = settings.PeersFile is null ? null : PeerResults.Load(settings.PeersFile, selection.Tasks);
        foreach (var (reason, count) in selection.Skipped)
        {
            notes.WriteLine($"Skipping {count} with {reason}.");
        }

        var build = new VerifierBuild(settings.Executable);
        var conditions = new Conditions(
            build.Id,
            settings.TimeoutSeconds,
            settings.MemoryMegabytes,
            settings.Parallel,
            settings.VerifyOptions,
            settings.Certify,
            settings.Slurm ? settings.Sbatch ?? "" : null
        );
        using var store = ResultStore.Open(settings.OutputFolder, conditions, notes);
        RunMissing(selection.Tasks, build, conditions, store, cancellation);

        var results = new RunResults(selection, store.Find);
        Report(results, peers, store);
        if (results.Total.Entries.Count < selection.Tasks.Count)
        {
            var end = cancellation.IsCancellationRequested ? "Interrupted" : "Gave up";
            notes.WriteLine(
                $"{end} after {results.Total.Entries.Count} of {selection.Tasks.Count} tasks. The same command resumes."
            );
            if (cancellation.IsCancellationRequested)
            {
                return Interrupted;
            }
        }
        return results.Total.Count(Outcome.Wrong) > 0 ? WrongVerdicts
            : results.Total.Count(Outcome.Error) > 0 || results.Total.Entries.Count < selection.Tasks.Count ? InternalErrors
            : Success;
    }

    private void RunMissing(
        IReadOnlyList<BenchTask> tasks,
        VerifierBuild build,
        Conditions conditions,
        ResultStore store,
        CancellationToken cancellation
    )
    {
        var earlier = tasks.Select(store.Find).OfType<TaskResult>().ToList();
        var missing = tasks.Where(task => store.Find(task) is null).ToList();
        if (earlier.Count > 0)
        {
            notes.WriteLine($"Resuming from {store.JsonPath}: {earlier.Count} of {tasks.Count} tasks are done.");
        }
        var recording = new Lock();
        new ProgressDisplay(notes, notesAreTerminal).Show(tasks.Count, earlier, show =>
        {
            if (settings.Slurm)
            {
                new SlurmRun(settings, conditions, Record, notes).Run(missing, cancellation);
                return;
            }
            var runner = new LocalRunner(build, conditions, settings.OutputFolder);
            TaskQueue.Run(missing, settings.Parallel, (task, stop) => Record([runner.Run(task, stop)]), cancellation);

            void Record(List<TaskResult> results)
            {
                lock (recording)
                {
                    store.Add(results);
                    results.ForEach(show);
                }
            }
        });
    }

    private void Report(RunResults results, PeerResults? peers, ResultStore store)
    {
        OutputFile.WriteTogether([
            (store.CsvPath, CsvReport.Render(results)),
            (store.PagePath, BenchPage.Render(results, peers, settings.TimeoutSeconds)),
            (store.PlotPath, new CactusPlot(results.Total, peers, settings.TimeoutSeconds).Render()),
        ]);
        SummaryReport.WriteTable(output, results);
        if (peers is not null)
        {
            new ComparisonReport(peers).Write(output, results);
        }
        if (settings.Certify)
        {
            CertificationReport.Write(output, results);
        }
        SummaryReport.WriteProblems(output, results, settings.OutputFolder);
        notes.WriteLine($"Results and logs are in {settings.OutputFolder}.");
    }
}
