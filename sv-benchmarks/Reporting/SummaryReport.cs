namespace Kinduct.SvBenchmarks;

/// <summary>The table per set, and the tasks that need someone's attention.</summary>
internal static class SummaryReport
{
    public static void WriteTable(TextWriter output, RunResults results) =>
        TextTable.Write(
            output,
            ["Set", "Tasks", "Solved", "Wrong", "Unknown", "Errors", "Score", "Time (s)", "On solved (s)", "Peak (MB)"],
            results.TableRows.Select(Row)
        );

    public static void WriteProblems(TextWriter output, RunResults results, string folder)
    {
        var all = results.Total;
        TextTable.WriteList(output, "Killed at the time limit", all.Results.Where(result => result.Killed).Select(Name));
        TextTable.WriteList(
            output,
            "Errors",
            all.With(Outcome.Error).Select(result => $"{Name(result)}: {result.Description} [{Path.Join(folder, result.Log)}]")
        );
        TextTable.WriteList(
            output,
            "Wrong verdicts",
            all.With(Outcome.Wrong)
                .Select(result =>
                    $"{Name(result)}: expected {result.Expected}, got {result.Verdict} [{Path.Join(folder, result.Log)}]"
                )
        );
    }

    private static string Name(TaskResult result) => $"{result.Task} {result.Property}";

    private static string[] Row(SetResults set) =>
        [
            set.Name,
            $"{set.Entries.Count}",
            $"{set.Count(Outcome.Solved)}",
            $"{set.Count(Outcome.Wrong)}",
            $"{set.Count(Outcome.Unknown)}",
            $"{set.Count(Outcome.Error)}",
            $"{set.Results.Sum(result => result.Score)}",
            $"{set.Results.Sum(result => result.Seconds):F2}",
            $"{set.With(Outcome.Solved).Sum(result => result.Seconds):F2}",
            $"{set.Results.Select(result => result.PeakMegabytes).DefaultIfEmpty().Max():F0}",
        ];
}
