using System.Diagnostics;
using System.Runtime.InteropServices;
using Kinduct.Ir.Evidence;

namespace Kinduct.Cli.Supervision;

internal sealed record Limits(TimeSpan Time, long MemoryBytes);

/// <summary>
/// Owns the limits, the signals and standard output, while a child process does the work. A native solver can crash, hang or take
/// all the memory, and the verdict line must come all the same. After such a fault the child starts again without the worker that
/// caused it. Where several could have, they first run one at a time, to find out which.
/// </summary>
internal sealed class Supervisor
{
    private const string Interrupted = "interrupted";
    private const int MostRestarts = 8;
    private const int KilledByInterrupt = 130,
        KilledByTermination = 143;

    /// <summary>How long the child may take over its own, fuller, answer to a timeout.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    /// <summary>How long it may take over report files, so that a verdict found in the last moment is not lost to them.</summary>
    private static readonly TimeSpan ReportingGrace = TimeSpan.FromSeconds(10);

    private readonly string[] arguments;
    private readonly RunOptions options;
    private readonly Limits limits;
    private readonly Printer printer;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Progress progress = new();
    private readonly List<Fault> faults = [];
    private volatile bool isInterrupted;

    public Supervisor(string[] arguments, RunOptions options) =>
        (this.arguments, this.options, limits, printer) = (arguments, options, options.Limits(), new Printer(options, progress));

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(start);

    private string? ReasonToStop =>
        isInterrupted ? Interrupted
        : Elapsed > limits.Time + (progress.HasConcluded && printer.HasFiles ? ReportingGrace : Grace) ? Unknown.Timeout
        : null;

    public int Run(ChildProcess first)
    {
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var orders = new Orders(start + (long)(limits.Time.TotalSeconds * Stopwatch.Frequency), IsSerial: false, []);
        while (true)
        {
            using var child = faults.Count == 0 ? first : new ChildProcess(arguments);
            child.Begin(orders, progress);
            var (stop, fault) = Watch(child);
            var status = stop is null && fault is null && progress.Final is null ? child.ExitCode() : (int?)null;
            child.Kill();
            if (progress.Final is { } answer)
            {
                var hadNoWorkerLeft =
                    faults.Count > 0 && progress.Turns == 0 && answer.ExitCode is ExitCodes.Unknown or ExitCodes.InternalError;
                return hadNoWorkerLeft ? GiveUp(faults[^1].Reason) : Print(answer);
            }

            if (stop is not null || status is KilledByInterrupt or KilledByTermination)
            {
                return GiveUp(stop ?? Interrupted);
            }

            // The child has written its own message.
            if (status is ExitCodes.Usage or ExitCodes.BadInput)
            {
                return status.Value;
            }

            fault ??= new Fault(Unknown.InternalError, $"ended with status {status}", [.. progress.Running.Select(w => w.Name)]);
            faults.Add(fault);
            if (fault.Suspects.Count == 0 || faults.Count > MostRestarts)
            {
                return GiveUp(fault.Reason);
            }

            orders =
                fault.Suspects.Count > 1 && !orders.IsSerial
                    ? orders with
                    {
                        IsSerial = true,
                    }
                    : orders with
                    {
                        IsSerial = false,
                        Excluded = [.. orders.Excluded, fault.Suspects[0]],
                    };
            progress.Restart();
        }
    }

    /// <summary>The terminal's Ctrl-Z does not reach the child's process group.</summary>
    private static void Suspend(int group)
    {
        _ = Libc.kill(-group, Libc.SIGSTOP);
        _ = Libc.raise(Libc.SIGSTOP);
        _ = Libc.kill(-group, Libc.SIGCONT);
    }

    private void Interrupt(PosixSignalContext signal) => isInterrupted = signal.Cancel = true;

    /// <summary>Neither a reason to stop nor a fault, where the child has answered or ended by itself.</summary>
    private (string? Stop, Fault? Fault) Watch(ChildProcess child)
    {
        using var suspension = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(PosixSignal.SIGTSTP, signal =>
            {
                signal.Cancel = true;
                Suspend(child.Id);
            });
        var watchdog = new Watchdog(limits, progress);
        while (!child.IsDone(Watchdog.Tick))
        {
            if ((ReasonToStop, watchdog.Inspect(child.ResidentBytes)) is var finding and not (null, null))
            {
                return finding;
            }

            printer.ShowStatus(Elapsed);
        }

        return (null, null);
    }

    private int GiveUp(string reason)
    {
        var unknown = new Unknown(reason, progress.SafeDepth)
        {
            Details = [.. faults.Select(fault => fault.Sentence)],
            Assumptions = progress.Assumptions,
        };
        if (progress.Partial is { } partial)
        {
            return Print(partial.ExitCode == ExitCodes.Unknown ? WithVerdictOf(partial, options.GiveUp(unknown)) : partial);
        }

        faults.Clear();
        return Print(options.GiveUp(unknown));
    }

    internal static Answer WithVerdictOf(Answer answer, Answer other)
    {
        static int LastLine(string text) => text.TrimEnd('\n').LastIndexOf('\n') + 1;
        return answer with
        {
            ExitCode = other.ExitCode,
            Text = answer.Text[..LastLine(answer.Text)] + other.Text[LastLine(other.Text)..],
        };
    }

    private int Print(Answer answer)
    {
        printer.Print(answer, faults.Select(fault => fault.Sentence), Elapsed);
        return answer.ExitCode;
    }
}
