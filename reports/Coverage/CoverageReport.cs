using Kinduct.Ir.Coverage;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Coverage;

/// <summary>A test suite for a program, with the folder that its files go to.</summary>
public sealed record CoverageReport(TestSuite Suite, Program Program, Subject Subject, string Folder)
{
    public const string SuiteFile = "suite.c",
        InputsFile = "inputs.csv",
        GoalsFile = "goals.csv";

    private const int MostCharacters = 100;

    private readonly SourceFiles sources = new();

    public static IReadOnlyList<string> FileNames { get; } = [SuiteFile, InputsFile, GoalsFile];

    internal CoverageMap Map => Program.Coverage!;

    internal Linkage Linkage => Program.Linkage!;

    /// <summary>The contents of the <see cref="FileNames"/>.</summary>
    public IReadOnlyList<string> Files() =>
        [new SuiteWriter(this).Render(), CoverageTables.Inputs(this), CoverageTables.Goals(this)];

    public string Text() => CoverageText.Of(this);

    internal static string Name(GoalKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The values before the first step, and then those of each step.</summary>
    internal static List<List<SuppliedValue>> Steps(TestCase test)
    {
        List<List<SuppliedValue>> steps =
        [
            [],
        ];
        foreach (var value in test.Values)
        {
            if (value.Supply.Kind == SupplyKind.Step)
            {
                steps.Add([]);
            }
            else
            {
                steps[^1].Add(value);
            }
        }

        return steps;
    }

    /// <summary>The condition as it is spelled, on one line.</summary>
    internal string TextOf(Goal goal)
    {
        // A condition inside a system header's macro has no extent, so the rest of its line stands for it.
        var isEmpty = (goal.Span.Line, goal.Span.Column) == (goal.Span.EndLine, goal.Span.EndColumn);
        var span = isEmpty ? goal.Span with { EndColumn = int.MaxValue } : goal.Span;
        var lines = sources
            .Lines(span.File)
            .Take((span.Line - 1)..span.EndLine)
            .Select((line, i) => span.Line + i == span.EndLine ? line[..Math.Clamp(span.EndColumn - 1, 0, line.Length)] : line)
            .Select((line, i) => i == 0 ? line[Math.Clamp(span.Column - 1, 0, line.Length)..] : line);
        var text = string.Join(' ', lines.Select(line => SourceFiles.Decode(line).TrimEnd('\\').Trim()));
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > MostCharacters ? $"{text[..MostCharacters]}..." : text;
    }
}
