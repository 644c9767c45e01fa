using Kinduct.Reports;

namespace Kinduct.Tests.Reports;

internal sealed class OutputFileTests : WithFolder
{
    [Test]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        var path = Write("out/report", "old");

        AssertRejected(() => OutputFile.WriteText(path, writer =>
                {
                    writer.Write("half");
                    throw new IOException("disk full");
                }), "report: cannot write: disk full");

        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(PathOf("out")), Is.EqualTo([path]));
    }

    [TestCase("absent/second")]
    [TestCase("out")]
    public void FilesThatBelongTogetherStayAsTheyWereIfOneCannotBeWritten(string second)
    {
        var first = Write("out/first", "old");

        AssertRejected(() => OutputFile.WriteTogether([(first, "new"), (PathOf(second), "new")]), $"{second}: cannot write");

        Assert.That(File.ReadAllText(first), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(Folder, "*", SearchOption.AllDirectories), Is.EqualTo([first]));
    }

    [Test]
    public void ReplacesTheTargetOfALink()
    {
        var target = Write("target", "a longer text");
        var link = File.CreateSymbolicLink(PathOf("link"), "target");

        OutputFile.WriteText(link.FullName, "é");

        Assert.That(File.ReadAllBytes(target), Is.EqualTo("é"u8.ToArray()));
    }

    [Test]
    public async Task WritesIntoAPipe()
    {
        var path = PathOf("pipe");
        Executable.Call("mkfifo", [path]).Succeeded();
        var reader = Task.Run(() => File.ReadAllText(path));

        OutputFile.WriteText(path, "text");

        Assert.That(await reader.WaitAsync(TimeSpan.FromSeconds(10)), Is.EqualTo("text"));
        Assert.That(new FileInfo(path).Length, Is.Zero);
    }

    [TestCase("absent/report", "report: cannot write: its folder does not exist")]
    [TestCase(".", ".: cannot write: it is a folder")]
    public void NamesTheFileAndTheCause(string name, string message) =>
        AssertRejected(() => OutputFile.WriteText(PathOf(name), ""), message);
}
