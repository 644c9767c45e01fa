using System.Diagnostics;
using System.IO.Pipes;
using System.Text;
using Microsoft.Win32.SafeHandles;
using static Kinduct.Cli.Supervision.Libc;

namespace Kinduct.Cli.Supervision;

/// <summary>
/// The child with all that it starts, such as clang. They form a process group and inherit the lifeline, a pipe whose other end
/// only the supervisor holds. The kernel kills the group when that end closes, so nothing is left even if the supervisor and the
/// child are both killed and can run no code. A child waits for its orders, so it can start up while the supervisor is still
/// checking the arguments. They come down a pipe of their own, since a write to the lifeline can kill the group too.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Holds the descriptors of the lifeline and of the pipe for the orders.</summary>
    private const string Variable = "KINDUCT_SUPERVISED";

    private readonly AnonymousPipeServerStream lifeline = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly AnonymousPipeServerStream post = new(PipeDirection.Out, HandleInheritability.Inheritable);
    private readonly Process process;
    private Thread? listener;
    private bool isDisposed;

    public ChildProcess(string[] arguments)
    {
        process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, arguments)
            {
                RedirectStandardOutput = true,
                Environment = { [Variable] = $"{lifeline.GetClientHandleAsString()} {post.GetClientHandleAsString()}" },
            }
        )!;
        Id = process.Id;
    }

    public static bool IsThisProcess => Environment.GetEnvironmentVariable(Variable) is not null;

    public int Id { get; }

    public long ResidentBytes
    {
        get
        {
            try
            {
                return long.Parse(File.ReadAllText($"/proc/{Id}/statm").Split(' ')[1]) * Environment.SystemPageSize;
            }
            catch (IOException)
            {
                return 0;
            }
        }
    }

    /// <summary>The child's first act.</summary>
    public static Orders TieToSupervisor()
    {
        var descriptors = Array.ConvertAll(Environment.GetEnvironmentVariable(Variable)!.Split(' '), int.Parse);
        var (lifeline, post) = (descriptors[0], descriptors[1]);
        using var pipe = new StreamReader(new FileStream(new SafeFileHandle(post, ownsHandle: true), FileAccess.Read));
        var orders = pipe.ReadLine() is { } line ? Orders.Parse(line) : null;

        // The group is in the terminal's background, where writing a message could otherwise stop it.
        Ignore(SIGTTOU);
        _ = prctl(PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0);
        _ = setpgid(0, 0);
        _ = fcntl(lifeline, F_SETOWN, -Environment.ProcessId);
        _ = fcntl(lifeline, F_SETSIG, SIGKILL);
        _ = fcntl(lifeline, F_SETFL, O_ASYNC);
        if (getppid() != orders?.Supervisor)
        {
            _exit(ExitCodes.Unknown);
        }

        return orders!;
    }

    public void Begin(Orders orders, Progress progress)
    {
        post.Write(Encoding.UTF8.GetBytes($"{orders.Format()}\n"));
        listener = new Thread(() => Listen(progress)) { IsBackground = true };
        listener.Start();
    }

    /// <summary>Whether the child has answered or ended within this time.</summary>
    public bool IsDone(TimeSpan wait) => listener!.Join(wait) || process.HasExited;

    /// <summary>Waits for a child that is ending by itself.</summary>
    public int ExitCode()
    {
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Returns once all that the child has said has been heard.</summary>
    public void Kill()
    {
        lifeline.Dispose();
        post.Dispose();
        process.Kill();
        listener?.Join();
    }

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }

    private void Listen(Progress progress)
    {
        while (progress.Final is null && process.StandardOutput.ReadLine() is { } line)
        {
            if (line.Split('\t') is [.. var message, Channel.EndMark])
            {
                progress.Hear(message);
            }
        }
    }
}
