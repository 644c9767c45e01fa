namespace Kinduct.Reports.Sources;

/// <summary>Where paths start in reports that must mean the same in every checkout.</summary>
internal static class SourceRoot
{
    /// <summary>The repository around the current folder, or else that folder.</summary>
    public static string Find()
    {
        var folder = Environment.CurrentDirectory;
        while (folder is not null && !Path.Exists(Path.Join(folder, ".git")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder ?? Environment.CurrentDirectory;
    }
}
