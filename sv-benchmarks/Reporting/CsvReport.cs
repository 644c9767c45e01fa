using Kinduct.Reports.Formats;

namespace Kinduct.SvBenchmarks;

/// <summary>One row per set and task, for spreadsheets and plots.</summary>
internal static class CsvReport
{
    private const string Header =
        "set,task,property,expected,verdict,outcome,score,seconds,peak_megabytes,exit_code,note,"
        + "evidence,certification,certification_seconds\n";

    public static string Render(RunResults results) =>
        Header + string.Concat(results.Sets.SelectMany(set => set.Results, (set, result) => Row(set.Name, result)));

    private static string Row(string set, TaskResult result) =>
        Csv.Row([
            set,
            result.Task,
            result.Property,
            result.Expected,
            result.Verdict,
            result.Outcome.ToString().ToLowerInvariant(),
            $"{result.Score}",
            $"{result.Seconds:F4}",
            $"{result.PeakMegabytes:F1}",
            $"{result.ExitCode}",
            result.Note,
            $"{result.Certification?.Evidence}".ToLowerInvariant(),
            $"{result.Certification?.Outcome}".ToLowerInvariant(),
            $"{result.Certification?.Seconds:F4}",
        ]);
}
