using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Kinduct.Ir;

/// <summary>A file that gets its name only once it is complete, so that a process killed while writing leaves nothing.</summary>
public static class UnnamedFile
{
    // O_TMPFILE | O_CLOEXEC | O_WRONLY, as x86 numbers them.
    private const int Flags = 0x410000 | 0x80000 | 1;
    private const int ReadWriteForAll = 0b110_110_110;
    private const int WorkingFolder = -100,
        FollowLink = 0x400;

    /// <summary>False where the system or the file system has no such files.</summary>
    public static bool TryWrite(string path, MemoryStream content)
    {
        var descriptor = open(Terminated(Path.GetDirectoryName(path)!), Flags, ReadWriteForAll);
        if (descriptor < 0)
        {
            return false;
        }

        using var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Write, bufferSize: 0);
        content.WriteTo(stream);
        return linkat(WorkingFolder, Terminated($"/proc/self/fd/{descriptor}"), WorkingFolder, Terminated(path), FollowLink) == 0;
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags, int mode);

    [DllImport("libc")]
    private static extern int linkat(int fromFolder, byte[] from, int toFolder, byte[] to, int flags);
}
