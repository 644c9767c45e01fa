using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>Expands the shell patterns of set and task files: <c>*</c>, <c>?</c> and <c>[a-z]</c>, in any path segment.</summary>
internal static partial class Glob
{
    /// <summary>The files that match, in ordinal order. A relative pattern starts in <paramref name="folder"/>.</summary>
    public static List<string> Expand(string folder, string pattern)
    {
        var literal = Path.Combine(folder, pattern);
        if (File.Exists(literal))
        {
            return [literal];
        }
        IEnumerable<string> paths = [Path.IsPathRooted(pattern) ? "/" : folder];
        foreach (var segment in pattern.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            paths = paths.SelectMany(parent => Children(parent, segment));
        }
        try
        {
            return [.. paths.Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or RegexParseException)
        {
            throw new InputException($"{literal}: cannot expand this pattern: {error.Message}");
        }
    }

    private static IEnumerable<string> Children(string parent, string segment)
    {
        if (segment.AsSpan().IndexOfAny("*?[") < 0)
        {
            return [Path.Combine(parent, segment)];
        }
        var folder = new DirectoryInfo(parent.Length == 0 ? "." : parent);
        if (!folder.Exists)
        {
            return [];
        }
        var matcher = new Regex($"^{Token().Replace(segment, Translate)}$");
        return folder
            .EnumerateFileSystemInfos()
            .Where(entry => matcher.IsMatch(entry.Name) && (entry.Name[0] != '.' || segment[0] == '.'))
            .Select(entry => Path.Combine(parent, entry.Name));
    }

    private static string Translate(Match token) =>
        token.Value switch
        {
            "*" => ".*",
            "?" => ".",
            ['[', '!', .. var members, ']'] => $"[^{Regex.Escape(members)}]",
            ['[', .. var members, ']'] => $"[{Regex.Escape(members)}]",
            var literal => Regex.Escape(literal),
        };

    [GeneratedRegex(@"\[[^\]]+\]|.")]
    private static partial Regex Token();
}
