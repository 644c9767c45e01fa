namespace Kinduct.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A folder of public test data beside the repository. The test is skipped where it is absent.</summary>
    public static string Shared(string relative) =>
        PathOf($"../shared/{relative}") is var folder && Directory.Exists(folder)
            ? folder
            : throw new IgnoreException("../shared is absent.");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "verifier.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
