namespace Kinduct.SvBenchmarks;

/// <summary>A table of names and figures that never wraps, so that it reads the same on a terminal and in a log.</summary>
internal static class TextTable
{
    public static void Write(TextWriter output, string[] header, IEnumerable<string[]> body)
    {
        List<string[]> rows = [header, .. body];
        var widths = header.Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            output.WriteLine(string.Join("  ", cells));
        }
    }

    /// <summary>Writes nothing for an empty list.</summary>
    public static void WriteList(TextWriter output, string title, IEnumerable<string> items)
    {
        var lines = items.ToList();
        if (lines.Count > 0)
        {
            output.WriteLine();
            output.WriteLine($"{title} ({lines.Count}):");
            lines.ForEach(line => output.WriteLine($"  {line}"));
        }
    }
}
