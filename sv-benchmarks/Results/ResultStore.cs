using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>The results folder. It is complete after every task, so a run can be cut off at any time and resumed.</summary>
internal sealed class ResultStore : IDisposable
{
    public const string LogFolder = "logs";

    private readonly OrderedDictionary<TaskKey, TaskResult> results = [];
    private readonly Conditions conditions;
    private readonly FileStream claim;

    private ResultStore(string folder, Conditions conditions)
    {
        this.conditions = conditions;
        JsonPath = Path.Join(folder, "results.json");
        CsvPath = Path.Join(folder, "results.csv");
        PagePath = Path.Join(folder, "results.html");
        PlotPath = Path.Join(folder, "cactus.svg");
        claim = Claim(folder);
    }

    public string JsonPath { get; }

    public string CsvPath { get; }

    public string PagePath { get; }

    public string PlotPath { get; }

    /// <summary>Takes over earlier results if they were made under the same conditions, and otherwise says why not.</summary>
    public static ResultStore Open(string folder, Conditions conditions, TextWriter notes)
    {
        var store = new ResultStore(folder, conditions);
        try
        {
            store.Resume(notes);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Null where the task has not run, or has been edited since.</summary>
    public TaskResult? Find(BenchTask task) =>
        results.TryGetValue(task.Key, out var result) && result.Fingerprint == task.Fingerprint ? result : null;

    /// <summary>Each call writes the whole file, so results that arrive together should be added together.</summary>
    public void Add(IEnumerable<TaskResult> arrivals)
    {
        foreach (var result in arrivals)
        {
            results[result.Key] = result;
        }
        new ResultsFile(ResultsFile.CurrentVersion, conditions, [.. results.Values]).Save(JsonPath);
    }

    public void Dispose() => claim.Dispose();

    private void Resume(TextWriter notes)
    {
        if (!File.Exists(JsonPath))
        {
            return;
        }
        var earlier = ResultsFile.Load(JsonPath);
        List<string> differences = [.. earlier?.Conditions.DifferencesFrom(conditions) ?? ["another version of the format"]];
        if (differences.Count == 0)
        {
            foreach (var result in earlier!.Results)
            {
                results[result.Key] = result;
            }
            return;
        }
        var backup = Path.ChangeExtension(JsonPath, ".previous.json");
        try
        {
            File.Move(JsonPath, backup, overwrite: true);
            File.Delete(CsvPath);
            File.Delete(PagePath);
            File.Delete(PlotPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{JsonPath}: cannot set these results aside: {error.Message}");
        }
        notes.WriteLine($"Not resuming: {JsonPath} was made with {string.Join(" and ", differences)}. It is now {backup}.");
    }

    /// <summary>Two runs in one folder would overwrite each other's results. The lock ends with the process.</summary>
    private static FileStream Claim(string folder)
    {
        const int LockIsHeld = 11;
        try
        {
            Directory.CreateDirectory(Path.Join(folder, LogFolder));
            return new FileStream(Path.Join(folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (error.HResult == LockIsHeld)
        {
            throw new InputException($"{folder}: another run is writing its results here; choose another --out");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot write results here: {error.Message}");
        }
    }
}
