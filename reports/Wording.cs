using Kinduct.Ir.Programs;

namespace Kinduct.Reports;

/// <summary>Phrases that the parts of a text answer share.</summary>
public static class Wording
{
    public static string Count(long number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>A loop is named by its keyword, where the source shows it, and not by the place of its condition.</summary>
    internal static SourcePosition? LoopKeyword(SourceFiles sources, SourcePosition? head) =>
        head is null ? null : new SourceSyntax(sources).LoopKeyword(head) ?? head;
}
