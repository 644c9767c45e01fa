namespace Kinduct.SvBenchmarks;

/// <summary>One row per set and task, for spreadsheets and plots.</summary>
internal static class CsvReport
{
    public static void Write(TextWriter output, RunResults results)
    {
        output.WriteLine(
            "set,task,property,expected,verdict,outcome,score,seconds,peak_megabytes,exit_code,note,"
                + "evidence,certification,certification_seconds"
        );
        foreach (var set in results.Sets)
        {
            foreach (var result in set.Results)
            {
                string[] cells =
                [
                    set.Name,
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
                ];
                output.WriteLine(string.Join(',', cells.Select(Quote)));
            }
        }
    }

    private static string Quote(string cell) =>
        cell.AsSpan().IndexOfAny(",\"\r\n") < 0 ? cell : $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
