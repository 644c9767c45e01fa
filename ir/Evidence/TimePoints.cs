using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Evidence;

/// <summary>
/// In a trace, a time point is an assignment to the time and to each atom, so that whatever shows state shows them too.
/// </summary>
public static class TimePoints
{
    private const string Clock = @"\time = ";

    /// <summary>The remark's values are the time, and then the atoms.</summary>
    public static Note NoteOf(Tick tick, Term time, IReadOnlyList<string> atoms)
    {
        return new Note(NoteKind.Assignment, tick.Position, new Remark([time, .. tick.Atoms], Render));

        string Render(IReadOnlyList<BigInteger> values) =>
            string.Join(
                ", ",
                atoms
                    .Select((atom, index) => $"{{{atom.ReplaceLineEndings(" ")}}} = {values[index + 1]}")
                    .Prepend($"{Clock}{values[0]}")
            );
    }

    /// <summary>Null for any other event.</summary>
    public static (string Time, string Atoms)? AsTimePoint(this TraceEvent entry) =>
        entry.Text.StartsWith(Clock, StringComparison.Ordinal) && entry.Text[Clock.Length..].Split(", ", 2) is var parts
            ? (parts[0], parts.ElementAtOrDefault(1) ?? "")
            : null;
}
