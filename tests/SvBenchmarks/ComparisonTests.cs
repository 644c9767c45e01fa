using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class ComparisonTests : SandboxTest
{
    private const string Header = "task tool verdict seconds\n";

    [Test]
    public void ComparesWithEachPeerAndTheFasterOne()
    {
        foreach (var name in "a b c d unlisted".Split(' '))
        {
            Box.AddTask(name, "");
        }
        var selection = Selection.Load(Box.Settings().Inputs);
        var peers = PeerResults.Load(
            WritePeers(
                Header
                    + """
                    tasks/a.yml one true 4
                    tasks/a.yml two true 2
                    tasks/b.yml one true 8
                    tasks/b.yml two false 0.1
                    tasks/c.yml one timeout 10
                    tasks/c.yml two true 3
                    tasks/d.yml one unknown 1
                    tasks/d.yml two timeout 10
                    """
            ),
            selection.Tasks
        );
        var results = new RunResults(selection, task =>
            Scoring.Judge(
                task,
                timeoutSeconds: 10,
                run: task.Name == "tasks/c.yml"
                    ? new TaskRun(new Measurement(5, false, 10, 1), "VERDICT: UNKNOWN (timeout)", "", "")
                    : new TaskRun(new Measurement(0, false, 1, 1), "VERDICT: SAFE", "", "")
            )
        );
        using var output = new StringWriter();

        new ComparisonReport(peers).Write(output, results);

        Assert.That(
            new BenchRun(0, output.ToString(), "").Lines,
            Is.SupersetOf([
                "Set Tasks kinduct one two Any peer Only we Only peers Time ratio",
                "All 4 3 2 2 (1 wrong) 3 1 1 0.25",
                "Solved by a peer and not by us (1):",
                "tasks/c.yml unreach-call (two 3.00 s): VERDICT: UNKNOWN (timeout)",
            ])
        );
    }

    [Test]
    public void ATaskWithSeveralPropertiesNeedsAPropertyColumn()
    {
        Write("t.c", "");
        var tasks = Selection
            .Load([
                Write(
                    "t.yml",
                    """
                    input_files: t.c
                    properties:
                      - {property_file: unreach-call.prp, expected_verdict: true}
                      - {property_file: valid-memsafety.prp, expected_verdict: true}
                    """
                ),
            ])
            .Tasks;

        AssertRejected(() => PeerResults.Load(WritePeers(Header + "t.yml one true 1"), tasks), "add a column named property");
        var peers = PeerResults.Load(WritePeers("property " + Header + "valid-memsafety t.yml one true 1"), tasks);
        Assert.That(tasks.Select(task => peers.On(task).Count), Is.EqualTo([0, 1]));
    }

    [TestCase("", "peers.tsv: the first line must name the tab-separated columns")]
    [TestCase(Header + "tasks/a.yml one true", "peers.tsv:2: expected 4 tab-separated columns, found 3")]
    [TestCase(Header + "tasks/a.yml one true 1,5", "peers.tsv:2: 1,5 is not a number of seconds")]
    [TestCase(Header + "tasks/a.yml one safe 1", "peers.tsv:2: the verdict must be")]
    [TestCase(Header + "tasks/a.yml one true 1\ntasks/a.yml one true 2", "peers.tsv:3: a second row for one")]
    [TestCase(Header + "other.yml one true 1", "peers.tsv: no row is about a selected task")]
    public void RejectsABadFileBeforeRunningAnything(string text, string message)
    {
        Box.AddTask("a", Sandbox.Safe);

        AssertRejected(() => Box.Run(Box.Settings() with { PeersFile = WritePeers(text) }), message);
        Assert.That(Box.Calls, Is.Empty);
    }

    private string WritePeers(string text) => Write("peers.tsv", text.Replace(' ', '\t'));
}
