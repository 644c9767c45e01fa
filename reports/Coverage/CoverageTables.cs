using System.Text;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Formats;

namespace Kinduct.Reports.Coverage;

/// <summary>The suite as CSV. The version of the format is a column, so that every CSV reader can load the file.</summary>
internal static class CoverageTables
{
    private const int FormatVersion = 1;

    /// <summary>A row for each step. A function that is asked again within a step starts another row of the same step.</summary>
    public static string Inputs(CoverageReport report)
    {
        var values = report.Suite.Tests.SelectMany(test => test.Values).Where(value => value.Supply.Kind != SupplyKind.Step);
        var columns = values.Select(Column).Distinct().ToList();
        var table = new StringBuilder().Row(["format", "test", "step", .. columns]);
        foreach (var (index, test) in report.Suite.Tests.Index())
        {
            var steps = CoverageReport.Steps(test);
            foreach (var (number, step) in steps.Index().Where(step => step.Index > 0 || step.Item.Count > 0 || steps.Count == 1))
            {
                var cells = step.GroupBy(Column)
                    .ToDictionary(group => group.Key, group => group.Select(value => value.Text).ToList());
                for (var row = 0; row == 0 || cells.Values.Any(cell => row < cell.Count); row++)
                {
                    var texts = columns.Select(column => cells.GetValueOrDefault(column)?.ElementAtOrDefault(row) ?? "");
                    table.Row([$"{FormatVersion}", $"{index + 1}", $"{number}", .. texts]);
                }
            }
        }

        return table.ToString();
    }

    public static string Goals(CoverageReport report)
    {
        var table = new StringBuilder().Row(
            "format file line column function goal status tests condition spelled_at reason".Split(' ')
        );
        foreach (var result in report.Suite.Goals)
        {
            var (position, span) = (result.Goal.Position, result.Goal.Span);
            table.Row([
                $"{FormatVersion}",
                Inert(position.File),
                $"{position.Line}",
                $"{position.Column}",
                position.Function,
                CoverageReport.Name(result.Goal.Kind),
                result.Status.ToString().ToLowerInvariant(),
                string.Join(' ', result.Tests),
                Inert(report.TextOf(result.Goal)),
                Inert($"{span.File}:{span.Line}:{span.Column}"),
                result.Reason ?? "",
            ]);
        }

        return table.ToString();
    }

    private static string Column(SuppliedValue value) =>
        value.Supply.Name + (value.Supply.Kind == SupplyKind.Function ? "()" : "");

    /// <summary>A spreadsheet would take <c>-x &gt; 0</c> for a formula.</summary>
    private static string Inert(string text) => text is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    private static StringBuilder Row(this StringBuilder table, IEnumerable<string> cells) => table.Append(Csv.Row(cells));
}
