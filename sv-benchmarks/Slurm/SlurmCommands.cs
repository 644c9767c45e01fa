using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>An element of a job array that is waiting or running.</summary>
/// <param name="Name">The array's job name.</param>
/// <param name="Index">The element.</param>
/// <param name="Reason">Why it waits, in Slurm's words.</param>
internal sealed record QueuedJob(string Name, int Index, string Reason);

/// <summary>
/// Slurm's client programs. Jobs are addressed by name: we choose it before submitting, so that there is no moment at which a
/// job exists and we could not find it again. Ctrl-C does not reach these programs, which would leave a submission in doubt.
/// </summary>
/// <param name="folder">Where their output may be kept.</param>
internal sealed partial class SlurmCommands(string folder)
{
    private const string Log = "command.out";
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    /// <summary>How many elements an array may have.</summary>
    public int ArrayLimit()
    {
        var limits = ArraySetting().Matches(Run("scontrol", "show", "config")).Select(match => int.Parse(match.Groups[1].Value));
        return limits.DefaultIfEmpty().Min() is > 0 and var limit
            ? limit
            : throw new InputException("scontrol: this cluster does not allow job arrays (MaxArraySize)");
    }

    public void Submit(IEnumerable<string> arguments) => Run(["sbatch", .. arguments]);

    public void Cancel(string name) => Run("scancel", $"--name={name}");

    public List<QueuedJob> Queue(IEnumerable<string> names) =>
        [
            .. QueueLine()
                .Matches(
                    Run("squeue", "--noheader", "--all", "--array", "--format=%j|%K|%r", $"--name={string.Join(',', names)}")
                )
                .Select(line => new QueuedJob(line.Groups[1].Value, int.Parse(line.Groups[2].Value), line.Groups[3].Value)),
        ];

    /// <exception cref="InputException">The program is missing or fails.</exception>
    private string Run(params string[] command)
    {
        const int NotFound = 127;

        // A user's default filters would hide jobs, which would then look lost, or survive being cancelled.
        var unset = Environment
            .GetEnvironmentVariables()
            .Keys.Cast<string>()
            .Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL")
            .Select(name => $"--unset={name}");
        var run = TaskRun.Of(["/usr/bin/env", .. unset, .. command], folder, Log, Limit, CancellationToken.None);
        return run.Measurement switch
        {
            { ExitCode: 0 } => File.ReadAllText(Path.Join(folder, Log)),
            { ExitCode: NotFound } => throw new InputException($"{command[0]} is not on PATH; --slurm needs Slurm's commands"),
            { Killed: true } => throw new InputException($"{command[0]} does not answer"),
            _ => throw new InputException($"{command[0]} failed: {(run.Complaint.Length > 0 ? run.Complaint : run.LastLine)}"),
        };
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})\b")]
    private static partial Regex ArraySetting();

    [GeneratedRegex(@"^(.+)\|([0-9]{1,9})\|(.*)$", RegexOptions.Multiline)]
    private static partial Regex QueueLine();
}
