using System.ComponentModel;
using System.Diagnostics;

namespace Kinduct.Fuzzing;

/// <summary>The campaign itself cannot go on, which says nothing about the verifier.</summary>
internal sealed class CampaignException(string message) : Exception(message);

/// <summary>The exit code is null where the time ran out.</summary>
internal sealed record ToolResult(int? ExitCode, string Output, string Errors)
{
    /// <summary>By a signal, which .NET gives as 128 plus its number, or for lack of time.</summary>
    public bool WasKilled => ExitCode is null or (> 128 and < 160);
}

/// <summary>Runs other programs.</summary>
internal static class Tool
{
    /// <summary>The command that starts this program again.</summary>
    public static string[] Self => ["dotnet", typeof(Tool).Assembly.Location];

    /// <summary>An <paramref name="environment"/> takes the place of this process's.</summary>
    public static ToolResult Run(
        IReadOnlyList<string> command,
        string folder,
        TimeSpan limit,
        IReadOnlyDictionary<string, string>? environment = null
    )
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (environment is not null)
        {
            start.Environment.Clear();
            environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        }

        start.Environment["TMPDIR"] = folder;
        using var process = Start(start);
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var hasEnded = process.WaitForExit(limit);
        if (!hasEnded)
        {
            process.Kill(entireProcessTree: true);
        }

        return new ToolResult(hasEnded ? process.ExitCode : null, output.Result, errors.Result);
    }

    /// <summary>The output of a command that must succeed.</summary>
    public static string Output(IReadOnlyList<string> command, string folder) =>
        Run(command, folder, TimeSpan.FromMinutes(5)) is var result && result.ExitCode == 0
            ? result.Output
            : throw new CampaignException($"{string.Join(' ', command)} failed\n{result.Errors}");

    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new CampaignException($"cannot run {start.FileName}: {error.Message}");
        }
    }
}
