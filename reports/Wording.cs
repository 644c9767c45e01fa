namespace Kinduct.Reports;

/// <summary>Phrases that the parts of an answer share.</summary>
public static class Wording
{
    public static string Count(long number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";
}
