using System.Runtime.InteropServices;

namespace Kinduct.SvBenchmarks;

/// <summary>The process calls of the C library on 64-bit Linux.</summary>
internal static unsafe partial class Libc
{
    /// <summary>Room for any of the opaque structures below, in words; the largest has 336 bytes in glibc.</summary>
    public const int OpaqueWords = 64;

    /// <summary>The index of <c>ru_maxrss</c> (in KiB) among the words of <c>struct rusage</c>.</summary>
    public const int MaxResidentWord = 4;

    public const int EINTR = 4,
        SIGKILL = 9,
        P_PID = 1,
        WEXITED = 4,
        WNOWAIT = 0x1000000;
    public const int O_RDONLY = 0,
        O_WRONLY = 1,
        O_CREAT = 0x40,
        O_TRUNC = 0x200;
    public const short POSIX_SPAWN_SETPGROUP = 2,
        POSIX_SPAWN_SETSIGDEF = 4;

    private const string Library = "libc";

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn(
        out int pid,
        string path,
        long* actions,
        long* attributes,
        string?[] arguments,
        string?[] environment
    );

    [LibraryImport(Library)]
    public static partial int posix_spawn_file_actions_init(long* actions);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn_file_actions_addopen(long* actions, int descriptor, string path, int flags, uint mode);

    [LibraryImport(Library)]
    public static partial int posix_spawn_file_actions_destroy(long* actions);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_init(long* attributes);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_setflags(long* attributes, short flags);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_setsigdefault(long* attributes, long* signals);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_destroy(long* attributes);

    [LibraryImport(Library)]
    public static partial int sigfillset(long* signals);

    [LibraryImport(Library)]
    public static partial int kill(int pid, int signal);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int waitid(int kind, int pid, long* information, int options);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int wait4(int pid, int* status, int options, long* usage);
}
