using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports;

/// <summary>A failure as a compiler would print it, and the run that gets there.</summary>
internal sealed class FailureText(TextWriter output, SourceFiles sources)
{
    public void Write(Trace trace, string headline)
    {
        var isFormula = trace.Site.Kind == CheckKind.Ltl;
        var position = trace.Cycle is null || isFormula ? trace.Site.Position : LoopKeyword(sources, trace.Site.Position)!;
        output.WriteLine($"{position}: {headline}");
        SourceExcerpt.Write(output, sources, position);
        if (trace.Detail.Length > 0)
        {
            output.WriteLine($"{position}: note: {trace.Detail}");
        }

        if (isFormula)
        {
            TimePointTable.Write(output, trace);
            return;
        }

        TraceTable.Write(
            output,
            trace with
            {
                Events = [.. trace.Events.Take(trace.Cycle?.Start ?? trace.Events.Count)],
                Loop = trace.Loop is { } turn ? turn with { Loop = LoopKeyword(sources, turn.Loop) } : null,
            }
        );
        if (trace.Cycle is { } cycle)
        {
            WriteCycle(trace, cycle);
        }
    }

    private static string Describe(RecurrentSet set)
    {
        var printer = new CExpressions(set.Names);
        var texts = set.Conditions.Select(printer.TryPrint).ToList();
        var named = texts
            .OfType<string>()
            .Select(text => texts.Count > 1 && text.AsSpan().ContainsAny('|', '?', '^') ? $"({text})" : text)
            .ToList();
        var unnamed = texts.Count - named.Count;
        return texts.Count == 0
            ? "With these inputs in every round, no state leads out."
            : $"With these inputs in every round, this stays true: {string.Join(" && ", named)}"
                + (
                    unnamed == 0 ? "" : $"{(named.Count > 0 ? " and " : "")}{Count(unnamed, "fact")} without a name in the source"
                );
    }

    private void WriteCycle(Trace trace, Cycle cycle)
    {
        using var table = new StringWriter();
        TraceTable.Write(table, trace with { Events = [.. trace.Events.Skip(cycle.Start)], Loop = null });
        var rows = table.ToString().Split('\n', 2)[1];
        var heading = cycle.Set is null
            ? "Then this cycle repeats for ever"
            : "Then it goes on for ever, and this is the first round";
        output.WriteLine(rows.Length > 0 ? $"{heading}:" : "Then it goes round for ever, with no input and no assignment.");
        output.Write(rows);
        if (cycle.Set is { } set)
        {
            output.WriteLine(Describe(set));
        }
    }
}
