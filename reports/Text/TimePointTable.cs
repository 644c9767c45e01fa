using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Text;

/// <summary>A run that violates a formula, with one row for each time point: the inputs before it, and its atoms.</summary>
internal static class TimePointTable
{
    private const int MostInputs = 8;
    private const int RowsAtEachEnd = 12;

    public static void Write(TextWriter output, Trace trace)
    {
        var (stem, cycle) = (new List<Row>(), new List<Row>());
        var start = trace.Cycle?.Start ?? trace.Events.Count;
        AddRows(stem, trace.Events.Take(start));
        AddRows(cycle, trace.Events.Skip(start));
        var heading = new Row("time", "inputs", "atoms");
        (stem, cycle) = (Folded(stem), Folded(cycle));
        List<Row> all = [heading, .. stem, .. cycle];
        var (timeWidth, inputWidth) = (all.Max(row => row.Time.Length), all.Max(row => row.Inputs.Length));
        WriteRows(trace.Cycle is null ? "The run:" : "The run begins with this stem:", stem);
        WriteRows(stem.Count > 0 ? "Then this cycle repeats for ever:" : "This cycle repeats for ever:", cycle);

        void WriteRows(string title, List<Row> rows)
        {
            if (rows.Count > 0)
            {
                output.WriteLine(title);
                foreach (var (time, inputs, atoms) in rows.Prepend(heading))
                {
                    output.WriteLine($"  {time.PadLeft(timeWidth)}  {inputs.PadRight(inputWidth)}  {atoms}".TrimEnd());
                }
            }
        }
    }

    /// <summary>Inputs after the last time point get a row without a time.</summary>
    private static void AddRows(List<Row> rows, IEnumerable<TraceEvent> events)
    {
        List<TraceEvent> inputs = [];
        foreach (var entry in events)
        {
            if (entry.AsTimePoint() is var (time, atoms))
            {
                rows.Add(new Row(time, Describe(inputs), atoms));
                inputs.Clear();
            }
            else if (entry.Kind is null)
            {
                rows.Add(Row.Gap);
                inputs.Clear();
            }
            else if (entry is { Kind: NoteKind.Input, Input: null or { Supply.Kind: not SupplyKind.Step } })
            {
                inputs.Add(entry);
            }
        }

        rows.AddRange(inputs.Count > 0 ? [new Row("", Describe(inputs), "")] : []);
    }

    /// <summary>Where there are many, those that are not zero come first.</summary>
    private static string Describe(List<TraceEvent> inputs) =>
        string.Join(
            ", ",
            inputs
                .OrderBy(entry => inputs.Count > MostInputs && entry.Input is { Bits.IsZero: true })
                .Take(MostInputs)
                .Select(TraceWording.AsInput)
                .Concat(inputs.Count > MostInputs ? [$"and {inputs.Count - MostInputs} more"] : [])
        );

    private static List<Row> Folded(List<Row> rows) =>
        rows.Count <= (2 * RowsAtEachEnd) + 1 ? rows : [.. rows[..RowsAtEachEnd], Row.Gap, .. rows[^RowsAtEachEnd..]];

    private sealed record Row(string Time, string Inputs, string Atoms)
    {
        public static Row Gap { get; } = new("…", "not shown", "");
    }
}
