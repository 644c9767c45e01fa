using Kinduct.Cli.Supervision;
using Kinduct.Ir.Evidence;
using Kinduct.Reports;

namespace Kinduct.Tests.Reports;

internal sealed class AssumptionTests : Workspace
{
    private const int Many = 30;

    private static IEnumerable<string> Sentences =>
        Enumerable.Range(0, Many).Select(i => $"device{i}() has no body and does nothing.");

    [Test]
    public void NoAnswerCutsTheList()
    {
        var safe = Verify(WriteCalls());
        var unknown = new Report(new Unknown(Unknown.Timeout, 3), safe.Program, safe.Subject, safe.NameOf);

        foreach (var report in (Report[])[safe, unknown])
        {
            var text = new StringWriter();
            new TextReport(text, report).Write();
            Assert.That(Assumed(text.ToString()), Is.EqualTo(Sentences));
            Assert.That(Json(report)["assumptions"]!.AsArray(), Has.Count.EqualTo(Many));
            var run = Json(report, ReportFormat.Sarif)["runs"]![0]!;
            Assert.That(run["properties"]!["assumptions"]!.AsArray(), Has.Count.EqualTo(Many));
        }

        Assert.That(Assumed(Kinduct("cover", "p.c", "--criterion", "branch", "-o", "suite").Output), Is.SupersetOf(Sentences));
    }

    [Test]
    public void TheSupervisorListsThemForAChildThatGaveNoAnswer()
    {
        var progress = new Progress();
        progress.Hear([Channel.Assumptions, Convert.ToBase64String("a\tb holds."u8)]);

        var answer = InProcess.Options("p.c").GiveUp(new Unknown(Unknown.Timeout, 3) { Assumptions = progress.Assumptions });

        Assert.That(answer.Text, Does.EndWith("Assumed: a\tb holds.\nVERDICT: UNKNOWN (timeout)\n"));
    }

    [Test]
    public void TheyNameWhatTheSourceNames()
    {
        var first = Write("a.c", "static int share(void) { return 1; }\nint first(void) { return share(); }\n");
        var second = Write(
            "b.c",
            """
            #include <stdio.h>
            int first(void);
            static int share(void) { return 2; }
            int main(void) { int n; sscanf("1", "%d", &n); printf("%p %s", (void *)&n, "x"); return first() < share(); }
            """
        );

        var assumptions = InProcess.Load(first, second, "--stub", "share", "--stub", "sscanf").Program.Assumptions;

        Assert.That(assumptions, Has.One.StartWith("share() has no body").And.One.StartWith("sscanf() has no body"));
        Assert.That(assumptions, Has.None.Match(@"__|any_int|\w\.\d"));
    }

    [TestCase("int main(void) { return 1; }", "", null)]
    [TestCase("int f(int x) { return x; }", "--function f", "f() is called once")]
    [TestCase("void f(int *p) { *p = 1; }", "--step f", "each pointer parameter of f() points to a fresh object")]
    [TestCase("int f(unsigned n) { return n ? f(n - 1) : 0; } int main(void) { return f(3); }", "", "the stack never runs out")]
    [TestCase("unsigned char n = 3; int main(void) { n++; char a[n]; return a[0] = 0; }", "", "the stack never runs out")]
    [TestCase("float x; int main(void) { x = x * 3 + 1; }", "", "floats are IEEE 754")]
    [TestCase("int main(void) { return 1; }", "--check assertion", "where undefined behaviour is not checked")]
    [TestCase("#include <assert.h>\nint x; int main(void) { assert(x); }", "--check deref", "a failed assertion that is not")]
    [TestCase("#include <assert.h>\nint x; int main(void) { assert(x); }", "", null)]
    [TestCase("int x; void SysTick_Handler(void) { x = 1; } int main(void) { }", "", "no handler interrupts the run")]
    public void ARuleOfTheSemanticsIsListedWhereItApplies(string source, string options, string? sentence)
    {
        var problem = InProcess.Load([Write("p.c", source), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.That(problem.Program.Assumptions, sentence is null ? Is.Empty : Has.One.StartWith(sentence));
    }

    private static IEnumerable<string> Assumed(string text) =>
        text.Split('\n').Where(line => line.StartsWith("Assumed: ", StringComparison.Ordinal)).Select(line => line[9..]);

    /// <summary>It has a branch that no test can take, so that <c>cover</c> has a claim to rest on the assumptions.</summary>
    private string WriteCalls()
    {
        var names = Enumerable.Range(0, Many).Select(i => $"device{i}").ToList();
        var declarations = string.Concat(names.Select(name => $"void {name}(void);\n"));
        var calls = string.Concat(names.Select(name => $"{name}();\n"));
        return Write("p.c", $"{declarations}int off;\nint main(void) {{\n{calls}if (off) return 1;\n}}\n");
    }
}
