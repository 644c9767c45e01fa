using System.Diagnostics;
using Kinduct.Reports;
using Kinduct.Tests.SvBenchmarks;

namespace Kinduct.Tests.Reports;

internal sealed class OutputFileTests : SandboxTest
{
    [Test]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        var path = Box.Write("out/report", "old");

        AssertRejected(() => OutputFile.WriteText(path, writer =>
                {
                    writer.Write("half");
                    throw new IOException("disk full");
                }), "report: cannot write: disk full");

        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(Box.PathOf("out")), Is.EqualTo([path]));
    }

    [Test]
    public void ReplacesTheTargetOfALink()
    {
        var target = Box.Write("target", "a longer text");
        var link = File.CreateSymbolicLink(Box.PathOf("link"), "target");

        OutputFile.WriteText(link.FullName, "é");

        Assert.That(File.ReadAllBytes(target), Is.EqualTo("é"u8.ToArray()));
    }

    [Test]
    public async Task WritesIntoAPipe()
    {
        var path = Box.PathOf("pipe");
        using var mkfifo = Process.Start("mkfifo", [path]);
        await mkfifo.WaitForExitAsync();
        var reader = Task.Run(() => File.ReadAllText(path));

        OutputFile.WriteText(path, "text");

        Assert.That(await reader.WaitAsync(TimeSpan.FromSeconds(10)), Is.EqualTo("text"));
        Assert.That(new FileInfo(path).Length, Is.Zero);
    }

    [TestCase("absent/report", "report: cannot write: its folder does not exist")]
    [TestCase("bin", "bin: cannot write: it is a folder")]
    public void NamesTheFileAndTheCause(string name, string message) =>
        AssertRejected(() => OutputFile.WriteText(Box.PathOf(name), ""), message);
}
