using System.Net;
using System.Xml.Linq;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;
using Kinduct.Reports.Reproduction;
using Kinduct.Tests.SvBenchmarks;

namespace Kinduct.Tests.Reports;

internal sealed class PageTests : Workspace
{
    private const string Markup = "</script><script>document.title = 'run'</script><img src=x> <!--";

    [Test]
    public void ATraceIsSteppedByKeysAndMouseAndSourceTextStaysText()
    {
        var report = Verify(Write("<b>pump.c", $"{Pump}\n// {Markup}\n"));
        var trace = Shortener.Shorten(report.Program!, ((Unsafe)report.Outcome).Trace, TimeSpan.FromMinutes(1));
        report = new Report(new Unsafe(trace), report.Program, report.Subject, report.NameOf);

        var seen = Browse(
            ReportFormat.Html.Render(report, "-")!,
            """
            const press = key => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
            const background = () => getComputedStyle(document.body).backgroundColor;
            see(document.title, all("img").length, all(".line .text").at(-1), all(".line.failed .number"), all(".plots code"));
            press("Home"); press("ArrowRight");
            see(all(".step.current code")[1], all(".line.current .number"), all(".variables tr"));
            document.querySelectorAll(".line")[7].click();
            see(all(".step.current code")[1]);
            const before = background();
            document.getElementById("theme").click();
            see(before !== background());
            """
        );

        Assert.That(
            seen,
            Is.EqualTo([
                "<b>pump.c: UNSAFE",
                "0",
                $"// {Markup}",
                "8",
                "period = 200,turns = 3",
                "read_timer() returns 0",
                "6",
                "turns0",
                "division by zero",
                "true",
            ])
        );
    }

    [Test]
    public void SitesOutOfReachAndOfUnknownReachLookUnlikeThoseThatAreReached()
    {
        var report = Verify(Write("p.c", SiteReachTests.Divisions)).WithReach();
        var known = report.Reach!.Sites.Where(entry => entry.Key.Position.Line != 6).ToDictionary();

        var seen = Browse(
            ReportFormat.Html.Render(report with { Reach = report.Reach with { Sites = known } }, "-")!,
            """
            const lines = ["proved", "unconfirmed", "unreachable"].map(state => `.line.${state}`);
            see(...lines.map(line => all(`${line} .number`)), all("h1"), all(".functions .entry code")[0]);
            see(new Set(lines.map(line => getComputedStyle(document.querySelector(`${line} .pill`)).color)).size);
            """
        );

        const string headline = "No run can fail: 5 checks proved, 3 of them out of reach";
        Assert.That(seen, Is.EqualTo(["5", "6", "7,8,9", headline, "spare", "3"]));
    }

    [Test]
    public void AnInvariantIsShownAtItsLoop()
    {
        var page = ReportFormat.Html.Render(Verify(Write("counter.c", Counter), "--engine", "ic3"), "-")!;

        var seen = Browse(
            page,
            """
            const remark = document.querySelector(".remark");
            see(all(".verdict"), remark.previousSibling.firstChild.textContent, remark.textContent.includes("level"));
            see(all(".line.unconfirmed .number"));
            """
        );

        Assert.That(seen, Is.EqualTo(["SAFE", "5", "true", "6,8"]));
    }

    [TestCase(1, "see(all('.remark')[0], all('.line.current .number'))", "ranking function left;4")]
    [TestCase(0, "trace.press('c'); see(all('.cycle .current code')[0], all('.cycle p')[0].includes('for ever'))", "5;true")]
    public void RankingFunctionsAndCyclesAreShown(int step, string script, string expected)
    {
        var report = Verify(Write("countdown.c", Countdown), "--check", "termination", $"-DSTEP={step}");

        Assert.That(Browse(ReportFormat.Html.Render(report, "-")!, script), Is.EqualTo(expected.Split(';')));
    }

    [Test]
    public void TheBenchPagePlotsThePeersAndSortsItsTable()
    {
        var box = new Sandbox(Scratch);
        box.AddTask("<i>a", Sandbox.Safe);
        box.AddTask("b", Sandbox.Unknown);
        box.AddTask("c", Sandbox.Safe);
        var peers = Write(
            "peers.tsv",
            "task\ttool\tverdict\tseconds\n"
                + "tasks/<i>a.yml\t</script>\ttrue\t10\ntasks/b.yml\t</script>\ttrue\t9\ntasks/c.yml\t</script>\ttrue\t0.00\n"
        );
        box.Run(box.Settings() with { PeersFile = peers });

        var seen = Browse(
            File.ReadAllText(PathOf("out/results.html")),
            """
            see(all("h1"), [...document.querySelectorAll("polyline")].map(line => line.points.length), all("th button").at(-1));
            [...document.querySelectorAll("th button")].at(-1).click();
            see(all("td code"));
            document.querySelector("input").value = "unknown";
            document.querySelector("input").dispatchEvent(new Event("input"));
            see(all("td code"));
            """
        );

        Assert.That(
            seen,
            Is.EqualTo([
                "2 of 3 tasks solved, 0 wrong, score 4",
                "3,2",
                "</script>",
                "tasks/c.yml,tasks/b.yml,tasks/<i>a.yml",
                "tasks/b.yml",
            ])
        );
        Assert.That(
            XDocument.Load(PathOf("out/cactus.svg")).Descendants().Select(node => node.Value),
            Is.SupersetOf(["kinduct: 2 solved", "</script>: 3 solved"])
        );
    }

    /// <summary>Runs the script in the page, in Chromium, and returns what it passes to <c>see</c>.</summary>
    private string[] Browse(string page, string script)
    {
        var file = Write(
            "page.html",
            page
                + $$"""
                <pre id="seen"></pre>
                <script>{
                  const all = selector => [...document.querySelectorAll(selector)].map(node => node.textContent);
                  const see = (...values) => values.forEach(value => document.getElementById("seen").append(`${value}\n`));
                  try { {{script}} } catch (error) { see(error); }
                }</script>
                """
        );
        var browser = Run(
            "chromium",
            [
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                $"--user-data-dir={Path.Join(Folder, "profile")}",
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                "--dump-dom",
                new Uri(file).AbsoluteUri,
            ]
        );
        Assert.That(browser.ExitCode, Is.Zero, browser.Errors);
        return WebUtility.HtmlDecode(browser.Output.Split("<pre id=\"seen\">")[1].Split("</pre>")[0]).TrimEnd().Split('\n');
    }
}
