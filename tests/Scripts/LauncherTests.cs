namespace Kinduct.Tests.Scripts;

/// <summary>Runs a copy of <c>./kinduct</c> in a tiny repository, with fakes for the SDK and the package tools.</summary>
internal sealed class LauncherTests : WithFolder
{
    private int Builds => File.ReadLines(PathOf("calls")).Count(call => call == "publish");

    [SetUp]
    public void CreateRepository()
    {
        foreach (var script in "kinduct scripts/build.sh scripts/packages.sh".Split(' '))
        {
            Write($"repo/{script}", File.ReadAllText(Repository.PathOf(script)));
        }
        foreach (var source in "Build.props cli/Cli.csproj cli/Main.cs runtime-models/a.h tests/T.csproj tests/T.cs".Split(' '))
        {
            Write($"repo/{source}", "");
        }
        Write("repo/fuzzing/F.csproj", "");
        File.CreateSymbolicLink(PathOf("link"), "repo/kinduct");
        Scratch.WriteScript("bin/product", "printf '<%s>' \"$@\"; exit 10");
        Scratch.WriteScript(
            "bin/dotnet",
            $"""
            echo "$1" >>'{PathOf("calls")}'; echo 'compiler output'; sleep 0.2
            [ ! -s cli/Main.cs ] || exit 1
            for folder; do :; done
            mkdir "$folder"; cp '{PathOf("bin/product")}' "$folder/kinduct"
            """
        );
        Scratch.WriteScript("bin/dpkg-query", "echo installed");
        Scratch.WriteScript("bin/apt-get", "exit 100");
        Scratch.WriteScript("bin/sudo", "exit 1");
    }

    [Test]
    public async Task ConcurrentStartsBuildOnceAndKeepStandardOutputClean()
    {
        var runs = await Task.WhenAll(Start(), Start());

        Assert.That(runs.Select(run => (run.ExitCode, run.Output)), Is.All.EqualTo((10, "<a b><-->")));
        Assert.That(Builds, Is.EqualTo(1));
    }

    [TestCase("cli/Main.cs", 2)]
    [TestCase("Build.props", 2)]
    [TestCase("runtime-models/a.h", 2)]
    [TestCase("tests/T.cs", 1)]
    [TestCase("fuzzing/F.cs", 1)]
    [TestCase("results/results.json", 1)]
    public async Task RebuildsOnlyForTheProductsSources(string changed, int builds)
    {
        await Start();
        Write($"repo/{changed}", "");
        await Start();

        Assert.That(Builds, Is.EqualTo(builds));
    }

    [Test]
    public async Task AFailedBuildShowsWhyAndDoesNotRunTheOldExecutable()
    {
        await Start();
        Write("repo/cli/Main.cs", "broken");
        var run = await Start();

        Assert.That((run.ExitCode, run.Output), Is.EqualTo((3, "")));
        Assert.That(run.Errors, Does.Contain("compiler output"));
    }

    [Test]
    public async Task NamesThePackagesThatItCannotInstall()
    {
        Scratch.WriteScript("bin/dpkg-query", "[ \"$3\" != libz3-dev ] && echo installed");
        var run = await Start();

        Assert.That(run.ExitCode, Is.EqualTo(3));
        Assert.That(run.Errors, Does.EndWith("apt-get --no-remove install libz3-dev\n"));
    }

    [Test]
    public async Task SaysWhatItInstallsAndForbidsRemovals()
    {
        Scratch.WriteScript("bin/dpkg-query", "case $3 in libc6-dev-i386 | lib32gcc*) ;; *) echo installed ;; esac");
        Scratch.WriteScript("bin/clang-19", "echo /usr/lib/gcc/x86_64-linux-gnu/14/libgcc.a");
        Scratch.WriteScript("bin/apt-get", "echo \"apt-get $*\"");
        Scratch.WriteScript("bin/sudo", "[ \"$1\" != -n ] || shift; exec \"$@\"");
        var run = await Start();

        var lines = run.Errors.Split('\n').Where(line => line.Contains("install", StringComparison.Ordinal));
        Assert.That(run.ExitCode, Is.EqualTo(10));
        Assert.That(
            string.Join('\n', lines),
            Does.Match(
                "^kinduct: .*: libc6-dev-i386\napt-get .* --no-remove .* libc6-dev-i386\n"
                    + "kinduct: .*: lib32gcc-14-dev\napt-get .* --no-remove .* lib32gcc-14-dev$"
            )
        );
    }

    private Task<Result> Start()
    {
        var path = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        return Task.Run(() => Executable.Call("bash", [PathOf("link"), "a b", "--"], ("PATH", path)));
    }
}
