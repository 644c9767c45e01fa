using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Native;

namespace Kinduct.Fuzzing.Templates;

/// <summary>An expanded template, whose truth is still to be found. Its lines that begin with % say how to run it.</summary>
internal sealed partial class Draft
{
    private readonly ILookup<string, string[]> directives;

    public Draft(Template template, Random random)
    {
        var expansion = new Expansion(template, random);
        var text = expansion.Expand(template.Text);
        directives = Directive()
            .Matches(text)
            .ToLookup(
                line => line.Groups[1].Value,
                line => line.Groups[2].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            );
        Name = template.Name;
        IsMeantToFail = expansion.IsMeantToFail;
        Body = EmptyLine().Replace(Directive().Replace(text, ""), "");
    }

    public string Name { get; }

    public bool? IsMeantToFail { get; }

    public string Body { get; }

    public string Headers => string.Concat(Words("include").Prepend("assert").Select(name => $"#include <{name}.h>\n"));

    public VerifierOptions Options => new(Words("options"), Words("flags"));

    /// <summary>The last one named counts, so that a template can override its file's.</summary>
    public NativeCompiler Compiler =>
        Enum.Parse<NativeCompiler>(Words("native").LastOrDefault() ?? nameof(NativeCompiler.Gcc), ignoreCase: true);

    /// <summary>The arguments of each start of the program.</summary>
    public IEnumerable<string[]> Starts => directives["run"].DefaultIfEmpty([]);

    [GeneratedRegex(@"^%(include|options|flags|native|run)\b(.*)$", RegexOptions.Multiline)]
    private static partial Regex Directive();

    [GeneratedRegex(@"^ *\n", RegexOptions.Multiline)]
    private static partial Regex EmptyLine();

    private string[] Words(string directive) => [.. directives[directive].SelectMany(words => words)];
}
