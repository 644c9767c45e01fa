using System.Diagnostics;

namespace Kinduct.Tests;

/// <summary>The native executable that <c>./test</c> has built, and other programs. None gets anything to read.</summary>
internal static class Executable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static string Kinduct { get; } =
        Environment.GetEnvironmentVariable("KINDUCT") ?? Repository.PathOf("artifacts/bin/kinduct");

    /// <summary>Runs kinduct at the repository's root.</summary>
    public static Result Run(params string[] arguments) => Call(Kinduct, arguments);

    /// <summary>Runs any program at the repository's root.</summary>
    public static Result Call(string program, string[] arguments, params (string Name, string Value)[] environment) =>
        Finish(Start(program, arguments, environment));

    public static Result CallIn(string folder, string program, params string[] arguments) =>
        Finish(StartIn(folder, program, arguments, []));

    public static Process Start(string program, string[] arguments, params (string Name, string Value)[] environment) =>
        StartIn(Repository.Root, program, arguments, environment);

    public static Result Finish(Process process)
    {
        using (process)
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} did not finish.");
            }

            return new Result(process.ExitCode, output.Result, errors.Result);
        }
    }

    private static Process StartIn(string folder, string program, string[] arguments, (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        var process = Process.Start(start)!;
        process.StandardInput.Close();
        return process;
    }
}
