using System.Runtime.InteropServices;

namespace Kinduct.Cli.Supervision;

/// <summary>The calls for signals and process groups that .NET lacks, with Linux's numbers.</summary>
internal static partial class Libc
{
    public const int SIGKILL = 9,
        SIGCONT = 18,
        SIGSTOP = 19,
        SIGTTOU = 22,
        SIGXFSZ = 25;
    public const int F_SETFL = 4,
        F_SETOWN = 8,
        F_SETSIG = 10,
        O_ASYNC = 0x2000;
    public const int PR_SET_PDEATHSIG = 1;

    private const nint SIG_IGN = 1;

    public static void Ignore(int number) => signal(number, SIG_IGN);

    [LibraryImport("libc")]
    public static partial int kill(int process, int number);

    [LibraryImport("libc")]
    public static partial int raise(int number);

    [LibraryImport("libc")]
    public static partial int setpgid(int process, int group);

    [LibraryImport("libc")]
    public static partial int fcntl(int descriptor, int command, nint argument);

    [LibraryImport("libc")]
    public static partial int prctl(int option, nuint a, nuint b, nuint c, nuint d);

    [LibraryImport("libc")]
    public static partial int getppid();

    [LibraryImport("libc")]
    public static partial void _exit(int status);

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);
}
