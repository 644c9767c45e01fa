using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Kinduct.Ir.Evidence;

namespace Kinduct.Cli.Supervision;

internal sealed record Limits(TimeSpan Time, long MemoryBytes, bool ShowsStatistics);

/// <summary>
/// Owns the limits, the signals and standard output, while a child process does the work. A native solver can crash or ignore a
/// cancellation, and the verdict line must come all the same. After a crash the child starts again without the workers that
/// were running.
/// </summary>
internal sealed class Supervisor(string[] arguments, RunOptions options)
{
    private const int MostRestarts = 3;
    private const int KilledByInterrupt = 130;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(25);

    /// <summary>How long the child may take over its own, fuller, answer to a timeout.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    /// <summary>How long it may take over report files, so that a verdict found in the last moment is not lost to them.</summary>
    private static readonly TimeSpan ReportingGrace = TimeSpan.FromSeconds(10);

    private readonly Limits limits = options.Limits();
    private readonly ReportFiles reports = new(options);
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Progress progress = new();
    private readonly List<string> excluded = [];
    private readonly List<string> crashes = [];
    private volatile bool isInterrupted;
    private TimeSpan statusShown;

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    private TimeSpan Deadline => limits.Time + (progress.HasConcluded && !reports.IsEmpty ? ReportingGrace : Grace);

    public int Run()
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        while (true)
        {
            using var child = StartChild();
            var exitCode = Watch(child);
            child.WaitForExit();
            if (exitCode is not null)
            {
                return exitCode.Value;
            }

            var suspects = progress.Running;
            progress.ChildEnded();
            excluded.AddRange(suspects);
            var during = suspects.Count > 0 ? $" while running {string.Join(" and ", suspects)}" : "";
            crashes.Add($"The solving process ended with status {child.ExitCode}{during}.");
            if (suspects.Count == 0 || crashes.Count > MostRestarts)
            {
                return GiveUp(Unknown.InternalError);
            }
        }
    }

    private static long ResidentBytes(Process child)
    {
        try
        {
            return long.Parse(File.ReadAllText($"/proc/{child.Id}/statm").Split(' ')[1]) * Environment.SystemPageSize;
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private void Interrupt(PosixSignalContext signal) => isInterrupted = signal.Cancel = true;

    private Process StartChild()
    {
        var deadline = start + (long)(limits.Time.TotalSeconds * Stopwatch.Frequency);
        return Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, arguments)
            {
                RedirectStandardOutput = true,
                Environment =
                {
                    [Channel.Variable] = string.Join('\t', [$"{Environment.ProcessId}", $"{deadline}", .. excluded]),
                },
            }
        )!;
    }

    /// <summary>Prints the answer and returns its exit code, or returns null if the child crashed.</summary>
    private int? Watch(Process child)
    {
        string[]? answer = null;
        var listener = new Thread(() =>
        {
            while (
                child.StandardOutput.ReadLine()?.Split('\t') is { } message
                && (answer = message is [Channel.Answer, _, _, ..] ? message : null) is null
            )
            {
                progress.Hear(message);
            }
        })
        {
            IsBackground = true,
        };
        listener.Start();
        while (!listener.Join(Tick))
        {
            if (
                (
                    isInterrupted ? "interrupted"
                    : Elapsed > Deadline ? Unknown.Timeout
                    : ResidentBytes(child) > limits.MemoryBytes ? Unknown.MemoryLimit
                    : null
                ) is
                { } reason
            )
            {
                try
                {
                    return GiveUp(reason);
                }
                finally
                {
                    child.Kill(entireProcessTree: true);
                }
            }

            ShowStatus();
        }

        if (answer is not null)
        {
            var texts = Array.ConvertAll(answer[2..], text => Encoding.UTF8.GetString(Convert.FromBase64String(text)));
            Print(texts[0], texts[1..]);
            return int.Parse(answer[1]);
        }

        // The child has written its own message about wrong usage or bad input. Ctrl-C reaches it as it reaches us.
        child.WaitForExit();
        return isInterrupted || child.ExitCode == KilledByInterrupt ? GiveUp("interrupted")
            : child.ExitCode is ExitCodes.Usage or ExitCodes.BadInput ? child.ExitCode
            : null;
    }

    private int GiveUp(string reason)
    {
        var answer = Answer.Of(new Unknown(reason, progress.SafeDepth) { Details = [.. crashes] }, options);
        crashes.Clear();
        Print(answer.Text, [.. answer.Files]);
        return answer.ExitCode;
    }

    private void ShowStatus()
    {
        if (
            !Console.IsErrorRedirected
            && Elapsed - statusShown > TimeSpan.FromMilliseconds(250)
            && progress.StatusLine is { Length: > 0 } status
        )
        {
            statusShown = Elapsed;
            Console.Error.Write($"\r\e[?7l{Elapsed.TotalSeconds:0.0} s  {status}\e[K\e[?7h");
        }
    }

    private void Print(string report, string[] files)
    {
        if (statusShown > TimeSpan.Zero)
        {
            Console.Error.Write("\r\e[K");
        }

        string[] statistics = limits.ShowsStatistics
            ? ["Time:", .. progress.Statistics(), $"  {"in all", -20}{Elapsed.TotalSeconds, 8:0.000} s"]
            : [];
        using var output = reports.TakesStandardOutput ? Console.OpenStandardError() : Console.OpenStandardOutput();
        try
        {
            reports.Write(files);
        }
        finally
        {
            output.Write(Encoding.UTF8.GetBytes(string.Concat(crashes.Concat(statistics).Select(line => line + "\n")) + report));
        }
    }
}
