using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Text;

/// <summary>A failure as a compiler would print it, and the run that gets there.</summary>
internal sealed class FailureText(TextWriter output, Report report)
{
    public void Write(Trace trace, string headline)
    {
        var position =
            trace.Site.Kind == CheckKind.Termination ? report.Syntax.PlaceOfLoop(trace.Site.Position)! : trace.Site.Position;
        output.WriteLine($"{position}: {headline}");
        SourceExcerpt.Write(output, report.Sources, position);
        if (trace.Detail.Length > 0)
        {
            output.WriteLine($"{position}: note: {trace.Detail}");
        }

        if (trace.Site.Kind == CheckKind.Ltl)
        {
            TimePointTable.Write(output, trace);
            return;
        }

        TraceTable.Write(
            output,
            trace with
            {
                Events = [.. trace.Events.Take(trace.Cycle?.Start ?? trace.Events.Count)],
                Loop = trace.Loop is { } turn ? turn with { Loop = report.Syntax.PlaceOfLoop(turn.Loop) } : null,
            }
        );
        if (trace.Cycle is { } cycle)
        {
            WriteCycle(trace, cycle);
        }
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
        if (cycle.Set is { } set && (rows.Length > 0 || set.Conditions.Count > 0))
        {
            output.WriteLine(set.Describe());
        }
    }
}
