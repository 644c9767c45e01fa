using System.Text.RegularExpressions;

namespace Kinduct.Fuzzing.Templates;

/// <summary>A C program with choices in it, which stands for one kind of program; see <see cref="Expansion"/>.</summary>
/// <param name="Definitions">Its own, and those before the first template of its file.</param>
internal sealed partial record Template(string Name, string Text, IReadOnlyDictionary<string, string> Definitions)
{
    public static IReadOnlyList<Template> Of(Family family) =>
        Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Templates", $"{family.Name()}.txt")));

    public static IReadOnlyList<Template> Parse(string file)
    {
        var parts = Heading().Split(Comment().Replace(file, ""));
        return [.. parts.Skip(1).Chunk(2).Select(part => Read(part[0], part[1], shared: parts[0]))];
    }

    private static Template Read(string name, string text, string shared)
    {
        var definitions = new Dictionary<string, string>();
        foreach (Match definition in Definition().Matches(shared + text))
        {
            definitions[definition.Groups["name"].Value] = definition.Groups["text"].Value.Trim();
        }

        return new Template(name, Definition().Replace(shared + text, ""), definitions);
    }

    [GeneratedRegex(@"^%%.*\n", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^%template (\S+)\n", RegexOptions.Multiline)]
    private static partial Regex Heading();

    /// <summary>It goes on in the indented lines that follow.</summary>
    [GeneratedRegex(@"^%define (?<name>\w+)(?<text>.*\n( .*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Definition();
}
