using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports;

/// <summary>What all reports read out of a trace in the same way.</summary>
internal static class TraceWording
{
    /// <summary>A store to a bit-field lists its neighbours too. Only a string literal can hold a comma of its own.</summary>
    public static IEnumerable<(string Name, string Value)> Stores(this TraceEvent entry) =>
        entry.Kind != NoteKind.Assignment
            ? []
            : (entry.Text.Contains('"') ? [entry.Text] : entry.Text.Split(", "))
                .Select(text => text.Split(" = ", 2))
                .Where(sides => sides.Length == 2)
                .Select(sides => (sides[0], sides[1]));

    /// <summary>An input as a cell of a table shows it.</summary>
    public static string AsInput(this TraceEvent entry) =>
        entry.Input is { Supply.Kind: SupplyKind.StepInput or SupplyKind.StepArgument } input
            ? $"{input.Supply.Name} = {input.Text}"
            : entry.Text;

    /// <summary>Why the run cannot leave its cycle.</summary>
    public static string Describe(this RecurrentSet set)
    {
        var printer = new CExpressions(set.Names);
        var texts = set.Conditions.Select(printer.TryPrint).ToList();
        var named = texts
            .OfType<string>()
            .Select(text => texts.Count > 1 && text.AsSpan().ContainsAny('|', '?', '^') ? $"({text})" : text)
            .ToList();
        var unnamed = $"{(named.Count > 0 ? " and " : "")}{Wording.Count(texts.Count - named.Count, "fact")}";
        return texts.Count == 0
            ? "With these inputs in every round, no state leads out."
            : $"With these inputs in every round, this stays true: {string.Join(" && ", named)}"
                + (named.Count == texts.Count ? "" : $"{unnamed} without a name in the source");
    }
}
