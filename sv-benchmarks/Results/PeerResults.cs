using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

internal sealed record PeerResult(string Tool, Outcome Outcome, double Seconds);

/// <summary>
/// Other tools' results on the selected tasks, from a tab-separated file with the columns task, tool, verdict and
/// seconds, and optionally property.
/// </summary>
internal sealed class PeerResults
{
    private readonly Dictionary<TaskKey, List<PeerResult>> results;

    private PeerResults(Dictionary<TaskKey, List<PeerResult>> results)
    {
        this.results = results;
        Tools = [.. results.Values.SelectMany(peers => peers).Select(peer => peer.Tool).Distinct().Order(StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> Tools { get; }

    public IReadOnlyList<PeerResult> On(BenchTask task) => results.GetValueOrDefault(task.Key) ?? [];

    public static PeerResults Load(string path, IReadOnlyList<BenchTask> tasks)
    {
        var rows = ReadRows(path).ToLookup(row => row.Task);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var results = new Dictionary<TaskKey, List<PeerResult>>();
        foreach (var file in tasks.GroupBy(task => task.File))
        {
            string[] spellings = [Path.GetRelativePath(folder, file.Key), file.Key, file.First().Name];
            var matches = rows[spellings.FirstOrDefault(rows.Contains, "")].ToList();
            if (file.Count() > 1 && matches.Find(row => row.Property is null) is { } vague)
            {
                throw new InputException(
                    $"{path}:{vague.Line}: {vague.Task} has several properties; add a column named property"
                );
            }
            foreach (var task in file)
            {
                var peers = matches.Where(row => (row.Property ?? task.Property) == task.Property);
                results[task.Key] = [.. peers.Select(row => new PeerResult(row.Tool, Judge(task, row.Holds), row.Seconds))];
            }
        }
        return new PeerResults(results) is { Tools.Count: > 0 } loaded
            ? loaded
            : throw new InputException($"{path}: no row is about a selected task; its paths start at its own folder");
    }

    /// <summary>The file names no subproperty, so a peer's "false" gets the benefit of the doubt.</summary>
    private static Outcome Judge(BenchTask task, bool? holds) =>
        holds is null ? Outcome.Unknown
        : holds == task.Holds ? Outcome.Solved
        : Outcome.Wrong;

    /// <summary>Spreadsheets put some cells in quotes, and double the quotes inside.</summary>
    private static string[] Cells(string line) =>
        Array.ConvertAll(line.Split('\t', StringSplitOptions.TrimEntries), cell =>
            cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : cell
        );

    private static IEnumerable<Row> ReadRows(string path)
    {
        var lines = InputFile.ReadLines(path).ToList();
        var header = lines.Count == 0 ? [] : Cells(lines[0].Text.ToLowerInvariant());
        int task = Column("task"),
            tool = Column("tool"),
            verdict = Column("verdict"),
            time = Column("seconds");
        var property = Array.IndexOf(header, "property");
        var seen = new HashSet<(string, string?, string)>();
        foreach (var (number, text) in lines.Skip(1))
        {
            var cells = Cells(text);
            if (cells.Length != header.Length)
            {
                throw new InputException(
                    $"{path}:{number}: expected {header.Length} tab-separated columns, found {cells.Length}"
                );
            }
            if (
                !double.TryParse(cells[time], System.Globalization.NumberStyles.Float, null, out var seconds)
                || !double.IsFinite(seconds)
                || seconds < 0
            )
            {
                throw new InputException($"{path}:{number}: {cells[time]} is not a number of seconds");
            }
            bool? holds = cells[verdict].ToLowerInvariant() switch
            {
                "true" => true,
                "false" => false,
                "unknown" or "timeout" or "error" => null,
                _ => throw new InputException(
                    $"{path}:{number}: the verdict must be true, false, unknown, timeout or error, not {cells[verdict]}"
                ),
            };
            var row = new Row(number, cells[task], property < 0 ? null : cells[property], cells[tool], holds, seconds);
            yield return seen.Add((row.Task, row.Property, row.Tool))
                ? row
                : throw new InputException($"{path}:{number}: a second row for {row.Tool} on {row.Task}");
        }

        int Column(string name) =>
            Array.IndexOf(header, name) is var index and >= 0
                ? index
                : throw new InputException($"{path}: the first line must name the tab-separated columns, and {name} is missing");
    }

    private sealed record Row(int Line, string Task, string? Property, string Tool, bool? Holds, double Seconds);
}
