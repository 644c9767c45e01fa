using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

/// <summary>A temporary folder with tasks and a fake verifier, which runs each task's "C file" as a shell script.</summary>
internal sealed class Sandbox : IDisposable
{
    public const string Safe = "echo 'VERDICT: SAFE'; exit 0";
    public const string Unknown = "echo 'VERDICT: UNKNOWN (timeout)'; exit 5";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("kinduct test ");

    public Sandbox()
    {
        Write("unreach-call.prp", "CHECK( init(main()), LTL(G ! call(reach_error())) )\n");
        Write("valid-memsafety.prp", "CHECK( init(main()), LTL(G valid-free) )\nCHECK( init(main()), LTL(G valid-deref) )\n");
        WriteScript("bin/verifier", $"echo \"$*\" >>'{PathOf("calls")}'\n. \"${{1%.yml}}.c\"");
    }

    /// <summary>The arguments of every start of the verifier so far.</summary>
    public string[] Calls => File.Exists(PathOf("calls")) ? File.ReadAllLines(PathOf("calls")) : [];

    public IReadOnlyList<TaskResult> Results => ResultsFile.Load(PathOf("out/results.json"))!.Results;

    public static string Unsafe(string check) => $"echo 'VERDICT: UNSAFE ({check})'; exit 10";

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string WriteScript(string name, string body)
    {
        var path = Write(name, $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        return path;
    }

    /// <summary>Adds <c>tasks/NAME.yml</c>: about memory safety with a subproperty, and otherwise about reachability.</summary>
    public string AddTask(string name, string behaviour, bool holds = true, string? subproperty = null)
    {
        Write($"tasks/{name}.c", behaviour);
        return Write(
            $"tasks/{name}.yml",
            $"""
            format_version: '2.0'
            input_files: '{name}.c'
            properties:
              - property_file: ../{(subproperty is null ? "unreach-call" : "valid-memsafety")}.prp
                expected_verdict: {holds}
                subproperty: {subproperty}
            """
        );
    }

    /// <summary>Settings that select every task, as the set "All".</summary>
    public BenchSettings Settings() =>
        new(PathOf("bin/verifier"), [Write("All.set", "tasks/*.yml")]) { OutputFolder = PathOf("out"), TimeoutSeconds = 20 };

    public BenchRun Run(BenchSettings? settings = null, CancellationToken cancellation = default)
    {
        using StringWriter output = new(),
            notes = new();
        var exitCode = new Bench(settings ?? Settings(), output, notes, notesAreTerminal: false).Run(cancellation);
        return new BenchRun(exitCode, output.ToString(), notes.ToString());
    }

    public void Dispose() => folder.Delete(recursive: true);
}

internal sealed record BenchRun(int ExitCode, string Output, string Notes)
{
    /// <summary>The report's lines, without the padding between columns.</summary>
    public string[] Lines =>
        [.. Output.Split('\n').Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
}

/// <summary>Gives each test a sandbox of its own.</summary>
internal abstract class SandboxTest
{
    protected Sandbox Box { get; private set; } = null!;

    [SetUp]
    public void CreateSandbox() => Box = new Sandbox();

    [TearDown]
    public void RemoveSandbox() => Box.Dispose();

    protected static void AssertRejected(Action action, string message) =>
        Assert.That(action, Throws.TypeOf<Kinduct.Ir.InputException>().With.Message.Contains(message));
}
