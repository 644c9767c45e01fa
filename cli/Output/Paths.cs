namespace Kinduct.Cli;

/// <summary>Keeps an output from taking the place of an input or of another output.</summary>
internal static class Paths
{
    /// <summary>Linux follows no more in one path, so links in a cycle lead nowhere.</summary>
    private const int MostLinks = 40;

    /// <summary>Whether they lead to the same place. The file need not exist.</summary>
    public static bool AreSame(string? left, string? right) =>
        left is { Length: > 0 } && right is { Length: > 0 } && Resolved(left) == Resolved(right);

    /// <summary>With the links in all its parts followed.</summary>
    private static string Resolved(string path)
    {
        var (rest, at, links) = ("", Path.GetFullPath(path), 0);
        while (Path.GetDirectoryName(at) is { } parent)
        {
            (rest, at) = new FileInfo(at).LinkTarget is { } target && links++ < MostLinks
                ? (rest, Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)))
                : (Path.Join(Path.GetFileName(at), rest), parent);
        }

        return Path.Join(at, rest);
    }
}
