using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Kinduct.Engines.Coordination;
using Microsoft.Win32.SafeHandles;

namespace Kinduct.Cli.Supervision;

/// <summary>
/// The child's line to its supervisor: tab-separated messages on standard output, of which the last carries the answer.
/// </summary>
internal sealed partial class Channel : IProgressObserver, IDisposable
{
    /// <summary>Holds the supervisor's process id, the deadline as a timestamp, and the workers to leave out.</summary>
    public const string Variable = "KINDUCT_SUPERVISED";

    public const string Turn = "turn",
        Depth = "depth",
        SafeDepth = "safe",
        Stage = "stage";
    public const string Conclusion = "conclusion",
        Answer = "answer";

    private const int SetParentDeathSignal = 1,
        KillSignal = 9;

    private readonly FileStream output = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
    private readonly string[] settings = Environment.GetEnvironmentVariable(Variable)!.Split('\t');

    public static bool IsChild => Environment.GetEnvironmentVariable(Variable) is not null;

    public TimeSpan TimeLeft =>
        TimeSpan.FromTicks(Math.Max(0, Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), long.Parse(settings[1])).Ticks));

    public IReadOnlyCollection<string> ExcludedWorkers => settings[2..];

    /// <summary>Also sees to it that this process dies with the supervisor, however that ends.</summary>
    public static Channel ToSupervisor()
    {
        var channel = new Channel();
        if (prctl(SetParentDeathSignal, KillSignal, 0, 0, 0) == 0 && getppid() != int.Parse(channel.settings[0]))
        {
            _exit(ExitCodes.Unknown);
        }

        return channel;
    }

    public void OnTurn(string worker, bool isRunning, TimeSpan used) => Send($"{Turn}\t{worker}\t{isRunning}\t{used.Ticks}\n");

    public void OnDepth(string worker, int depth) => Send($"{Depth}\t{worker}\t{depth}\n");

    public void OnSafeDepth(int depth) => Send($"{SafeDepth}\t{depth}\n");

    public void OnStage(string stage, TimeSpan time) => Send($"{Stage}\t{stage}\t{time.Ticks}\n");

    /// <summary>The search is over, and what is left is to write the answer down.</summary>
    public void OnConclusion() => Send($"{Conclusion}\n");

    /// <summary>
    /// Sends the text for people and then the report files. Ends the process at once, without waiting for solvers to notice that
    /// they are done.
    /// </summary>
    public void Finish(int exitCode, string[] texts)
    {
        var encoded = texts.Select(text => Convert.ToBase64String(Encoding.UTF8.GetBytes(text)));
        Send($"{Answer}\t{exitCode}\t{string.Join('\t', encoded)}\n");
        _exit(exitCode);
    }

    public void Dispose() => output.Dispose();

    [LibraryImport("libc")]
    private static partial int prctl(int option, nuint a, nuint b, nuint c, nuint d);

    [LibraryImport("libc")]
    private static partial int getppid();

    [LibraryImport("libc")]
    private static partial void _exit(int status);

    private void Send(string message)
    {
        lock (output)
        {
            output.Write(Encoding.UTF8.GetBytes(message));
        }
    }
}
