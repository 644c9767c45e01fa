namespace Kinduct.Tests.Cli;

/// <summary>Looks at and signals the processes that a test has started.</summary>
internal static class Processes
{
    public static void Signal(string name, params int[] processes) =>
        Executable.Call("sh", ["-c", $"kill -{name} {string.Join(' ', processes)}"]);

    public static void Await(Func<bool> condition) => Assert.That(condition, Is.True.After(60_000, 10));

    public static bool HasEnded(int process) => Stat(process) is null or ["Z", ..];

    public static bool IsStopped(int process) => Stat(process) is ["T", ..];

    /// <summary>Waits for a child that leads a process group, and so is past its start.</summary>
    public static int ChildOf(int supervisor)
    {
        var child = 0;
        Await(() =>
            (
                child = All()
                    .FirstOrDefault(id =>
                        Stat(id) is [_, var parent, var group, ..] && parent == $"{supervisor}" && group == $"{id}"
                    )
            ) != 0
        );
        return child;
    }

    private static IEnumerable<int> All() =>
        Directory.GetDirectories("/proc").Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0);

    /// <summary>The fields after the name: state, parent, group and so on.</summary>
    private static string[]? Stat(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }
}
