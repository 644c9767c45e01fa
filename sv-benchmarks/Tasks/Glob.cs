using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>Expands the shell patterns of set and task files: <c>*</c>, <c>?</c> and <c>[a-z]</c>, in any path segment.</summary>
internal static partial class Glob
{
    private const int LongestPattern = 4096,
        MostMatches = 1_000_000;

    /// <summary>The files that match, in ordinal order. A relative pattern starts in <paramref name="folder"/>.</summary>
    public static List<string> Expand(string folder, string pattern)
    {
        var literal = Path.Combine(folder, pattern);
        if (File.Exists(literal))
        {
            return [literal];
        }
        if (pattern.Length > LongestPattern)
        {
            throw new InputException($"{literal[..80]}...: a path is longer than the limit of {LongestPattern} characters");
        }
        try
        {
            List<string> paths = [Path.IsPathRooted(pattern) ? "/" : folder];
            foreach (var segment in pattern.Split('/', StringSplitOptions.RemoveEmptyEntries))
            {
                var matcher = segment.AsSpan().ContainsAny("*?[") ? MatcherOf(segment) : null;
                paths = [.. paths.SelectMany(parent => Children(parent, segment, matcher)).Take(MostMatches + 1)];
                if (paths.Count > MostMatches)
                {
                    throw new InputException($"{literal}: the pattern matches more than the limit of {MostMatches} paths");
                }
            }
            return [.. paths.Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or RegexParseException)
        {
            throw new InputException($"{literal}: cannot expand this pattern: {error.Message}");
        }
    }

    private static IEnumerable<string> Children(string parent, string segment, Regex? matcher)
    {
        if (matcher is null)
        {
            return [Path.Combine(parent, segment)];
        }
        var folder = new DirectoryInfo(parent.Length == 0 ? "." : parent);
        if (!folder.Exists)
        {
            return [];
        }
        return folder
            .EnumerateFileSystemInfos()
            .Where(entry => matcher.IsMatch(entry.Name) && (entry.Name[0] != '.' || segment[0] == '.'))
            .Select(entry => Path.Combine(parent, entry.Name));
    }

    /// <summary>
    /// What stands between two stars may as well match as early as it can. So each is an atomic group, and many stars cost no
    /// exponential time.
    /// </summary>
    private static Regex MatcherOf(string segment) => new($@"^(?>{Token().Replace(segment, Translate)}\z)");

    private static string Translate(Match token) =>
        token.Value switch
        {
            "*" => ")(?>.*?",
            "?" => ".",
            ['[', '!', .. var members, ']'] => $"[^{Regex.Escape(members)}]",
            ['[', .. var members, ']'] => $"[{Regex.Escape(members)}]",
            var literal => Regex.Escape(literal),
        };

    [GeneratedRegex(@"\[[^\]]+\]|.")]
    private static partial Regex Token();
}
