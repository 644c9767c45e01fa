namespace Kinduct.Cli.Sources;

/// <summary>Paths as the kernel reads them, where <c>..</c> after a symbolic link leaves the link's target.</summary>
internal static class RealPath
{
    /// <summary>Linux follows no more in one path, so links in a cycle lead nowhere.</summary>
    private const int MostLinks = 40;

    /// <summary>With the links in all its parts followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        var (at, links) = (path.StartsWith('/') ? "/" : Environment.CurrentDirectory, 0);
        var parts = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        while (parts.TryPop(out var part))
        {
            var next = Path.GetFullPath(Path.Join(at, part));
            if (new FileInfo(next).LinkTarget is { } target && links++ < MostLinks)
            {
                Enumerable.Reverse(target.Split('/')).ToList().ForEach(parts.Push);
                next = target.StartsWith('/') ? "/" : at;
            }

            at = next;
        }

        return at;
    }

    /// <summary>A full path that keeps its spelling after the last <c>..</c>.</summary>
    public static string Within(string folder, string path)
    {
        var whole = Path.Combine(folder, path);
        var end = $"{whole}/".LastIndexOf("/../", StringComparison.Ordinal) + "/..".Length;
        return Path.GetFullPath(end < "/..".Length ? whole : Path.Join(Of(whole[..end]), whole[end..].TrimStart('/')));
    }
}
