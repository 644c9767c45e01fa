namespace Kinduct.Reports.Formats;

/// <summary>Tables as RFC 4180 has them, but with a line feed alone after each row.</summary>
public static class Csv
{
    public static string Row(IEnumerable<string> cells) => $"{string.Join(',', cells.Select(Quoted))}\n";

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
