using System.Text.Json.Nodes;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;
using Kinduct.Reports.Sites;

namespace Kinduct.Tests.Reports;

internal sealed class SiteOptionTests : Workspace
{
    private const string Head = "unsigned nondet_uint(void); void __VERIFIER_assert(int);\nint main(void) {\nunsigned q = 0;\n";
    private const string Faulty = "q += 100 / nondet_uint();\n";

    [Test]
    public void ABaselineExcusesMovedFailuresButNotTheirCopies()
    {
        Write("p.c", $"{Head}{Faulty}q += 5 % nondet_uint();\n}}");
        var first = Kinduct("p.c", "--all", "--json", "old.json");
        Write("p.c", $"\n\n{Head}q = 9 / (nondet_uint() | 1);\n  q+=100/nondet_uint(); // known\n}}");
        var moved = Kinduct("p.c", "--baseline", "old.json", "--json", "new.json");
        Write("p.c", $"{Head}{Faulty}{Faulty}}}");
        var copied = Kinduct("p.c", "--baseline", "old.json", "--sarif", "-");

        Assert.That((first.ExitCode, moved.ExitCode, copied.ExitCode), Is.EqualTo((10, 0, 10)), moved.Output);
        Assert.That(moved.Output, Does.Contain("p.c:7:9: note: known failure").And.Contain("Fixed: main.division.2"));
        Assert.That(moved.Output, Does.EndWith("VERDICT: UNSAFE (division)\nBASELINE: PASS (no new findings)\n"));
        Assert.That(
            JsonNode.Parse(copied.Output)!["runs"]![0]!["results"]!.AsArray().Select(result => (string?)result!["baselineState"]),
            Is.EqualTo(["unchanged", "new"])
        );
        AssertValid(
            Repository.PathOf("docs/report.schema.json"),
            JsonNode.Parse(File.ReadAllText(Path.Join(Folder, "new.json")))!
        );
    }

    [TestCase("x > 3", false)]
    [TestCase("x > 30", true)]
    public void ContradictoryStepAssumptionsGetAWarning(string second, bool isContradictory)
    {
        var file = Write("step.c", "int x, y;\nvoid step(void) { y = 100 / x; }\n");
        var result = Kinduct(file, "--step", "step", "--inputs", "x", "--assume", "x < 9", "--assume", second);

        Assert.That(result.Verdict, Is.EqualTo("SAFE"));
        Assert.That(result.Output.Contains("step.c:2: warning: no run gets past"), Is.EqualTo(isContradictory), result.Output);
    }

    [TestCase(SiteVerdict.Proved, 5)]
    [TestCase(SiteVerdict.Unknown, 0)]
    public void AnUndecidedSitePassesOnlyIfItWasNotProved(SiteVerdict before, int exitCode)
    {
        var site = new CheckSite(CheckKind.Division, "division by zero", new SourcePosition("gone.c", 3, 1, "main"));
        var report = new Report(new Unknown(Unknown.Timeout, 0), null, new Subject(["gone.c"]), CheckKinds.Name)
        {
            Sites = [new SiteResult(site, SiteVerdict.Unknown)],
        };
        var baseline = Baseline.Load(Write("old.json", Json(report with { Sites = [new(site, before)] }).ToJsonString()));

        Assert.That(
            new TextReport(TextWriter.Null, report with { Comparison = baseline.Compare(report) }).Write(),
            Is.EqualTo(exitCode)
        );
    }

    [TestCase("", "not JSON")]
    [TestCase("{\"format_version\": 1, \"checks\": [", "not JSON")]
    [TestCase("// edited\n{\"format_version\": 2,}", "format_version 2")]
    [TestCase("[]", "'format_version' is missing")]
    [TestCase("{\"format_version\": 2}", "format_version 2")]
    [TestCase("{\"format_version\": 1, \"checks\": [7]}", "'location' is missing")]
    public void ABadBaselineIsNamedWithItsFault(string text, string fault) =>
        Assert.That(
            () => Baseline.Load(Write("bad.json", text)),
            Throws.TypeOf<InputException>().With.Message.Contain("bad.json").And.Message.Contain(fault)
        );

    [Test]
    public void NamesAreUniqueAcrossFiles()
    {
        var sites = ((string[])["a/x.c", "b/x.c", "y.c"])
            .Select(file => new CheckSite(CheckKind.Shift, "", new(file, 1, 1, "f")))
            .ToList();
        var names = new SiteNames(sites, CheckKinds.Name);

        Assert.That(sites.Select(site => names[site]), Is.EqualTo(["a/x.c:f.shift.1", "b/x.c:f.shift.1", "y.c:f.shift.1"]));
    }

    [Test]
    public void ASiteThatIsNumberedLastLeavesTheOthersTheirNames()
    {
        CheckSite At(int line) => new(CheckKind.Deref, "", new("p.c", line, 1, "f"));
        var names = new SiteNames([At(3), At(1) with { IsNumberedLast = true }, At(2)], CheckKinds.Name);

        Assert.That(names.Sites.Select(site => names[site]), Is.EqualTo(["f.deref.3", "f.deref.1", "f.deref.2"]));
    }

    [Test]
    public void OnlyGoesOnThroughOtherSitesOfTheSameCheck()
    {
        Write("p.c", $"{Head}unsigned x = nondet_uint();\nq = 1 / x;\nq = 7 / (q - 2);\nq = 7 / (x | 1);\n}}");

        Assert.That(Kinduct("p.c", "--only", "main.division.2").Output, Does.EndWith("UNSAFE (division)\n"));
        Assert.That(Kinduct("p.c", "--only", "main.division.3").Output, Does.EndWith("VERDICT: SAFE\n"));
    }

    [Test]
    public void OnlyAssumesNoUndefinedBehaviourAway()
    {
        Write("p.c", $"{Head}unsigned x = nondet_uint();\nq = 1 / x;\n__VERIFIER_assert(q < 2);\n__VERIFIER_assert(q < 3);\n}}");

        Assert.That(Kinduct("p.c", "--list-checks").Output, Does.Match(@"(?m)^main\.assertion\.2 +p\.c:7:1 "));
        Assert.That(Kinduct("p.c", "--only", "main.assertion.1").Output, Does.EndWith("UNSAFE (assertion)\n"));
        Assert.That(Kinduct("p.c", "--only", "main.assertion.2").Output, Does.EndWith("VERDICT: SAFE\n"));
        Assert.That(Kinduct("p.c", "--only", "main.divison.1").Errors, Does.Contain("the nearest are main.division.1"));
    }
}
