using System.Text;
using Kinduct.Engines;
using Kinduct.Ir;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Specifications;

namespace Kinduct.Tests.Temporal;

internal sealed class SpecTests : WithFolder
{
    [TestCase("G a && F !a", @"\n +1:3 +a +matters at all times\n")]
    [TestCase("!((F p && G(p -> X p)) -> F G p)", "This requirement cannot hold")]
    [TestCase("G p && X !p", @"\n +1:3 +p +matters at time 1\n")]
    [TestCase("p && G(p -> X X p) && F(!p && X !p)", @"\n +1:8 +p -> X X p +matters at even times\n")]
    [TestCase(
        "one: G(a && b)\nF c\ntwo: X X !a",
        @"2 of the 3 .*\nf:1:6: one: G\(a && \.\.\.\)\n.* at time 2\nf:3:6: two: X X !a\n"
    )]
    public void AConflictIsExplained(string text, string pattern) =>
        Assert.That(Report(text), Does.Match(pattern).And.EndWith("VERDICT: INCONSISTENT\n"));

    [Test]
    public void WithoutResolutionTheCoreIsStillShown() =>
        Assert.That(
            Report("G a\nF b\nF !a", excluded: Race.ResolutionName),
            Does.StartWith("These 2 of the 3").And.Contain("no finer explanation").And.EndWith("VERDICT: INCONSISTENT\n")
        );

    [Test]
    public void ARunIsShownAsAStemAndACycle() =>
        Assert.That(
            Report("{x > 0} && X G !{x > 0}\nG(b <-> Y {x > 0})"),
            Does.Match(@"time  \{x > 0\}  b\n +stem +0  1 +0\n +1  0 +1\n +cycle +2  0 +0\n")
                .And.Contain("independent propositions")
        );

    [TestCase("a: p\n\na: q", "f:3:1: line 1 already has")]
    [TestCase("# nothing\n", "f: there are no requirements")]
    [TestCase("first: G p\nsecond: G(p -> ) # why", "f:2:16: expected a formula")]
    public void ABadFileIsRefused(string text, string message) =>
        Assert.That(Assert.Throws<InputException>(() => Report(text))!.Message, Does.StartWith(message));

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("latin1")]
    public void FilesAreReadAsPeopleSaveThem(string encoding)
    {
        var path = Path.Combine(Folder, "r.ltl");
        File.WriteAllText(path, "// é\r\nRègle 1.2: G {a ? b : c}\r\n{a ? b : c}\r\n", Encoding.GetEncoding(encoding));
        Assert.That(string.Join('|', Specification.Load(path).Requirements.Select(each => each.Name)), Is.EqualTo("Règle 1.2|"));
    }

    [Test]
    public void TheVerbEndsInItsVerdictAndExitCode()
    {
        var conflict = Executable.Run("spec", "examples/pump.ltl", "--jobs", "1");
        Assert.That(conflict.Output, Does.Contain("isolated:").And.Not.Contain("logged:").And.EndWith("VERDICT: INCONSISTENT\n"));
        var run = Executable.Run("spec", Write("a.pltl", "(G (F a)) &\n(G (F (~ a)))"));
        Assert.That(run.Output, Does.EndWith("VERDICT: CONSISTENT\n"));
        Assert.That((conflict.ExitCode, run.ExitCode, Executable.Run("spec", Folder).ExitCode), Is.EqualTo((10, 0, 2)));
    }

    [Test]
    public void ARunTooLongToFindIsUnknown()
    {
        var counter = Enumerable
            .Range(0, 40)
            .Select(i => $"!b{i} && G((X b{i} <-> b{i}) <-> !c{i}) && G(c{i + 1} <-> c{i} && b{i})");
        Assert.That(
            Report($"{string.Join('\n', counter)}\nG c0 && F c40", seconds: 0.3),
            Does.EndWith("VERDICT: UNKNOWN (timeout)\n")
        );
    }

    [Test]
    public void NoPublicFormulaGetsAWrongVerdict()
    {
        var (folder, decided) = (Repository.Shared("formats/ltl"), 0);
        foreach (var row in File.ReadLines(Path.Combine(folder, "answers.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            var race = new Race(
                Specification.Load(Path.Combine(folder, row[0])).Requirements,
                new EngineOptions { Jobs = 2 },
                null
            );
            using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(0.5));
            if (race.Decide(deadline.Token) is not Undecided and var answer)
            {
                decided++;
                Assert.That(answer is Consistent ? "CONSISTENT" : "INCONSISTENT", Is.EqualTo(row[1]), row[0]);
            }
        }
        Assert.That(decided, Is.Positive);
    }

    private static string Report(string text, double seconds = 60, string excluded = "")
    {
        var (specification, output) = (Specification.Parse(new FormulaSource("f", text)), new StringWriter());
        var options = new EngineOptions { Jobs = 2, Excluded = [excluded] };
        var answer = SpecificationChecker.Check(specification, options, null, TimeSpan.FromSeconds(seconds));
        new SpecificationReport(output, specification).Write(answer);
        return output.ToString();
    }
}
