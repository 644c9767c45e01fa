using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Engines.Termination;

internal sealed class TerminationReportTests : WithFolder
{
    [Test]
    public void AProofPrintsItsRankingFunction()
    {
        var run = Run("loop-ends.c", "--witness", Path.Join(Folder, "a.yml"));

        Assert.That(run.Verdict, Is.EqualTo("SAFE"));
        Assert.That(run.Output, Does.Match(@"Ranking function at \S*loop-ends.c:8: left\n"));
        Assert.That(run.Errors, Does.Contain("cannot show termination"));
        Assert.That(Directory.GetFiles(Folder), Is.Empty);
    }

    [Test]
    public void ARunWithoutEndIsShownAsAStemAndACycle()
    {
        string[] formats = ["json", "sarif", "html", "harness", "witness"];

        var run = Run(
            "loop-may-not-end.c",
            [.. formats.SelectMany(format => new[] { $"--{format}", Path.Join(Folder, format) })]
        );

        Assert.That(run.Verdict, Is.EqualTo("UNSAFE (termination)"));
        Assert.That(run.Output, Does.Contain("loop-may-not-end.c:8:3: error: the loop may never end [termination]"));
        Assert.That(run.Output, Does.Match(@"step = 0\n(.*\n)*Then .* for ever.*:\n  iteration \d+ .* left = "));
        Assert.That(run.Errors, Does.Contain("harness is not written").And.Contain("witness is not written"));
        Assert.That(Directory.GetFiles(Folder).Select(Path.GetFileName), Is.EquivalentTo(formats[..3]));
        Assert.That(formats[..3].Select(format => File.ReadAllText(Path.Join(Folder, format))), Has.All.Contain("may never end"));
    }

    [Test]
    public void ARecurrentSetIsShownAsC() =>
        Assert.That(Run("steps-over-the-bound.c").Output, Does.Match(@"this stays true: .*\bx & 1"));

    private static Result Run(string file, params string[] options) =>
        Executable.Run([$"tests/programs/termination/{file}", "--check", "termination", .. options]);
}
