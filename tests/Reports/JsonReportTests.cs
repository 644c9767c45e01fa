using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Formats;

namespace Kinduct.Tests.Reports;

internal sealed class JsonReportTests : Workspace
{
    private const string Assembly = "int main(void) { __asm__(\"int $3\"); }";
    private const string Wait =
        "volatile int up; int main(void) { up = 1; while (up) { } return 1 / up; } void a_step() { up++; }";

    [Test]
    public void EveryKindOfVerdictFitsTheSchema() =>
        AssertValid(Repository.PathOf("docs/report.schema.json"), [.. AllKinds().Select(report => Json(report))]);

    [Test]
    public void EveryKindOfVerdictIsValidSarif() =>
        AssertValid(
            Path.Join(Repository.Shared("formats/sarif"), "sarif-schema-2.1.0.json"),
            [.. AllKinds().Select(report => Json(report, ReportFormat.Sarif))]
        );

    [Test]
    public void AFailureHasItsInputsWithTheirFunctionAndType()
    {
        var json = Json(Verify(Write("pump.c", Pump)));

        var failed = json["checks"]!.AsArray().Single(site => (string?)site!["verdict"] == "failed")!;
        var input = failed["trace"]!["events"]!.AsArray().Last(step => step!["input"] is not null)!["input"]!;
        Assert.That($"{json["verdict"]} {json["reason"]} {failed["location"]!["line"]}", Is.EqualTo("UNSAFE division 8"));
        Assert.That($"{input["type"]} {input["name"]} {input["value"]}", Is.EqualTo("uint8_t read_timer 200"));
    }

    [Test]
    public void AProofMarksEverySiteAndHasItsInvariants()
    {
        var json = Json(Verify(Write("counter.c", Counter), "--engine", "ic3"));

        Assert.That(json["checks"]!.AsArray().Select(site => (string?)site!["verdict"]), Is.Not.Empty.And.All.EqualTo("proved"));
        Assert.That(json["proof"]!["invariants"]!.ToJsonString(), Does.Contain("level"));
    }

    [Test]
    public void ARunWithoutEndSaysWhereItsCycleStarts()
    {
        var report = Termination(step: 0);

        var trace = Json(report)["checks"]![0]!["trace"]!;
        var flow = Json(report, ReportFormat.Sarif)["runs"]![0]!["results"]![0]!["codeFlows"]![0]!["threadFlows"]![0]!;
        var lines = trace["events"]!.AsArray().Select(step => (int)step!["location"]!["line"]!).ToList();
        var steps = flow["locations"]!.AsArray();
        var start = (int)trace["cycle"]!["start"]!;
        Assert.That(lines[..start], Does.Contain(3));
        Assert.That(lines[start..], Is.Not.Empty.And.All.EqualTo(5));
        Assert.That((string?)steps[start]!["location"]!["message"]!["text"], Does.Contain("for ever"));
        Assert.That(steps.Count(step => (int)step!["nestingLevel"]! == 1), Is.EqualTo(lines.Count - start));
    }

    [Test]
    public void AProofOfTerminationHasItsRankingFunctions()
    {
        var report = Termination(step: 1);

        var ranking = Json(report)["proof"]!["rankings"]![0]!;
        var inSarif = Json(report, ReportFormat.Sarif)["runs"]![0]!["properties"]!["rankings"]![0]!;
        Assert.That($"{ranking["location"]!["line"]}: {ranking["measures"]![0]}", Is.EqualTo("4: left"));
        Assert.That($"{inSarif["measures"]![0]}", Is.EqualTo("left"));
    }

    [Test]
    public void BracesInASarifMessageAreDoubled()
    {
        var report = new Report(new Unknown(Unknown.Timeout, 0), null, new Subject(["p.c"]), CheckKinds.Name)
        {
            Warnings = [new Warning("vacuity", "G {x < 3} and {0}", new SourcePosition("p.c", 1, 1, "main"))],
        };

        var result = Json(report, ReportFormat.Sarif)["runs"]![0]!["results"]![0]!;

        Assert.That((string?)result["message"]!["text"], Is.EqualTo("G {{x < 3}} and {{0}}"));
    }

    [Test]
    public void EveryCheckThatCanBeSelectedHasItsOwnDescription() =>
        Assert.That(CheckKinds.Selectable.Select(SarifRules.Describe), Is.Unique.And.None.StartWith("The check"));

    private Report Termination(int step) => Verify(Write("countdown.c", Countdown), "--check", "termination", $"-DSTEP={step}");

    private Report[] AllKinds() =>
        [
            Verify(Write("pump.c", Pump)),
            Verify(Write("counter.c", Counter), "--engine", "ic3") with
            {
                Warnings = [new Warning("unreachable", "never reached", new SourcePosition("counter.c", 8, 3, "main"))],
            },
            Verify(Write("wait.c", Wait)).WithReach(),
            Verify(Write("assembly.c", Assembly)),
            Termination(step: 1),
            Termination(step: 2),
            new Report(new Unknown(Unknown.Timeout, 3), null, new Subject(["slow.c"]), CheckKinds.Name),
        ];
}
