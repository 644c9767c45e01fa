using System.Text.Json.Nodes;

namespace Kinduct.Tests.Reports;

internal sealed class ReportOptionTests : Workspace
{
    [Test]
    public void AReportOnStandardOutputIsAloneThere()
    {
        Write("my pump.c", Pump);

        var run = Kinduct(
            "my pump.c",
            "--sarif",
            "-",
            "--json",
            "a.json",
            "--html",
            "a.html",
            "--witness",
            "a.yml",
            "--harness",
            "a.c"
        );

        var result = JsonNode.Parse(run.Output)!["runs"]![0]!["results"]![0]!;
        var location = result["locations"]![0]!["physicalLocation"]!;
        var flow = result["codeFlows"]![0]!["threadFlows"]![0]!["locations"]!.AsArray();
        Assert.That(run.ExitCode, Is.EqualTo(10));
        Assert.That(run.Errors, Does.EndWith("VERDICT: UNSAFE (division)\n"));
        Assert.That((string?)location["artifactLocation"]!["uri"], Is.EqualTo("my%20pump.c"));
        Assert.That((int)location["region"]!["startColumn"]!, Is.EqualTo(Pump.Split('\n')[7].LastIndexOf('/') + 1));
        Assert.That(
            flow.Select(step => (string?)step!["location"]!["message"]!["text"]),
            Has.Some.StartWith("read_timer() returns 200")
        );
        Assert.That(
            Directory.GetFiles(Folder).Select(Path.GetFileName),
            Is.EquivalentTo(["my pump.c", "a.json", "a.html", "a.yml", "a.c"])
        );
    }

    [Test]
    public void ReportsAreWrittenWhenTheChildIsKilled()
    {
        Write("pump.c", Pump);

        var run = Kinduct("pump.c", "--memory", "1", "--json", "a.json", "--html", "a.html", "--witness", "a.yml");

        Assert.That(run.Output, Does.EndWith("VERDICT: UNKNOWN (memory limit)\n"));
        Assert.That(
            (string?)JsonNode.Parse(File.ReadAllText(Path.Join(Folder, "a.json")))!["reason"],
            Is.EqualTo("memory limit")
        );
        Assert.That(run.Errors, Does.Contain("a.yml is not written"));
        Assert.That(Directory.GetFiles(Folder).Select(Path.GetFileName), Is.EquivalentTo(["pump.c", "a.json", "a.html"]));
    }

    [TestCase("--json - --sarif -", 1, "cannot both write to -")]
    [TestCase("--harness ./pump.c", 1, "would overwrite the input")]
    [TestCase("--json link", 1, "would overwrite the input")]
    [TestCase("--html missing/page.html", 2, "its folder does not exist")]
    public void AMistakeIsRefusedBeforeTheSearch(string options, int exitCode, string message)
    {
        var program = Write("pump.c", Pump);
        File.CreateSymbolicLink(PathOf("link"), "pump.c");

        var run = Kinduct(["pump.c", .. options.Split(' ')]);

        Assert.That((run.ExitCode, run.Output, File.ReadAllText(program)), Is.EqualTo((exitCode, "", Pump)));
        Assert.That(run.Errors, Does.Contain(message));
    }
}
