using System.Text;
using Kinduct.Ir;

namespace Kinduct.Reports;

/// <summary>
/// Writes a file whole or not at all, so that a reader never takes half a report for a complete one. The content goes
/// to a temporary file in the same folder, which is then renamed. The path <c>-</c> is standard output.
/// </summary>
public static class OutputFile
{
    public const string StandardOutput = "-";

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 without a byte order mark.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
            write(writer);
        });

    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteBytes(string path, Action<Stream> write)
    {
        if (path.Length == 0)
        {
            throw new InputException("cannot write a file whose name is empty");
        }
        try
        {
            using var content = new MemoryStream();
            write(content);
            Deliver(path, content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{(path == StandardOutput ? "standard output" : path)}: cannot write: {Cause(path, error)}"
            );
        }
    }

    private static void Deliver(string path, MemoryStream content)
    {
        try
        {
            using var device = OpenIfDevice(path);
            if (device is null)
            {
                Replace(FollowLinks(path), content);
                return;
            }
            content.WriteTo(device);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports EFBIG.
            throw new IOException("the file would be larger than the system allows", error);
        }
    }

    /// <summary>Devices and pipes are written in place: a rename would put a plain file where they were.</summary>
    private static Stream? OpenIfDevice(string path)
    {
        if (path == StandardOutput)
        {
            Console.Out.Flush();
            return Console.OpenStandardOutput();
        }
        if (!File.Exists(path))
        {
            return null;
        }
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        // The null device can seek, and .NET does not tell a file's type, so only its place gives it away.
        if (!stream.CanSeek || Path.GetDirectoryName(FollowLinks(path)) == "/dev")
        {
            return stream;
        }
        stream.Dispose();
        return null;
    }

    private static string FollowLinks(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    private static void Replace(string target, MemoryStream content)
    {
        var temporary = Path.Join(Path.GetDirectoryName(target), $".kinduct-{Path.GetRandomFileName()}");
        try
        {
            if (!UnnamedFile.TryWrite(temporary, content))
            {
                using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
                content.WriteTo(stream);
            }
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static string Cause(string path, Exception error) =>
        error switch
        {
            _ when Directory.Exists(path) => "it is a folder",
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            // .NET appends the path, which is the temporary file's.
            _ => error.Message.Split(" : '")[0],
        };
}
