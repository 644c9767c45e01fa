using System.Xml.Linq;

namespace Kinduct.Tests.SvBenchmarks;

/// <summary>Has BenchExec itself run our definition. It must be importable by <c>python3</c>.</summary>
internal sealed class BenchExecTests : SandboxTest
{
    [Test]
    public void BenchExecRunsTheDefinitionAndUnderstandsTheAnswers()
    {
        if (Executable.Call("python3", ["-c", "import benchexec.benchexec, yaml"]).ExitCode != 0)
        {
            Assert.Ignore("BenchExec is absent.");
        }

        var folder = Repository.PathOf("sv-benchmarks/benchexec");
        var definition = XDocument.Load(Path.Join(folder, "kinduct.xml"));
        definition.Save(PathOf("kinduct.xml"));
        foreach (
            var file in definition.Descendants().Where(element => element.Name.LocalName is "includesfile" or "propertyfile")
        )
        {
            Write(file.Value, "");
        }
        Write("sv-benchmarks/Loops.set", "*.yml\n");
        Write("sv-benchmarks/properties/unreach-call.prp", File.ReadAllText(PathOf("unreach-call.prp")));
        AddTask("a", "sizeof(long) != 4", holds: true);
        AddTask("b", "sizeof(long) == 4", holds: false);
        AddTask("c", "not C", holds: true);

        // Without limits and a container, BenchExec needs no cgroups.
        var run = Executable.Call(
            "env",
            [
                $"--chdir={Folder}",
                .. "python3 -B -m benchexec.benchexec kinduct.xml --no-container --no-compress-results".Split(' '),
                .. "--timelimit -1 --memorylimit -1 --limitCores -1 --rundefinition unreach-call --tasks Loops".Split(' '),
                $"--tool-directory={Path.GetDirectoryName(Executable.Kinduct)}",
            ],
            ("PYTHONPATH", $"{folder}:{Environment.GetEnvironmentVariable("PYTHONPATH")}")
        );

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        var results = XDocument.Load(Directory.GetFiles(PathOf("results"), "*.xml")[0]).Root!;
        Assert.That(results.Attribute("version")?.Value, Is.EqualTo(Kinduct.Reports.Report.ToolVersion));
        Assert.That(Column("status"), Is.EqualTo(["true", "false(unreach-call)", "ERROR (input)"]));
        Assert.That(Column("category"), Is.EqualTo(["correct", "correct", "error"]));

        IEnumerable<string> Column(string title) =>
            results
                .Elements("run")
                .Elements("column")
                .Where(column => column.Attribute("title")!.Value == title)
                .Select(column => column.Attribute("value")!.Value);
    }

    private void AddTask(string name, string failure, bool holds)
    {
        Write($"sv-benchmarks/{name}.c", $"void reach_error(void);\nint main(void) {{ if ({failure}) reach_error(); }}\n");
        Write(
            $"sv-benchmarks/{name}.yml",
            $"""
            format_version: '2.0'
            input_files: {name}.c
            properties:
              - property_file: properties/unreach-call.prp
                expected_verdict: {holds}
            options:
              language: C
              data_model: ILP32
            """
        );
    }
}
