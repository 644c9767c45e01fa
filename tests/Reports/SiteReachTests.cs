using System.Text.Json.Nodes;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;

namespace Kinduct.Tests.Reports;

internal sealed class SiteReachTests : Workspace
{
    /// <summary>Chance reaches line 5, only a solver line 6, and nothing lines 7 to 9.</summary>
    public const string Divisions = """
        unsigned nondet_uint(void); void reach_error(void);
        unsigned out;
        int main(void) {
          unsigned x = nondet_uint();
          out = 1 / (x | 1);
          if (x * 7 == 864192) out = 2 / x;
          if (x * x == 2) out = 3 / (x - x);
          if (x > 5 && x < 3) out = 4 / x;
          if (x > 5 && x < 3) reach_error();
        }
        void spare(void) { out = 0; }
        """;

    [Test]
    public void EveryFormatShowsTheSitesOutOfReachApart()
    {
        var report = Verify(Write("p.c", Divisions)).WithReach();
        var (json, run) = (Json(report), Json(report, ReportFormat.Sarif)["runs"]![0]!);

        Assert.That(Reach(json), Is.EqualTo("5 proved true, 6 proved true, 7 proved false, 8 proved false, 9 proved false"));
        Assert.That((string?)json["functions"]!["not_entered"]![0]!["name"], Is.EqualTo("spare"));
        AssertValid(Repository.PathOf("docs/report.schema.json"), json);
        Assert.That(
            Text(report),
            Does.Contain("p.c:7:27: note: out of reach, and fails if reached: division by zero [division] (main.division.3)\n")
                .And.Contain("p.c:8:31: note: out of reach: division by zero [division] (main.division.4)\n")
                .And.Contain("Proved sites: 2 reached, 3 out of reach.\nNo run enters 1 of the program's 2 functions: spare.\n")
        );
        Assert.That(
            run["results"]!.AsArray().Select(result => $"{result!["ruleId"]} {result["level"]} {result["properties"]!["site"]}"),
            Is.EqualTo(["out-of-reach note main.division.3", "out-of-reach note main.division.4"])
        );
        Assert.That(
            run["properties"]!["provedSites"]!["reached"]!.AsArray().Select(name => (string?)name),
            Is.EqualTo(["main.division.1", "main.division.2"])
        );
    }

    [Test]
    public void WhatIsNotEstablishedIsNeitherReachedNorOutOfReach()
    {
        var report = Verify(Write("p.c", Divisions));

        var hurried = report.WithReach(budget: TimeSpan.Zero);

        Assert.That(Reach(Json(report)), Does.Not.Contain("true").And.Not.Contain("false").And.Contain("5 proved null"));
        Assert.That(Reach(Json(hurried)), Does.Contain("6 proved null").And.Contain("8 proved null"));
        Assert.That(Text(hurried), Does.Contain("of unknown reach").And.Not.Contain("(main.division.4)"));
    }

    [Test]
    public void ASiteBehindACertainFailureIsOutOfReachAndItsLoopIsNotBlamed()
    {
        var file = Write(
            "p.c",
            """
            unsigned nondet_uint(void); unsigned out;
            int main(void) {
              out = 1 / (nondet_uint() | 1);
              for (unsigned i = 3; i < 9; i--) out = 6 / i;
              out = 7 / nondet_uint();
            }
            """
        );
        var report = Verify(file);
        var sites = report.Sites.Select(site => site.Trace is null ? site with { Verdict = SiteVerdict.Proved } : site);

        report = (report with { Sites = [.. sites], IsPerSite = true }).WithReach();

        Assert.That(Reach(Json(report)), Is.EqualTo("3 proved true, 4 failed null, 5 proved false"));
        Assert.That(report.Warnings, Is.Empty);
    }

    [Test]
    public void TheLoopsOfAProofOfTerminationHaveAReachToo()
    {
        var report = Verify(Write("p.c", Countdown), "-D", "STEP=1", "--check", "termination").WithReach();

        Assert.That(Reach(Json(report)), Is.EqualTo("4 proved true"));
    }

    [TestCase]
    [TestCase("--all")]
    public void SafeWarnsOfAFailureThatAWaitHides(params string[] options)
    {
        Write("p.c", "volatile int clock;\nint main(void) {\n  clock = 1;\n  while (!(clock & 2)) { }\n  *(int *)0 = 1;\n}\n");

        var result = Kinduct(["p.c", "--json", "p.json", "--sarif", "p.sarif", .. options]);

        Assert.That((result.Verdict, result.ExitCode), Is.EqualTo(("SAFE", 0)));
        Assert.That(result.Output, Does.StartWith("p.c:4:3: warning: this loop is never left").And.Contain("--volatile any"));
        Assert.That(result.Output, Does.Contain("p.c:5:13: note: out of reach, and fails if reached: invalid write"));
        var json = JsonNode.Parse(File.ReadAllText(PathOf("p.json")))!;
        Assert.That(Reach(json), Is.EqualTo("5 proved false"));
        Assert.That((int?)json["warnings"]![0]!["notes"]![0]!["location"]!["line"], Is.EqualTo(5));
        var warning = JsonNode.Parse(File.ReadAllText(PathOf("p.sarif")))!["runs"]![0]!["results"]![0]!;
        Assert.That((string?)warning["message"]!["text"], Does.Contain("--volatile any"));
        Assert.That((int?)warning["relatedLocations"]![0]!["physicalLocation"]!["region"]!["startLine"], Is.EqualTo(5));
    }

    [Test]
    public void ABenchmarkTaskSpendsNoTimeOnReach()
    {
        Write("p.c", Divisions);
        Write("p.prp", "CHECK( init(main()), LTL(G ! call(reach_error())) )");

        var result = Kinduct("p.c", "--property", "p.prp", "--stats");

        Assert.That(result.Verdict, Is.EqualTo("SAFE"));
        Assert.That(result.Output, Does.Contain("front end").And.Not.Contain("empty proofs"));
    }

    private static string Reach(JsonNode json) =>
        string.Join(
            ", ",
            json["checks"]!
                .AsArray()
                .Select(site => $"{site!["location"]!["line"]} {site["verdict"]} {site["reachable"]?.ToJsonString() ?? "null"}")
        );

    private static string Text(Report report)
    {
        var text = new StringWriter();
        new TextReport(text, report).Write();
        return text.ToString();
    }
}
