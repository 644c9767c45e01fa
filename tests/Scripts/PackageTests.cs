using Kinduct.Reports;
using Kinduct.Tests.Cli;
using Kinduct.Tests.SvBenchmarks;

namespace Kinduct.Tests.Scripts;

/// <summary>Packs the executable under test, and installs the packages outside the repository.</summary>
internal sealed class PackageTests : SandboxTest
{
    [Test]
    public void TheArchiveAndTheToolEachVerifyAProgram()
    {
        var name = $"kinduct-{Report.ToolVersion}-linux-x64";
        Run("bash", Repository.PathOf("scripts/assemble"), Path.GetDirectoryName(Executable.Kinduct)!, "dist");
        Box.Write("a.c", "#include <string.h>\nint main(int n, char **v) { return n / ((int)strlen(\"abc\") - 3); }\n");
        Box.Write(
            "nuget.config",
            "<configuration><packageSources><clear /><add key='own' value='dist' /></packageSources></configuration>"
        );

        Run("tar", "-xzf", $"dist/{name}.tar.gz");
        Run("dotnet", "tool", "install", "kinduct", "--tool-path", "tool", "--configfile", "nuget.config");

        foreach (var installed in new[] { $"./{name}/kinduct", "./tool/kinduct" })
        {
            Assert.That(InSandbox(installed, "a.c").Verdict, Is.EqualTo("UNSAFE (division)"));
            Assert.That(Run(installed, "--version"), Does.Not.Contain("missing"));
        }
        Assert.That(
            File.ReadAllText(Box.PathOf($"{name}/THIRD-PARTY-NOTICES.txt")),
            Does.Contain("Armin Biere")
                .And.Contain(".NET Foundation")
                .And.Contain("Antoine Aubry")
                .And.Contain("CommandLineParser")
        );

        File.Delete(Box.PathOf($"{name}/libcadical.so"));
        Assert.That(Run($"./{name}/kinduct", "--version"), Does.Contain("CaDiCaL is missing"));
    }

    private Result InSandbox(params string[] command) =>
        Executable.Finish(Executable.Start("env", [$"--chdir={Box.PathOf("")}", .. command]));

    private string Run(params string[] command)
    {
        var result = InSandbox(command);
        Assert.That(result.ExitCode, Is.Zero, result.Output + result.Errors);
        return result.Output;
    }
}
