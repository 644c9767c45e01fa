using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Kinduct.Ir;
using static Kinduct.SvBenchmarks.Libc;

namespace Kinduct.SvBenchmarks;

/// <param name="ExitCode">As a shell reports it: 128 plus the signal's number, where one ended the process.</param>
/// <param name="Killed">Whether it was killed for overrunning.</param>
/// <param name="Seconds">Wall time.</param>
/// <param name="PeakMegabytes">The largest resident size of the process or of any descendant that it waited for.</param>
internal sealed record Measurement(int ExitCode, bool Killed, double Seconds, double PeakMegabytes);

/// <summary>
/// Runs a command in a process group of its own. <see cref="Process"/> would not do: it discards the child's resource
/// usage, loses descendants whose parent has died, and lets the terminal's Ctrl-C reach the child, whose death would
/// then be recorded as a result.
/// </summary>
internal static unsafe class MeasuredProcess
{
    /// <exception cref="OperationCanceledException">The run was cancelled, and its processes are killed.</exception>
    public static Measurement Run(
        IReadOnlyList<string> command,
        string outputFile,
        string errorFile,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
        string?[] environment = [.. variables.Select(entry => $"{entry.Key}={entry.Value}"), null];
        var start = Stopwatch.GetTimestamp();
        var pid = Spawn(command, environment, outputFile, errorFile);
        deadline.CancelAfter(limit);
        TimeSpan elapsed;
        using (deadline.Token.Register(() => KillGroup(pid)))
        {
            AwaitExit(pid);
            elapsed = Stopwatch.GetElapsedTime(start);
        }
        // Whatever it left behind would slow the next task down.
        KillGroup(pid);
        var (status, kibibytes) = Reap(pid);
        cancellation.ThrowIfCancellationRequested();

        var signal = status & 0x7f;
        var exitCode = signal == 0 ? (status >> 8) & 0xff : 128 + signal;
        return new Measurement(
            exitCode,
            signal == SIGKILL && deadline.IsCancellationRequested,
            Math.Round(elapsed.TotalSeconds, 4),
            Math.Round(kibibytes / 1024.0, 1)
        );
    }

    private static int Spawn(IReadOnlyList<string> command, string?[] environment, string outputFile, string errorFile)
    {
        const int Overwrite = O_WRONLY | O_CREAT | O_TRUNC;
        const uint ReadWrite = 0b110_110_110;
        var actions = stackalloc long[OpaqueWords];
        var attributes = stackalloc long[OpaqueWords];
        var signals = stackalloc long[OpaqueWords];
        Check(posix_spawn_file_actions_init(actions));
        Check(posix_spawnattr_init(attributes));
        try
        {
            Check(posix_spawn_file_actions_addopen(actions, 0, "/dev/null", O_RDONLY, 0));
            Check(posix_spawn_file_actions_addopen(actions, 1, outputFile, Overwrite, ReadWrite));
            Check(posix_spawn_file_actions_addopen(actions, 2, errorFile, Overwrite, ReadWrite));
            // The runtime ignores SIGPIPE, and a child would inherit that.
            Check(sigfillset(signals));
            Check(posix_spawnattr_setsigdefault(attributes, signals));
            Check(posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF));
            var error = posix_spawn(out var pid, command[0], actions, attributes, [.. command, null], environment);
            return error == 0
                ? pid
                : throw new InputException(
                    $"{command[0]}: cannot run with its output in {outputFile}: {Marshal.GetPInvokeErrorMessage(error)}"
                );
        }
        finally
        {
            _ = posix_spawnattr_destroy(attributes);
            _ = posix_spawn_file_actions_destroy(actions);
        }
    }

    /// <summary>Leaves the child a zombie, so that its number cannot pass to a stranger while we may still kill it.</summary>
    private static void AwaitExit(int pid)
    {
        var information = stackalloc long[OpaqueWords];
        while (waitid(P_PID, pid, information, WEXITED | WNOWAIT) < 0)
        {
            ThrowUnlessInterrupted();
        }
    }

    private static (int Status, long PeakKibibytes) Reap(int pid)
    {
        var usage = stackalloc long[OpaqueWords];
        int status;
        while (wait4(pid, &status, 0, usage) < 0)
        {
            ThrowUnlessInterrupted();
        }
        return (status, usage[MaxResidentWord]);
    }

    private static void KillGroup(int pid) => _ = kill(-pid, SIGKILL);

    private static void ThrowUnlessInterrupted() => Check(Marshal.GetLastPInvokeError() is var error and not EINTR ? error : 0);

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new Win32Exception(error);
        }
    }
}
