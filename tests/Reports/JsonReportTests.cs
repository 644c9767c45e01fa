using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;

namespace Kinduct.Tests.Reports;

internal sealed class JsonReportTests : Workspace
{
    private const string Assembly = "int main(void) { __asm__(\"int $3\"); }";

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

    private Report[] AllKinds() =>
        [
            Verify(Write("pump.c", Pump)),
            Verify(Write("counter.c", Counter), "--engine", "ic3") with
            {
                Warnings = [new Warning("unreachable", "never reached", new SourcePosition("counter.c", 8, 3, "main"))],
            },
            Verify(Write("assembly.c", Assembly)),
            new Report(new Unknown(Unknown.Timeout, 3), null, new Subject(["slow.c"]), CheckKinds.Name),
        ];
}
