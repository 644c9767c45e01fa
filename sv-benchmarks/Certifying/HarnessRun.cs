using System.Text.RegularExpressions;

namespace Kinduct.SvBenchmarks;

/// <summary>
/// Builds a harness by the command in its first line, and runs it. A crash is not enough: the error function must announce
/// itself, through the harness's definition or, where the program's own is static, through its failed assertion.
/// </summary>
internal sealed partial class HarnessRun(TimeSpan stepLimit, int memoryMegabytes)
{
    private const int CannotExecute = 126,
        Aborted = 134;

    /// <summary>The verifier's stack has no end, and a 32-bit process has room for this much.</summary>
    private const long StackKibibytes = 256 << 10;

    /// <summary>In the shell's blocks of 512 bytes. It keeps a chatty program from filling the disk.</summary>
    private const long FileBlocks = 128 << 10;

    /// <summary>Why the failure was not seen; null where it was.</summary>
    public string? Objection(string harness, CancellationToken cancellation)
    {
        if (FirstLine().Match(File.ReadLines(harness).FirstOrDefault() ?? "") is not { Success: true } line)
        {
            return "the harness does not begin with its command";
        }

        var scratch = Directory.CreateTempSubdirectory("kinduct-harness-");
        try
        {
            return Objection(line.Groups["build"].Value, scratch.FullName, cancellation);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private string? Objection(string build, string scratch, CancellationToken cancellation)
    {
        // The command's paths start at the current folder, which tasks share, so only its output moves.
        var compilation = Shell($"{build} -o \"$0/reproducer\"");
        if (compilation.Measurement.ExitCode != 0)
        {
            return $"the harness does not compile: {(compilation.Measurement.Killed ? "out of time" : compilation.Complaint)}";
        }

        var limits =
            $"ulimit -c 0; ulimit -f {FileBlocks}; ulimit -s {StackKibibytes}; "
            + $"ulimit -d {((long)memoryMegabytes << 10) + 2 * StackKibibytes}";
        var run = Shell($"{limits}; cd \"$0\" && exec ./reproducer >/dev/null");
        if (run.Measurement.ExitCode == CannotExecute && build.Contains(" -m32", StringComparison.Ordinal))
        {
            // Some kernels, and most sandboxes, do not start 32-bit executables.
            run = Shell($"{limits}; cd \"$0\" && exec qemu-i386 ./reproducer >/dev/null");
        }

        return run switch
        {
            { Measurement.Killed: true } => "the native run is out of time",
            { Measurement.ExitCode: Aborted, Complaint.Length: > 0 }
                when File.ReadLines(Path.Join(scratch, "step.err")).Any(Announcement().IsMatch) => null,
            _ => $"the error function is not called: exit code {run.Measurement.ExitCode} {run.Complaint}".TrimEnd(),
        };

        TaskRun Shell(string script) =>
            TaskRun.Of(["/bin/sh", "-c", script, scratch], scratch, "step.out", stepLimit, cancellation);
    }

    [GeneratedRegex(@"^// (?<build>.+) -o reproducer && \./reproducer$")]
    private static partial Regex FirstLine();

    [GeneratedRegex(@"harness: failure in |\b(reach_error|__VERIFIER_error)(\(\w*\))?: Assertion")]
    private static partial Regex Announcement();
}
