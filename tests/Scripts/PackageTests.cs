using Kinduct.Reports;

namespace Kinduct.Tests.Scripts;

/// <summary>Packs the executable under test, and installs the packages outside the repository.</summary>
internal sealed class PackageTests : WithFolder
{
    [Test]
    public void TheArchiveAndTheToolEachVerifyAProgram()
    {
        var name = $"kinduct-{Report.ToolVersion}-linux-x64";
        Run("bash", Repository.PathOf("scripts/assemble"), Path.GetDirectoryName(Executable.Kinduct)!, "dist");
        Write("a.c", "#include <string.h>\nint main(int n, char **v) { return n / ((int)strlen(\"abc\") - 3); }\n");
        Write(
            "nuget.config",
            "<configuration><packageSources><clear /><add key='own' value='dist' /></packageSources></configuration>"
        );

        Run("tar", "-xzf", $"dist/{name}.tar.gz");
        Run("dotnet", "tool", "install", "kinduct", "--tool-path", "tool", "--configfile", "nuget.config");

        foreach (var installed in new[] { PathOf($"{name}/kinduct"), PathOf("tool/kinduct") })
        {
            Assert.That(Executable.CallIn(Folder, installed, "a.c").Verdict, Is.EqualTo("UNSAFE (division)"));
            Assert.That(Run(installed, "--version"), Does.Not.Contain("missing"));
        }
        Assert.That(
            File.ReadAllText(PathOf($"{name}/THIRD-PARTY-NOTICES.txt")),
            Does.Contain("Armin Biere")
                .And.Contain(".NET Foundation")
                .And.Contain("Antoine Aubry")
                .And.Contain("CommandLineParser")
        );

        File.Delete(PathOf($"{name}/libcadical.so"));
        Assert.That(Run(PathOf($"{name}/kinduct"), "--version"), Does.Contain("CaDiCaL is missing"));
    }

    private string Run(string program, params string[] arguments) => Executable.CallIn(Folder, program, arguments).Succeeded();
}
