using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;

namespace Kinduct.Tests.Coverage;

/// <summary>The oracle is llvm-cov, on the suite as its own first lines build and run it.</summary>
internal sealed class CoverTests : Workspace
{
    private const string Lock = "--init start --step tick --inputs in --assume in.key<=100";

    [TestCase("decisions.c", "branch", "", "14:17 false, 24:9 true, 28:3 true, 34:9 false, 34:9 true, 36:10 true")]
    [TestCase(
        "decisions.c",
        "mcdc",
        "",
        "14:17 false, 14:17 independence, 24:9 true, 28:3 true, 34:9 false, 34:9 true, 36:10 true"
    )]
    [TestCase("lock.c", "mcdc", Lock, "11:7 true, 12:7 true")]
    [TestCase("parameters.c", "mcdc", "--function check", "")]
    [TestCase("endless.c", "mcdc", "", "")]
    public void ClangConfirmsEveryGoal(string name, string criterion, string options, string unreachable)
    {
        var cover = Cover(name, ["--criterion", criterion, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.That(cover.ExitCode, Is.Zero, cover.Output + cover.Errors);
        var goals = Table("goals.csv");
        var refuted = goals.Where(goal => goal["status"] == "unreachable").ToList();
        Assert.That(
            refuted.Select(goal => $"{goal["line"]}:{goal["column"]} {goal["goal"]}"),
            Is.EquivalentTo(unreachable.Split(", ", StringSplitOptions.RemoveEmptyEntries))
        );
        Assert.That(
            cover.Output,
            Does.EndWith($"COVERAGE: {goals.Count - refuted.Count} covered, {refuted.Count} unreachable, 0 unknown\n")
        );
        var functions = Measure(name);
        Assert.That(
            goals
                .Where(goal => goal["goal"] != "independence")
                .Select(goal => $"{goal["spelled_at"]} {goal["goal"]} {goal["status"] == "covered"}"),
            Is.EquivalentTo(
                from branch in functions.SelectMany(function => function["branches"]!.AsArray())
                from outcome in new[] { (Name: "true", Field: 4), (Name: "false", Field: 5) }
                select $"{name}:{branch[0]}:{branch[1]} {outcome.Name} {(long)branch[outcome.Field]! > 0}"
            )
        );
        var conditions = functions
            .SelectMany(function => function["mcdc_records"]!.AsArray())
            .SelectMany(record => record![6]!.AsArray());
        Assert.That(
            goals.Count(goal => goal["goal"] == "independence" && goal["status"] == "covered"),
            Is.EqualTo(criterion == "mcdc" ? conditions.Count(condition => (bool)condition!) : 0)
        );
        Assert.That(
            goals.SelectMany(goal => goal["tests"].Split(' ', StringSplitOptions.RemoveEmptyEntries)).Distinct(),
            Is.EquivalentTo(Table("inputs.csv").Select(row => row["test"]).Distinct()),
            "Every test is there for a goal."
        );
    }

    [Test]
    public void NoTestRestsOnUninitializedMemoryOrUndefinedBehaviour()
    {
        Write(
            "p.c",
            """
            int nondet_int(void);
            int main(void) {
              int junk, x = nondet_int(), y = nondet_int();
              if (junk == 5) y = 1;
              if (x == 3) return 10 / (x - 3);
              if (x > 0 && x + 1 < 0) return 1;
              return 100 / y;
            }
            """
        );

        var cover = Kinduct("cover", "p.c", "-o", "out");

        Assert.That(cover.ExitCode, Is.EqualTo(5), cover.Errors);
        Assert.That(
            cover.Output,
            Does.Contain("p.c:4:7: unknown: `junk == 5` is true (a run gets there, but it rests on values")
        );
        Assert.That(
            cover.Output,
            Does.Contain("p.c:5:7: unknown: `x == 3` is true (a run gets there, but it comes to 'division")
        );
        Assert.That(
            cover.Output,
            Does.Contain("p.c:6:16: unreachable: `x + 1 < 0` is true").And.Contain("checks: assertion, overflow")
        );
        Assert.That(Shell(0).ExitCode, Is.Zero);
    }

    [Test]
    public void ATestHasOnlyTheStepsThatItNeeds()
    {
        Write("p.c", "int key, stage; void step(void) { if (stage < 3) stage += key == 7; }");

        var cover = Kinduct("cover", "p.c", "--step", "step", "--inputs", "key", "-o", "out");

        Assert.That(cover.ExitCode, Is.Zero, cover.Errors);
        var rows = Table("inputs.csv");
        Assert.That(rows.Select(row => $"{row["test"]}.{row["step"]}"), Is.EqualTo("1.1 1.2 1.3 1.4".Split(' ')));
        Assert.That(rows.Take(3).Select(row => row["key"]), Is.All.EqualTo("7"));
    }

    [Test]
    public void AnUnsupportedConstructKeepsGoalsFromBeingCalledUnreachable()
    {
        Write("p.c", "int g; int f(int x) { if (x) __asm__(\"nop\"); return g ? 1 : x; }");

        var cover = Kinduct("cover", "p.c", "--function", "f", "-o", "out");

        Assert.That(cover.ExitCode, Is.EqualTo(5), cover.Errors);
        Assert.That(cover.Output, Does.Contain("`g` is true (unsupported: inline assembly").And.Contain(" 0 unreachable"));
    }

    [Test]
    public void TheBranchUnderSizeofInAnAssertionIsNoGoal()
    {
        Write("p.c", "#include <assert.h>\nint f(int a) { assert(a < 10); return a; }");

        var cover = Kinduct("cover", "p.c", "--function", "f", "-o", "out");

        Assert.That(cover.Succeeded(), Does.Contain("2 covered, 0 unreachable"));
    }

    [Test]
    public void AnInputIsNeverOverwritten()
    {
        var source = Write("suite.c", "int main(void) {}");
        Directory.CreateSymbolicLink(Path.Join(Folder, "link"), Folder);

        var cover = Kinduct("cover", "suite.c", "-o", "link");

        Assert.That((cover.ExitCode, File.ReadAllText(source)), Is.EqualTo((1, "int main(void) {}")));
        Assert.That(cover.Errors, Does.Contain("would overwrite the input file"));
    }

    private Result Cover(string name, string[] options)
    {
        File.Copy(Path.Join(Repository.Root, "tests/Coverage/programs", name), Path.Join(Folder, name));
        return Kinduct(["cover", name, "-o", "out", .. options]);
    }

    private Result Shell(int line) => Run("sh", "-c", File.ReadLines(Path.Join(Folder, "out/suite.c")).ElementAt(line)[3..]);

    private List<JsonNode> Measure(string name)
    {
        foreach (var finished in new[] { Shell(0), Shell(1) })
        {
            Assert.That(finished.ExitCode, Is.Zero, finished.Errors);
        }

        var export = Run("llvm-cov-19", "export", "out/suite", "-instr-profile=out/suite.profdata");
        return
        [
            .. JsonNode.Parse(export.Output)!["data"]![0]!["functions"]!
                .AsArray()
                .OfType<JsonNode>()
                .Where(function => Path.GetFileName((string)function["filenames"]![0]!) == name)
                .Where(function => (string)function["name"]! != "unused"),
        ];
    }

    private List<Dictionary<string, string>> Table(string name)
    {
        using var parser = new TextFieldParser(Path.Join(Folder, "out", name)) { Delimiters = [","] };
        var (columns, rows) = (parser.ReadFields()!, new List<Dictionary<string, string>>());
        while (parser.ReadFields() is { } fields)
        {
            rows.Add(columns.Zip(fields).ToDictionary());
        }

        return rows;
    }
}
