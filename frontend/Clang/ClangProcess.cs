using System.Diagnostics;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

internal sealed record ClangRun(int Status, byte[] Output, string Diagnostics)
{
    public bool Crashed => Status > 1;

    /// <summary>The output of a run that went well.</summary>
    public byte[] OutputFor(string file) =>
        Status == 0
            ? Output
            : throw new InputException(
                Crashed
                    ? $"{file}: cannot be compiled: clang crashed with status {Status}"
                    : $"{file}: cannot be compiled\n{Diagnostics.TrimEnd()}"
            );
}

/// <summary>Runs clang. One that hangs is ended by the supervisor, at the time limit.</summary>
internal static class ClangProcess
{
    /// <summary>Clang recurses on the nesting of its input, and the usual 8 MB of stack end at a few thousand levels.</summary>
    private const string WithLargeStack =
        """ulimit -Ss 1048576 2>/dev/null || ulimit -Ss "$(ulimit -Hs)"; exec "$0" "$@" -fno-crash-diagnostics""";

    private const int CannotExecute = 126,
        NotFound = 127;

    public static ClangRun Run(string file, IEnumerable<string> arguments, Action? meanwhile = null)
    {
        var clang = Toolchain.Clang();
        using var process = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", WithLargeStack, clang, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var diagnostics = Task.Run(process.StandardError.ReadToEnd);
        meanwhile?.Invoke();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return process.ExitCode is CannotExecute or NotFound
            ? throw new InputException($"{file}: {Toolchain.CannotRun(clang, diagnostics.Result)}")
            : new ClangRun(process.ExitCode, output.ToArray(), diagnostics.Result);
    }
}
