using Kinduct.Ir.Evidence;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports;

/// <summary>A failure as a compiler would print it, and the run that gets there.</summary>
internal sealed class FailureText(TextWriter output, SourceFiles sources)
{
    public void Write(Trace trace, string headline)
    {
        output.WriteLine($"{trace.Site.Position}: {headline}");
        SourceExcerpt.Write(output, sources, trace.Site.Position);
        if (trace.Detail.Length > 0)
        {
            output.WriteLine($"{trace.Site.Position}: note: {trace.Detail}");
        }

        TraceTable.Write(
            output,
            trace with
            {
                Loop = trace.Loop is { } turn ? turn with { Loop = LoopKeyword(sources, turn.Loop) } : null,
            }
        );
    }
}
