using System.Text.RegularExpressions;
using Kinduct.Frontend.Clang;
using Kinduct.Ir;

namespace Kinduct.Frontend.Stepping;

/// <summary>The user's text, with the C before and after it that makes it a definition. The role names it in messages.</summary>
internal sealed partial record Snippet(string Role, string Text, string Before, string After)
{
    public const string FileName = "<expression>";

    /// <summary>All but the names of members.</summary>
    public IEnumerable<string> Identifiers => Identifier().Matches(Text).Select(match => match.Value).Distinct();

    public string Code =>
        $"# 1 \"{FileName}\"\n#pragma clang diagnostic error \"-Wimplicit-function-declaration\"\n"
        + $"{Before}\n{Text.ReplaceLineEndings(" ")}\n{After}\n";

    [GeneratedRegex(@"(?<![\w$.]|->)[A-Za-z_$][\w$]*")]
    private static partial Regex Identifier();
}

/// <summary>
/// Finds a file in which each snippet compiles. The step function's file is tried first, then those that define its variables.
/// A snippet that spans files gets declarations for the variables that its file cannot see.
/// </summary>
internal sealed partial class SnippetPlacement(IReadOnlyList<Unit> units, SourceNames names, FrontendOptions options)
{
    private readonly List<Unit> result = [.. units];
    private readonly string[] appendices = [.. units.Select(_ => "")];

    /// <summary>The units, with the snippets in them.</summary>
    public List<Unit> Compile(IReadOnlyList<Snippet> snippets)
    {
        // Mostly one file sees everything, which takes one more run of clang.
        if (
            snippets.Count == 1
            || Append(Candidates(snippets[0])[0], string.Concat(snippets.Select(snippet => snippet.Code))) is not null
        )
        {
            snippets.ToList().ForEach(Place);
        }

        return result;
    }

    [GeneratedRegex(@"^<expression>:\d+:\d+: (?:fatal )?error: (.*)$", RegexOptions.Multiline)]
    private static partial Regex Error();

    [GeneratedRegex(@"^use of undeclared identifier '([^']+)'")]
    private static partial Regex Undeclared();

    private void Place(Snippet snippet)
    {
        var failures = new List<(int Unit, List<string> Errors)>();
        foreach (var unit in Candidates(snippet))
        {
            if (Append(unit, snippet.Code) is not { } errors)
            {
                return;
            }

            failures.Add((unit, errors));
        }

        var complaints = new List<List<string>>();
        foreach (var (unit, errors) in failures)
        {
            var declarations = errors
                .Select(error => Undeclared().Match(error))
                .Where(match => match.Success)
                .Select(match => match.Groups[1].Value)
                .Distinct()
                .Select(name => names.Variable(name)?.Variable)
                .OfType<Bitcode.Declaration>()
                .Select(ForeignDeclaration.Of)
                .ToList();
            if ((declarations.Count == 0 ? errors : Append(unit, string.Concat(declarations) + snippet.Code)) is not { } left)
            {
                return;
            }

            complaints.Add(left);
        }

        throw new InputException($"{snippet.Role} '{snippet.Text}': {complaints.MinBy(errors => errors.Count)![0]}");
    }

    private List<int> Candidates(Snippet snippet)
    {
        var entry = names.RequireFunction(options.Steps?.Step ?? options.Entry).Prototype.Position.File;
        var homes = snippet.Identifiers.SelectMany(names.FilesDefining).Select(Path.GetFullPath).ToList();
        List<int> candidates =
        [
            .. Enumerable
                .Range(0, units.Count)
                .Where(unit => units[unit].IsInstrumented)
                .OrderByDescending(unit => Path.GetFullPath(units[unit].File) == Path.GetFullPath(entry))
                .ThenByDescending(unit => homes.Count(home => home == Path.GetFullPath(units[unit].File))),
        ];
        return candidates.Count > 0
            ? candidates
            : throw new InputException($"{snippet.Role} '{snippet.Text}': needs C source, and the program is all LLVM IR");
    }

    /// <summary>Null where the code compiles, and is now a part of the unit. Otherwise clang's errors.</summary>
    private List<string>? Append(int unit, string code)
    {
        try
        {
            result[unit] = Compiler.CompileWith(units[unit].File, appendices[unit] + code, options);
            appendices[unit] += code;
            return null;
        }
        catch (InputException failure)
        {
            return [.. Error().Matches(failure.Message).Select(match => match.Groups[1].Value).DefaultIfEmpty(failure.Message)];
        }
    }
}
