namespace Kinduct.Tests.Cli;

internal sealed class VersionTests
{
    [Test]
    public void NamesWhatIsInUse() =>
        Assert.That(
            Executable.Run("--version").Output,
            Does.Match(@"^kinduct [\d.]+\nclang [\d.]+\nLLVM [\d.]+\nCaDiCaL \S+\nZ3 [\d.]+\n$")
        );

    [Test]
    public void SaysWhatIsMissing()
    {
        var run = Executable.Call(Executable.Kinduct, ["--version"], ("KINDUCT_CLANG", "/absent/clang"));

        Assert.That(run.ExitCode, Is.Zero);
        Assert.That(run.Output, Does.Contain("clang is missing").And.Match(@"LLVM \d"));
    }
}
