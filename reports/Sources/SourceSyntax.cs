using System.Text.RegularExpressions;
using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Sources;

/// <summary>
/// Finds the tokens that a report must point at, where debug information points only nearby. It answers null unless the text
/// is plainly what is expected, so a macro costs a position and never gives a wrong one.
/// </summary>
internal sealed partial class SourceSyntax(SourceFiles sources)
{
    private const int LinesBack = 4;

    private readonly Dictionary<SourcePosition, SourcePosition> loops = [];

    /// <summary>The closing parenthesis of the call that starts at the position.</summary>
    public SourcePosition? EndOfCall(SourcePosition call, string function)
    {
        var line = sources.Line(call);
        return
            call.Column > 0
            && call.Column <= line.Length
            && Call().Match(line[(call.Column - 1)..]) is { Success: true } match
            && match.Groups["name"].Value == function
            ? call with
            {
                Column = call.Column + match.Length - 1,
            }
            : null;
    }

    /// <summary>Where people look for a loop: at its keyword if the source shows it, and else at its first instruction.</summary>
    public SourcePosition? PlaceOfLoop(SourcePosition? head) =>
        head is null ? null
        : loops.TryGetValue(head, out var place) ? place
        : loops[head] = LoopKeyword(head) ?? head;

    /// <summary>The keyword of the loop whose first instruction is at the position.</summary>
    public SourcePosition? LoopKeyword(SourcePosition head)
    {
        if (head.Column == 0 || head.Column > sources.Line(head).Length)
        {
            return null;
        }

        var first = Math.Max(0, head.Line - 1 - LinesBack);
        var line = sources.Line(head);
        var earlier = string.Concat(sources.Lines(head.File)[first..(head.Line - 1)].Select(text => text + "\n"));
        var before = Comment().Replace(earlier + line[..(head.Column - 1)], comment => NotNewline().Replace(comment.Value, " "));
        if (LoopOpening().Match(before) is not { Success: true } match)
        {
            return EndlessLoop().IsMatch(line[(head.Column - 1)..]) ? head : null;
        }

        var lines = before[..match.Index].Split('\n');
        return head with { Line = first + lines.Length, Column = lines[^1].Length + 1 };
    }

    /// <summary>Whether the name occurs above the position, as it must to be declared there.</summary>
    public bool IsMentionedBefore(string name, SourcePosition position) =>
        sources
            .Lines(position.File)
            .Take(position.Line)
            .Any(line => line.Contains(name, StringComparison.Ordinal) && Word().Matches(line).Any(word => word.Value == name));

    [GeneratedRegex(@"^(?<name>\w+)\s*\([^()""']*\)")]
    private static partial Regex Call();

    /// <summary>Ends in a loop's condition, or in the first statement of a loop that tests nothing before its body.</summary>
    [GeneratedRegex(
        @"\b(while\s*\([^;{})]*|for\s*\([^;{}]*;[^;{}]*"
            + @"|(while\s*\(\s*(1|true)\s*\)|for\s*\([^;{}]*;\s*;[^;{}]*\))\s*\{[^;{}:]*)\z"
    )]
    private static partial Regex LoopOpening();

    [GeneratedRegex(@"^while\s*\(\s*(1|true)\s*\)")]
    private static partial Regex EndlessLoop();

    [GeneratedRegex(@"//.*|/\*(?s:.*?)\*/")]
    private static partial Regex Comment();

    [GeneratedRegex(".")]
    private static partial Regex NotNewline();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
