using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class SelectionTests : SandboxTest
{
    [SetUp]
    public void AddTasks()
    {
        foreach (var name in "a1 a2 b1 c+".Split(' '))
        {
            Box.AddTask(name, Sandbox.Safe);
        }
    }

    [TestCase("tasks/*.yml", "a1 a2 b1 c+")]
    [TestCase("t*/?1.yml", "a1 b1")]
    [TestCase("tasks/[b-c]?.yml", "b1 c+")]
    [TestCase("tasks/[!a]1.yml", "b1")]
    [TestCase("tasks/*+.yml", "c+")]
    [TestCase("# first\r\n\r\n tasks/b1.yml # why\r\ntasks/*1.yml", "b1 a1")]
    public void ExpandsASet(string text, string names) =>
        Assert.That(
            Selection.Load([Write("S.set", text)]).Tasks.Select(task => task.Name),
            Is.EqualTo(names.Split(' ').Select(name => $"tasks/{name}.yml"))
        );

    [TestCase("S.set", "# nothing", "S.set: the set lists no task")]
    [TestCase("S.set", "tasks/a1.yml\nabsent/*.yml", "S.set:2: no file matches absent/*.yml")]
    [TestCase("S.set", "tasks/[z-a].yml", "cannot expand this pattern")]
    [TestCase("x.c", "", "x.c: expected a .set file")]
    [TestCase("x.yml", "input_files: tasks/a1.c", "x.yml: no task has a known property")]
    public void NamesTheFileAndTheCause(string name, string text, string message) =>
        AssertRejected(() => Selection.Load([Write(name, text)]), message);

    [Test]
    public void ATaskInTwoSetsRunsOnceAndCountsInBoth()
    {
        string[] inputs = [Write("A.set", "tasks/a*.yml"), PathOf("tasks/a1.yml")];

        var run = Box.Run(Box.Settings() with { Inputs = inputs });

        Assert.That(Box.Calls, Has.Length.EqualTo(2));
        Assert.That(run.Lines, Has.One.StartWith("A 2 2 ").And.One.StartWith("tasks 1 1 ").And.One.StartWith("Total 2 2 "));
    }

    [Test]
    public void RunsEachPropertyThatCanBeScored()
    {
        Write("races.prp", "CHECK( init(main()), LTL(G ! data-race) )");
        var selection = Selection.Load([
            Write(
                "t.yml",
                """
                input_files: tasks/a1.c
                properties:
                  - {property_file: unreach-call.prp, expected_verdict: true}
                  - {property_file: valid-memsafety.prp, expected_verdict: false}
                  - {property_file: races.prp, expected_verdict: true}
                  - {property_file: coverage.prp}
                """
            ),
        ]);

        Assert.That(selection.Tasks.Select(task => task.Expected), Is.EqualTo(["SAFE", "UNSAFE (valid-free or valid-deref)"]));
        Assert.That(selection.Skipped.Keys, Is.EqualTo(["no expected verdict", "unknown property races.prp"]));
    }
}
