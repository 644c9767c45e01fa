using Kinduct.Frontend.Calls;

namespace Kinduct.Tests.Frontend;

/// <summary>Which functions without a body are the library's, and what <c>--stub</c> takes.</summary>
internal sealed class LibraryNameTests : Workspace
{
    private const string BareMetal = "--target thumbv7em-none-eabi";

    [TestCase("#include <sys/ipc.h>", "ftok(\"a\", 1)", "", "ftok()")]
    [TestCase("int ftok(const char *, int);", "ftok(\"a\", 1)", "", "ftok()")]
    [TestCase("", "ftok(\"a\", 1)", "", "ftok()")]
    [TestCase("int hcreate(unsigned);", "hcreate(1)", BareMetal, "hcreate()")]
    [TestCase("void __aeabi_unwind_cpp_pr0(void);", "__aeabi_unwind_cpp_pr0()", BareMetal, "__aeabi_unwind_cpp_pr0()")]
    [TestCase("", "__CPROVER_havoc_object(0)", "", "__CPROVER_havoc_object()")]
    [TestCase("", "__ESBMC_init_object(0)", "", "__ESBMC_init_object()")]
    [TestCase("", "__VERIFIER_set(0)", "", "__VERIFIER_set()")]
    public void ALibraryFunctionWithoutAModelIsUnsupported(string declaration, string call, string options, string name) =>
        Assert.That(Run(declaration, call, options).Reason, Does.StartWith($"unsupported: {name}").And.Contain("--stub"));

    [TestCase("void ftok(int);", "ftok(1)", "")]
    [TestCase("int ftok(int, int);", "ftok(1, 2)", "")]
    [TestCase("", "ftok()", "")]
    [TestCase("int ftok(const char *, int);", "ftok(\"a\", 1)", BareMetal)]
    [TestCase("void step(void), advance(int);", "step(), advance(1)", "")]
    [TestCase("int index(int);", "index(0)", "")]
    [TestCase("void error(const char *);", "error(0)", "")]
    [TestCase("int send(int, const void *, unsigned, int);", "send(0, 0, 4, 0)", BareMetal)]
    [TestCase("int write(unsigned char, const void *, unsigned char);", "write(0, 0, 4)", BareMetal)]
    [TestCase("void alarm(void);", "alarm()", "")]
    [TestCase("#include <sys/ipc.h>", "ftok(\"a\", 1)", "--stub ftok")]
    [TestCase("#include <stdio.h>", "sscanf(0, \"%d\", (int *)0)", "--stub sscanf")]
    [TestCase("#include <fcntl.h>", "open(0, 0)", "--stub open -D_FILE_OFFSET_BITS=64")]
    public void AFunctionOfTheProgramIsAStub(string declaration, string call, string options)
    {
        var report = Run(declaration, call, options);

        Assert.That(report.Outcome, Is.InstanceOf<Kinduct.Ir.Evidence.Safe>(), report.Reason);
        Assert.That(report.Program!.UnmatchedOptions, Is.Empty);
    }

    [Test]
    public void AStubTakesEveryStaticCopy()
    {
        const string Share = "static int share(int parts) { return 100 / parts; }\n";
        var first = Write("first.c", Share + "void other(void);\nint main(void) { share(0); other(); }");
        var second = Write("second.c", Share + "void other(void) { share(0); }");

        Assert.That(Verify(first, second, "--stub", "share").Outcome, Is.InstanceOf<Kinduct.Ir.Evidence.Safe>());
    }

    [TestCase("__isoc99_sscanf", "sscanf")]
    [TestCase("__stat64_time64", "stat")]
    [TestCase("readdir64_r", "readdir_r")]
    [TestCase("__read_chk", "read")]
    [TestCase("__open64_2", "open")]
    [TestCase("__xpg_basename", "basename")]
    public void TwinsHaveTheirSourceName(string twin, string name) =>
        Assert.That(LibraryNames.BeforeRenaming(twin), Is.EqualTo(name));

    [Test]
    public void NoNameHasTwoModels()
    {
        var lines = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "runtime-models", "index.txt"));

        Assert.That(lines.SelectMany(line => line.Split(' ').Skip(1)).ToList(), Does.Contain("malloc").And.Unique);
    }

    private Kinduct.Reports.Report Run(string declaration, string call, string options) =>
        Verify(
            Write("call.c", $"{declaration}\nint main(void) {{ {call}; }}"),
            options.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
}
