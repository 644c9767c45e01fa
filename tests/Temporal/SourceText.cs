using Kinduct.Cli;

namespace Kinduct.Tests.Temporal;

internal static class SourceText
{
    /// <summary>Loads C text, with time points if there are atoms.</summary>
    public static Problem Load(string code, IReadOnlyList<string>? atoms, params string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("kinduct-test");
        try
        {
            var file = Path.Combine(folder.FullName, "program.c");
            File.WriteAllText(file, code);
            return Problem.Load(InProcess.Options([file, .. arguments]), [], atoms);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
