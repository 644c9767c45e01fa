using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Text;

/// <summary>
/// A run as a table with one row for each source line that it passes. A long run keeps its inputs, its start and its end.
/// </summary>
internal static class TraceTable
{
    private const int MostRows = 30;
    private const int LastRows = 12;
    private const int EarlyRows = 8;
    private const int MostEffects = 5;

    public static void Write(TextWriter output, Trace trace)
    {
        if (trace.Steps() is [_, ..] steps)
        {
            new StepTable(trace, steps).Write(output);
            return;
        }

        var rows = Fold(Rows(trace));
        var heading = trace.Loop switch
        {
            { Loop.Line: 0 } turn => $"Reached in step {turn.Number}",
            { Loop: { } loop } turn => $"Reached in iteration {turn.Number} of the loop at {Short(loop)}",
            _ => "Reached by this run",
        };
        output.WriteLine(
            rows.Count > 0 ? heading + ":"
            : trace.Loop is null ? "Reached with no input."
            : heading + "."
        );
        var shown = rows.Where(row => row.Place.Length > 0).ToList();
        var widths = new Func<Row, string>[] { row => row.Turn, row => row.Place, row => row.Effects.Count > 0 ? row.Cause : "" }
            .Select(column => shown.Select(row => column(row).Length).DefaultIfEmpty().Max())
            .ToList();
        foreach (var row in rows)
        {
            var effects = string.Join(
                ", ",
                row.Effects.TakeLast(MostEffects).Prepend(row.Effects.Count > MostEffects ? "…" : null).OfType<string>()
            );
            output.WriteLine(
                row.Place.Length == 0
                    ? $"  … {row.Cause}"
                    : $"  {Cell(row.Turn, widths[0])}{Cell(row.Place, widths[1])}{Cell(row.Cause, widths[2])}{effects}".TrimEnd()
            );
        }

        static string Cell(string text, int width) => width + text.Length == 0 ? "" : text.PadRight(width) + "  ";
    }

    /// <summary>A circuit has no lines.</summary>
    private static string Short(SourcePosition position) =>
        Path.GetFileName(position.File) + (position.Line > 0 ? $":{position.Line}" : "");

    private static List<Row> Rows(Trace trace)
    {
        var rows = new List<Row>();
        foreach (var (kind, position, text, iteration) in trace.Events)
        {
            var (turn, place) = (
                iteration is null ? "" : $"{(iteration.Loop is { Line: 0 } ? "step" : "iteration")} {iteration.Number}",
                position is null ? "" : Short(position)
            );
            var isCause = kind is NoteKind.Input or NoteKind.Call or null;
            if (rows is not [.., var last] || (last.Turn, last.Place) != (turn, place) || (isCause && last.Cause.Length > 0))
            {
                rows.Add(last = new Row(turn, place));
            }

            if (isCause)
            {
                last.Cause = text;
            }
            else
            {
                last.Effects.Add(text);
            }

            // The story of the object that the failure is about matters as much as the inputs.
            last.Matters |=
                kind is NoteKind.Input or null
                || (
                    kind is NoteKind.Allocation or NoteKind.Release
                    && trace.Detail.Contains(text.Split(' ')[0] + " ", StringComparison.Ordinal)
                );
        }

        return rows;
    }

    private static List<Row> Fold(List<Row> rows)
    {
        if (rows.Count <= MostRows)
        {
            return rows;
        }

        var important = Enumerable.Range(0, rows.Count - LastRows).Where(i => rows[i].Matters).ToList();
        var kept = important
            .Take(EarlyRows)
            .Concat(important.TakeLast(MostRows - LastRows - EarlyRows))
            .Concat(important.Where(i => rows[i].Place.Length == 0).TakeLast(EarlyRows))
            .Concat(Enumerable.Range(rows.Count - LastRows, LastRows))
            .Distinct()
            .Order();
        var (folded, next) = (new List<Row>(), 0);
        foreach (var i in kept)
        {
            if (
                i > next
                && rows[i].Place.Length > 0
                && (folded.Count == 0 || folded[^1].Place.Length > 0)
                && (i >= rows.Count - LastRows || rows[next..i].Any(row => row.Matters))
            )
            {
                folded.Add(new Row("", "") { Cause = $"{i - next} {(i - next == 1 ? "line" : "lines")} not shown" });
            }

            folded.Add(rows[i]);
            next = i + 1;
        }

        return folded;
    }

    private sealed class Row(string turn, string place)
    {
        public string Turn => turn;

        /// <summary>Empty in a row that stands for others.</summary>
        public string Place => place;

        public string Cause { get; set; } = "";

        public List<string> Effects { get; } = [];

        public bool Matters { get; set; }
    }
}
