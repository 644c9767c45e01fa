using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Kinduct.Ir;
using Kinduct.Reports;

namespace Kinduct.SvBenchmarks;

/// <summary>What the elements of a job array are to do: element i runs task i.</summary>
internal sealed record ArrayPlan(
    int FormatVersion,
    string Executable,
    string OutputFolder,
    Conditions Conditions,
    IReadOnlyList<BenchTask> Tasks
);

/// <summary>
/// A job array's folder, through which alone <c>bench</c> and the nodes talk: the plan goes out, and each element renames its
/// result into place. So a result is whole or absent, and outlives both the node and <c>bench</c>.
/// </summary>
internal sealed class JobArray(string folder)
{
    public string Folder => folder;

    /// <summary>The job's name in Slurm.</summary>
    public string Name => Path.GetFileName(folder);

    private string PlanPath => Path.Join(folder, "plan.json");

    /// <summary>An array is open from before its submission until none of its jobs matters any more.</summary>
    public bool IsOpen => File.Exists(PlanPath);

    public static JobArray Create(string parent, ArrayPlan plan)
    {
        var array = new JobArray(Directory.CreateDirectory(Path.Join(parent, $"kinduct-{Guid.NewGuid():n}"[..20])).FullName);
        OutputFile.WriteText(array.PlanPath, JsonSerializer.Serialize(plan, ResultsJson.Default.ArrayPlan));
        return array;
    }

    public static IEnumerable<JobArray> In(string parent) =>
        Directory.GetDirectories(parent, "kinduct-*").Select(folder => new JobArray(folder));

    /// <summary>Null where it is damaged, or has another version of the format.</summary>
    public ArrayPlan? ReadPlan() =>
        Read(PlanPath, ResultsJson.Default.ArrayPlan) is { FormatVersion: ResultsFile.CurrentVersion } plan ? plan : null;

    /// <summary>The given elements' results so far. A node's crash can leave a damaged one, which is none.</summary>
    public List<(int Index, TaskResult Result)> ReadResults(IEnumerable<int> indices)
    {
        // Listing the folder also makes a network file system forget that a file was absent.
        var present = Directory.GetFiles(folder).ToHashSet();
        List<(int, TaskResult)> results = [];
        foreach (var index in indices)
        {
            if (present.Contains(ResultPath(index)) && Read(ResultPath(index), ResultsJson.Default.TaskResult) is { } result)
            {
                results.Add((index, result));
            }
        }
        return results;
    }

    public void WriteResult(int index, TaskResult result) =>
        OutputFile.WriteText(ResultPath(index), JsonSerializer.Serialize(result, ResultsJson.Default.TaskResult));

    /// <summary>Where Slurm writes what an element prints, and why it ended it.</summary>
    public string LogPath(int index) => Path.Join(folder, $"{index}.log");

    /// <summary>Writes the batch script, and returns the arguments of <c>sbatch</c>.</summary>
    public string[] PrepareSubmission(ArrayPlan plan, string worker)
    {
        const int SpareMinutes = 2,
            SpareMegabytes = 256;
        var (conditions, script) = (plan.Conditions, Path.Join(folder, "job.sh"));
        var seconds = conditions.TimeoutSeconds + (conditions.Certify ? Certifier.MostSeconds(conditions) : 0);

        // Of two directives the later wins, but --mem beside --mem-per-cpu is an error.
        var memory = conditions.Sbatch!.Contains("--mem-per-", StringComparison.Ordinal)
            ? ""
            : $" --mem={(long)conditions.MemoryMegabytes + SpareMegabytes}M";
        OutputFile.WriteText(
            script,
            $"""
            #!/bin/sh
            #SBATCH --ntasks=1 --cpus-per-task=2 --time={Math.Ceiling(seconds / 60) + SpareMinutes}{memory}
            #SBATCH {conditions.Sbatch}
            exec "$1" bench --array-folder "$2" --array-index "$SLURM_ARRAY_TASK_ID"

            """
        );
        var log = Path.Join(folder.Replace("%", "%%", StringComparison.Ordinal), "%a.log");
        return
        [
            $"--job-name={Name}",
            $"--array=0-{plan.Tasks.Count - 1}",
            "--no-requeue",
            $"--output={log}",
            script,
            worker,
            folder,
        ];
    }

    public void Close(bool keepLogs)
    {
        File.Delete(PlanPath);
        try
        {
            if (!keepLogs)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (IOException)
        {
            // A job that is just ending still has its log open. The next run removes the folder.
        }
    }

    private string ResultPath(int index) => Path.Join(folder, $"{index}.json");

    private static T? Read<T>(string path, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(InputFile.ReadBytes(path), type);
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            return null;
        }
    }
}
