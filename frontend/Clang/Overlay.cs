using System.Runtime.InteropServices;
using System.Text;
using Kinduct.Ir;
using Microsoft.Win32.SafeHandles;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Other contents for some files, which clang reads under the files' own names, so that positions and the includes beside them
/// stay as they are. The contents are in memory: no folder needs to be writable, and a kill leaves nothing.
/// </summary>
internal sealed partial class Overlay : IDisposable
{
    private const uint CloseOnExec = 1;

    private readonly Dictionary<string, string> replacements = [];
    private readonly List<(string File, byte[] Content)> contents = [];
    private readonly List<SafeFileHandle> handles = [];

    public Overlay(IEnumerable<(string File, byte[] Content)>? replaced = null)
    {
        foreach (var (file, content) in replaced ?? [])
        {
            Replace(file, content);
        }
    }

    /// <summary>What it takes to make the same overlay again.</summary>
    public IReadOnlyList<(string File, byte[] Content)> Replacements => contents;

    public void Replace(string file, byte[] content)
    {
        replacements[Path.GetFullPath(file)] = Hold(content);
        contents.Add((file, content));
    }

    public bool Replaces(string file) => replacements.ContainsKey(Path.GetFullPath(file));

    public string[] Flags()
    {
        if (replacements.Count == 0)
        {
            return [];
        }

        // Clang's YAML reader does not join escaped surrogates, so only what must be is escaped.
        var roots = replacements.Select(entry =>
            $$"""{"type": "file", "name": "{{Escape(entry.Key)}}", "external-contents": "{{entry.Value}}"}"""
        );
        var description = $$"""{"version": 0, "use-external-names": false, "roots": [{{string.Join(", ", roots)}}]}""";
        return ["-ivfsoverlay", Hold(Encoding.UTF8.GetBytes(description))];
    }

    /// <summary>A path at which clang finds the content.</summary>
    public string Hold(byte[] content)
    {
        var descriptor = CreateMemoryFile("kinduct", CloseOnExec);
        if (descriptor < 0)
        {
            throw new InputException($"cannot hand a converted file to clang: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        handles.Add(new SafeFileHandle(descriptor, ownsHandle: true));
        try
        {
            RandomAccess.Write(handles[^1], content, fileOffset: 0);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw new InputException("cannot hand a converted file to clang: it is larger than the system allows");
        }

        return $"/proc/{Environment.ProcessId}/fd/{descriptor}";
    }

    public void Dispose() => handles.ForEach(handle => handle.Dispose());

    private static string Escape(string text) =>
        string.Concat(text.Select(letter => letter is < ' ' or '"' or '\\' ? $"\\u{(int)letter:x4}" : $"{letter}"));

    [LibraryImport("libc", EntryPoint = "memfd_create", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int CreateMemoryFile(string name, uint flags);
}
