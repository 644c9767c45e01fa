using System.Text.RegularExpressions;

namespace Kinduct.SvBenchmarks;

/// <summary>Judges a run against the expected verdict, with SV-COMP's points. No witness is asked for.</summary>
internal static partial class Scoring
{
    private const int CorrectProof = 2,
        CorrectAlarm = 1,
        WrongProof = -32,
        WrongAlarm = -16;

    public static TaskResult Judge(BenchTask task, TaskRun run, double timeoutSeconds)
    {
        var process = run.Measurement;
        var verdict = VerdictLine().Match(run.LastLine);
        var detail = verdict.Groups["detail"].Value;
        var (outcome, score, note) = (verdict.Groups["kind"].Value, process.ExitCode) switch
        {
            _ when process.Killed => (Outcome.Unknown, 0, "killed for overrunning the time limit"),
            ("SAFE", 0) => task.Holds ? Correct(CorrectProof) : (Outcome.Wrong, WrongProof, ""),
            ("UNSAFE", 10) => !task.Holds && task.Violations.Contains(detail)
                ? Correct(CorrectAlarm)
                : (Outcome.Wrong, WrongAlarm, ""),
            ("UNKNOWN", 5) when detail != "internal error" => (Outcome.Unknown, 0, ""),
            _ => (Outcome.Error, 0, $"exit code {process.ExitCode}{(run.Complaint.Length > 0 ? ": " : "")}{run.Complaint}"),
        };
        return new TaskResult(
            task.Name,
            task.Property,
            task.Expected,
            verdict.Value,
            outcome,
            score,
            process.Seconds,
            process.PeakMegabytes,
            process.ExitCode,
            process.Killed,
            note,
            run.Log,
            task.File,
            task.PropertyFile,
            task.Fingerprint
        );

        (Outcome, int, string) Correct(int points) =>
            process.Seconds <= timeoutSeconds ? (Outcome.Solved, points, "") : (Outcome.Unknown, 0, "after the time limit");
    }

    [GeneratedRegex(@"^VERDICT: (?<kind>SAFE|UNSAFE|UNKNOWN)( \((?<detail>.*)\))?$")]
    private static partial Regex VerdictLine();
}
