using System.Diagnostics;

namespace Kinduct.Tests.Cli;

internal sealed record Result(int ExitCode, string Output, string Errors)
{
    /// <summary>The last line without its prefix, after a check that the exit code goes with it.</summary>
    public string Verdict
    {
        get
        {
            var line = Output.TrimEnd('\n').Split('\n')[^1];
            Assert.That(line, Does.StartWith("VERDICT: "), Errors);
            var verdict = line["VERDICT: ".Length..];
            Assert.That(
                ExitCode,
                Is.EqualTo(
                    verdict == "SAFE" ? 0
                    : verdict.StartsWith("UNSAFE", StringComparison.Ordinal) ? 10
                    : 5
                ),
                Output
            );
            return verdict;
        }
    }
}

/// <summary>The native executable that <c>./test</c> has built, and other programs.</summary>
internal static class Executable
{
    public static string Kinduct { get; } =
        Environment.GetEnvironmentVariable("KINDUCT") ?? Repository.PathOf("artifacts/bin/kinduct");

    public static Result Run(params string[] arguments) => Finish(Start(Kinduct, arguments));

    public static Process Start(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static Result Finish(Process process)
    {
        using (process)
        {
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Result(process.ExitCode, output, errors.Result);
        }
    }
}

/// <summary>A fixture with a temporary folder for each test.</summary>
internal abstract class WithFolder
{
    protected string Folder { get; private set; } = "";

    [SetUp]
    public void CreateFolder() => Folder = Directory.CreateTempSubdirectory("kinduct test é $").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    protected string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return Path.Combine(Folder, name);
    }
}
