using System.Text.RegularExpressions;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Text;

/// <summary>
/// A run in step mode, with one row for each step: its inputs, and the state that it changes. Shortening has made the inputs
/// zero that do not matter, so where there are many, those are left out. What the failing line mentions comes first.
/// </summary>
internal sealed partial class StepTable(Trace trace, IReadOnlyList<TraceStep> steps)
{
    private const int FewInputs = 6;
    private const int MostInputs = 24;
    private const int MostChanges = 6;
    private const int FirstSteps = 4;
    private const int LastSteps = 8;
    private const int LastEvents = 4;

    private readonly Dictionary<string, string> values = [];
    private readonly HashSet<string> mentioned =
    [
        .. Word()
            .Matches(new SourceFiles().Lines(trace.Site.Position.File).ElementAtOrDefault(trace.Site.Position.Line - 1) ?? "")
            .Select(match => match.Value),
    ];
    private bool hidesZeros;

    public void Write(TextWriter output)
    {
        var last = trace.Events.Count > 0 && steps[^1].Events is [.., var final] && final != trace.Events[^1] ? null : steps[^1];
        output.WriteLine($"Reached in {(last is null ? "a later step" : $"step {last.Number}")} of {steps[0].Start.Name}():");
        var before = trace.Events.TakeWhile(entry => entry.Input?.Supply.Kind != SupplyKind.Step).ToList();
        List<Row> rows = [new("step", ["inputs"], ["changed state"]), new("init", Inputs(before), Changes(before))];
        var next = before.Count == 0 ? steps[0].Number : 1;
        foreach (var (index, step) in steps.Index())
        {
            var row = new Row($"{step.Number}", Inputs(step.Events), Changes(step.Events));
            if (index < FirstSteps || index >= steps.Count - LastSteps || steps.Count <= FirstSteps + LastSteps + 1)
            {
                rows.AddRange(step.Number > next ? [new Row("…", [$"{step.Number - next} not shown"], []), row] : [row]);
                next = step.Number + 1;
            }
        }

        WriteRows(output, [.. rows.Where(row => row is not { Step: "init", Inputs: [], Changes: [] })]);
        if (hidesZeros)
        {
            output.WriteLine("  The inputs that are not listed are 0.");
        }

        var closing = trace
            .Events.Reverse()
            .TakeWhile(entry => entry.Kind is not null && entry.Input?.Supply.Kind != SupplyKind.Step);
        var shown = closing.Where(entry => entry.Kind != NoteKind.Input).Take(LastEvents).Reverse().ToList();
        if (shown.Count > 0)
        {
            output.WriteLine("Just before the failure:");
            shown.ForEach(entry =>
                output.WriteLine($"  {Path.GetFileName(entry.Position!.File)}:{entry.Position.Line}  {entry.Text}")
            );
        }
    }

    private static void WriteRows(TextWriter output, List<Row> rows)
    {
        var stepWidth = rows.Max(row => row.Step.Length);
        var inputWidth = rows.SelectMany(row => row.Inputs).Max(text => text.Length);
        foreach (var (step, inputs, changes) in rows)
        {
            for (var line = 0; line < Math.Max(1, Math.Max(inputs.Count, changes.Count)); line++)
            {
                var input = (inputs.ElementAtOrDefault(line) ?? "").PadRight(inputWidth);
                output.WriteLine(
                    $"  {(line == 0 ? step : "").PadLeft(stepWidth)}  {input}  {changes.ElementAtOrDefault(line)}".TrimEnd()
                );
            }
        }
    }

    private static List<string> Limited(List<string> texts, int most) =>
        texts.Count <= most + 1 ? texts : [.. texts.Take(most), $"and {texts.Count - most} more"];

    [GeneratedRegex(@"[A-Za-z_$][\w$]*")]
    private static partial Regex Word();

    private bool IsMentioned(string name) => Word().Matches(name) is [.., var member] && mentioned.Contains(member.Value);

    private List<string> Inputs(IReadOnlyList<TraceEvent> events)
    {
        var all = events.Where(entry => entry.Kind == NoteKind.Input).ToList();

        // A line that names a long array does not say which of its elements matter.
        var namesFew = all.Count(entry => IsMentioned(entry.Input?.Supply.Name ?? "")) <= FewInputs;
        var kept = all.FindAll(entry =>
            all.Count <= FewInputs
            || entry.Input is not { Supply.Kind: SupplyKind.StepInput, Text: "0" or "0.0" or "NULL" } zero
            || (namesFew && IsMentioned(zero.Supply.Name))
        );
        hidesZeros |= kept.Count < all.Count;
        return Limited(
            [
                .. kept.OrderBy(entry => kept.Count > MostInputs && !IsMentioned(entry.Input?.Supply.Name ?? ""))
                    .Select(TraceWording.AsInput),
            ],
            MostInputs
        );
    }

    /// <summary>The last value of each variable that lasts, where it is not the one that an earlier row left.</summary>
    private List<string> Changes(IReadOnlyList<TraceEvent> events)
    {
        var latest = new OrderedDictionary<string, string>();
        foreach (var (name, value) in events.SelectMany(TraceWording.Stores))
        {
            if (steps[0].Start.State!.Contains(name.Split('.', '[')[0]))
            {
                latest[name] = value;
            }
        }

        var changed = latest.Where(entry => values.GetValueOrDefault(entry.Key) != entry.Value).ToList();
        changed.ForEach(entry => values[entry.Key] = entry.Value);
        return Limited(
            [
                .. changed
                    .OrderBy(entry => (!IsMentioned(entry.Key), entry.Value is "0" or "0.0"))
                    .Select(entry => $"{entry.Key} = {entry.Value}"),
            ],
            MostChanges
        );
    }

    private sealed record Row(string Step, List<string> Inputs, List<string> Changes);
}
