namespace Kinduct.Reports;

/// <summary>Phrases that the parts of an answer share.</summary>
public static class Wording
{
    public static string Count(long number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>The first few with commas, and how many more there are.</summary>
    public static string Listing(IReadOnlyCollection<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");
}
