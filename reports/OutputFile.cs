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
    public static void WriteBytes(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>For files that belong together. None is renamed until all are written.</summary>
    /// <exception cref="InputException">One of them cannot be written.</exception>
    public static void WriteTogether(IEnumerable<(string Path, string Text)> files) =>
        WriteAll(files.Select(file => (file.Path, (Action<Stream>)(stream => stream.Write(Encoding.UTF8.GetBytes(file.Text))))));

    private static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        List<Draft> drafts = [];
        try
        {
            foreach (var (path, write) in files)
            {
                Attempt(path, () => Prepare(path, write, drafts));
            }

            drafts.ForEach(draft => Attempt(draft.Path, () => File.Move(draft.Temporary, draft.Target, overwrite: true)));
        }
        finally
        {
            foreach (var draft in drafts.Where(draft => File.Exists(draft.Temporary)))
            {
                File.Delete(draft.Temporary);
            }
        }
    }

    private static void Attempt(string path, Action step)
    {
        if (path.Length == 0)
        {
            throw new InputException("cannot write a file whose name is empty");
        }

        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{(path == StandardOutput ? "standard output" : path)}: cannot write: {Cause(path, error)}"
            );
        }
    }

    private static void Prepare(string path, Action<Stream> write, List<Draft> drafts)
    {
        using var content = new MemoryStream();
        write(content);
        try
        {
            using var device = OpenIfDevice(path);
            if (device is not null)
            {
                content.WriteTo(device);
                return;
            }

            var target = FollowLinks(path);
            drafts.Add(new Draft(path, target, Path.Join(Path.GetDirectoryName(target), $".kinduct-{Path.GetRandomFileName()}")));
            Fill(drafts[^1], content);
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
        if (!Path.Exists(path))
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

    private static void Fill(Draft draft, MemoryStream content)
    {
        if (!UnnamedFile.TryWrite(draft.Temporary, content))
        {
            using var stream = new FileStream(draft.Temporary, FileMode.CreateNew, FileAccess.Write);
            content.WriteTo(stream);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(draft.Target))
        {
            File.SetUnixFileMode(draft.Temporary, File.GetUnixFileMode(draft.Target));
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

    /// <summary>The path as it was given, the file that it leads to, and the one that is to replace that.</summary>
    private sealed record Draft(string Path, string Target, string Temporary);
}
