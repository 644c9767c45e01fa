namespace Kinduct.Tests.Cli;

/// <summary>Full disks, read-only folders, missing libraries and other runs. Mounts are private to one command.</summary>
internal sealed class EnvironmentFaultTests : WithFolder
{
    private const string Verify = "\"$K\" \"$F/bad.aag\"";

    /// <summary>The build leaves no library models for this target, so they are compiled and cached.</summary>
    private const string VerifyWithModels = "\"$K\" \"$F/models.c\" --target aarch64-linux-gnu";

    private const string TinyDisk = "mkdir \"$F/disk\"; mount -t tmpfs -o size=4k none \"$F/disk\"; echo old >\"$F/disk/out\"; ";

    [SetUp]
    public void WriteInputs()
    {
        Write("bad.aag", "aag 1 1 0 1 0\n2\n2\n");
        Write("models.c", "int abs(int);\nint main(void) { return 1 / abs(0); }");
    }

    [TestCase($"{Verify} >/dev/full", "standard output: cannot write: No space left on device")]
    [TestCase($"{Verify} --json /dev/full", "/dev/full: cannot write: No space left on device")]
    [TestCase($"ulimit -f 0; {Verify} --json \"$F/out\"", "out: cannot write: the file would be larger than the system allows")]
    [TestCase("\"$K\" export \"$F/bad.aag\" --format ir -o - >/dev/full", "standard output: cannot write: No space")]
    [TestCase("\"$K\" --help >/dev/full", "No space left on device")]
    public void AFailedWriteIsNamed(string script, string message)
    {
        var result = Shell(script);
        Assert.That(result.Errors, Does.Contain(message).And.Not.Contain("   at "));
        Assert.That((result.ExitCode, Directory.GetFiles(Folder).Length), Is.EqualTo((2, 2)));
    }

    [Test]
    public void WithoutAReaderTheExitCodeStillTells()
    {
        var closed = Shell($"mkfifo \"$F/pipe\"; exec 3<>\"$F/pipe\" 4>\"$F/pipe\" 3<&-; {Verify} >&4");
        Assert.That((closed.ExitCode, closed.Errors), Is.EqualTo((10, "")));
        Assert.That(Shell("\"$K\" absent.c 2>/dev/full").ExitCode, Is.EqualTo(2));
    }

    [Test]
    public void AFullDiskKeepsTheOldReportAndTheVerdict()
    {
        var result = WithMounts($"{TinyDisk}{Verify} --json \"$F/disk/out\" || echo $?; ls -A \"$F/disk\"; cat \"$F/disk/out\"");
        Assert.That(result.Output, Does.EndWith("VERDICT: UNSAFE (goal)\n2\nout\nold\n"));
        Assert.That(result.Errors, Does.EndWith("out: cannot write: No space left on device\n"));
    }

    [Test]
    public void AReadOnlyInstallWorksWithAFullCache()
    {
        var result = WithMounts(
            $"{TinyDisk}mount --bind -o ro \"${{K%/*}}\" \"${{K%/*}}\"; XDG_CACHE_HOME=\"$F/disk\" {VerifyWithModels} || true; "
                + "find \"$F/disk\" -type f -printf '%f\\n'"
        );
        Assert.That(result.Output, Does.EndWith("VERDICT: UNSAFE (division)\nout\n"), result.Errors);
    }

    [Test]
    public void TwoRunsAtOnceShareTheCache()
    {
        var result = Shell($"export XDG_CACHE_HOME=\"$F\"; {VerifyWithModels} & {VerifyWithModels} & wait");
        Assert.That(result.Output.Split('\n'), Has.Exactly(2).EqualTo("VERDICT: UNSAFE (division)"), result.Errors);
        Assert.That(CachedFiles(), Has.Length.EqualTo(1), "only the file that has abs() is compiled");
    }

    [Test]
    public void ADamagedCacheIsReplaced()
    {
        var script = $"XDG_CACHE_HOME=\"$F\" {VerifyWithModels}";
        Shell(script);
        var file = CachedFiles().Single();
        var whole = File.ReadAllBytes(file);
        File.WriteAllBytes(file, whole[..(whole.Length / 2)]);

        Assert.That(Shell(script).Verdict, Is.EqualTo("UNSAFE (division)"));
        Assert.That(File.ReadAllBytes(file), Is.EqualTo(whole));
    }

    [Test]
    public void AMissingCadicalIsNamed()
    {
        var result = WithMounts($"mount --bind /dev/null \"${{K%/*}}/libcadical.so\"; {Verify}");
        Assert.That((result.ExitCode, result.Errors.Contains("libcadical-dev")), Is.EqualTo((2, true)), result.Errors);
    }

    [Test]
    public void AMissingZ3IsNamedAndThePortfolioGoesOn()
    {
        // This hides only the name that libz3-dev provides. Debian's LLVM needs the library under its other one.
        Write("libz3.so", "");
        const string Hide = "LD_LIBRARY_PATH=\"$F\" ";
        Assert.That(Shell($"{Hide}{Verify} --solver z3 --engine bmc").Verdict, Does.Contain("package libz3-dev"));
        Assert.That(Shell($"{Hide}\"$K\" tests/programs/proof/sum-of-odd-numbers.c --jobs 16").Verdict, Is.EqualTo("SAFE"));
    }

    private string[] CachedFiles() => Directory.GetFiles($"{Folder}/kinduct", "*", SearchOption.AllDirectories);

    private Result WithMounts(string script) =>
        Executable.Call("sh", ["-c", "unshare -Urm mount -t tmpfs none \"$0\"", Folder]).ExitCode == 0
            ? Start("unshare", "-Urm", "sh", "-ec", script)
            : throw new IgnoreException("Mount namespaces are not allowed here.");

    private Result Shell(string script) => Start("sh", "-c", script);

    // The JIT of a debug build maps its code through a file, which "ulimit -f" would forbid.
    private Result Start(string program, params string[] arguments) =>
        Executable.Call(program, arguments, ("K", Executable.Kinduct), ("F", Folder), ("DOTNET_EnableWriteXorExecute", "0"));
}
