using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

/// <summary>Tasks in a folder, and a fake verifier, which runs each task's "C file" as a shell script.</summary>
internal sealed class Sandbox
{
    public const string Safe = "echo 'VERDICT: SAFE'; exit 0";
    public const string Unknown = "echo 'VERDICT: UNKNOWN (timeout)'; exit 5";

    private readonly TemporaryFolder folder;

    public Sandbox(TemporaryFolder folder)
    {
        this.folder = folder;
        folder.Write("unreach-call.prp", "CHECK( init(main()), LTL(G ! call(reach_error())) )\n");
        folder.Write(
            "valid-memsafety.prp",
            "CHECK( init(main()), LTL(G valid-free) )\nCHECK( init(main()), LTL(G valid-deref) )\n"
        );
        folder.WriteScript("bin/verifier", $"echo \"$*\" >>'{folder.PathOf("calls")}'\n. \"${{1%.yml}}.c\"");
    }

    /// <summary>The arguments of every start of the verifier so far.</summary>
    public string[] Calls => File.Exists(folder.PathOf("calls")) ? File.ReadAllLines(folder.PathOf("calls")) : [];

    public IReadOnlyList<TaskResult> Results => ResultsFile.Load(folder.PathOf("out/results.json"))!.Results;

    public static string Unsafe(string check) => $"echo 'VERDICT: UNSAFE ({check})'; exit 10";

    /// <summary>Adds <c>tasks/NAME.yml</c>: about memory safety with a subproperty, and otherwise about reachability.</summary>
    public string AddTask(string name, string behaviour, bool holds = true, string? subproperty = null)
    {
        folder.Write($"tasks/{name}.c", behaviour);
        return folder.Write(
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
        new(folder.PathOf("bin/verifier"), [folder.Write("All.set", "tasks/*.yml")])
        {
            OutputFolder = folder.PathOf("out"),
            TimeoutSeconds = 20,
        };

    public BenchRun Run(BenchSettings? settings = null, CancellationToken cancellation = default)
    {
        using StringWriter output = new(),
            notes = new();
        var exitCode = new Bench(settings ?? Settings(), output, notes, notesAreTerminal: false).Run(cancellation);
        return new BenchRun(exitCode, output.ToString(), notes.ToString());
    }
}

internal sealed record BenchRun(int ExitCode, string Output, string Notes)
{
    /// <summary>The report's lines, without the padding between columns.</summary>
    public string[] Lines =>
        [.. Output.Split('\n').Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))];
}

/// <summary>Gives each test a sandbox in its folder.</summary>
internal abstract class SandboxTest : WithFolder
{
    protected Sandbox Box { get; private set; } = null!;

    [SetUp]
    public void CreateSandbox() => Box = new Sandbox(Scratch);
}
