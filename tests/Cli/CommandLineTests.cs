namespace Kinduct.Tests.Cli;

internal sealed class CommandLineTests : WithFolder
{
    private const string Countdown = "tests/programs/scalar/countdown.c";

    [TestCase("", "no input file")]
    [TestCase($"{Countdown} --frobnicate", "unknown option '--frobnicate'")]
    [TestCase($"{Countdown} --timeout soon", "--timeout")]
    [TestCase($"{Countdown} --timeout 0", "--timeout")]
    [TestCase($"{Countdown} --engine magic", "--engine")]
    [TestCase($"{Countdown} --check assertion,typo", "unknown check 'typo'")]
    [TestCase($"{Countdown} --data-model LP128", "unknown data model")]
    [TestCase($"export {Countdown} -o out", "--format")]
    public void WrongUsageIsNamed(string arguments, string message) =>
        AssertError(Executable.Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)), 1, message);

    [Test]
    public void ARepeatedCheckAddsToTheFirst()
    {
        var file = Write("p.c", "int any(void); int main(void) { return 1 / any(); }");
        Assert.That(Executable.Run(file, "--check", "division", "--check", "shift").Verdict, Is.EqualTo("UNSAFE (division)"));
    }

    [Test]
    public void AnOptionThatNamesNothingGetsAWarning()
    {
        var file = Write("p.c", "int f(void) { BAD: return 0; } int main(void) { return f(); }");
        var output = Executable.Run(file, "--error-label", "BAD", "--error-label", "BDA", "--stub", "f,g").Succeeded();
        Assert.That(output, Does.Contain("--error-label BDA:").And.Contain("--stub g:"));
        Assert.That(output, Does.Not.Contain("BAD:").And.Not.Contain("--stub f:"));
    }

    [Test]
    public void BadInputIsNamed()
    {
        AssertError(Executable.Run("absent.c"), 2, "absent.c: no such file");
        AssertError(
            Executable.Run(Write("broken.c", "int main(void) { return missing; }")),
            2,
            "broken.c:1:25: error: use of undeclared identifier"
        );
        AssertError(Executable.Run(Write("broken.ll", "define what")), 2, "broken.ll: is not valid LLVM");
        AssertError(Executable.Run(Write("notes.txt", "")), 2, "notes.txt: expected a .c");
        AssertError(Executable.Run(Write("library.c", "int twice(int x) { return x; }")), 2, "--function, such as twice");
        AssertError(
            Executable.Run(Write("a.c", "int main(void) {}"), Write("b.c", "int main(void) {}")),
            2,
            "b.c: cannot be linked"
        );
        AssertError(
            Executable.Call(Executable.Kinduct, [Countdown], ("KINDUCT_CLANG", "no-clang")),
            2,
            "install the package clang-19"
        );
    }

    [Test]
    public void HelpHasExamples()
    {
        var help = Executable.Run("--help");
        Assert.That(
            (help.ExitCode, help.Output.Contains("Examples:"), help.Output.Contains("--timeout")),
            Is.EqualTo((0, true, true))
        );
    }

    [Test]
    public void FilesAreLinkedAndClangGetsItsFlags()
    {
        Directory.CreateDirectory(Path.Combine(Folder, "include"));
        Write("include/limit.h", "int limit(void);");
        var main = Write(
            "main.c",
            "#include <kinduct.h>\n#include <limit.h>\nint main(void) { kinduct_assert(limit() == LOW + HIGH); }"
        );
        var other = Write("limit.c", "int limit(void) { return 7; }");
        Assert.That(
            Executable.Run("-I", $"{Folder}/include", "-DLOW=3", main, other, "--", "-DHIGH=4").Verdict,
            Is.EqualTo("SAFE")
        );
        Assert.That(
            Executable.Run("verify", main, $"-I{Folder}/include", "-D", "LOW=3", "-D", "HIGH=5", other).Verdict,
            Is.EqualTo("UNSAFE (assertion)")
        );
    }

    [TestCase("-S", "ll")]
    [TestCase("-c", "bc")]
    public void BitcodeIsCheckedFromItsInstructions(string flag, string extension)
    {
        var source = Write("sum.c", "int nondet_int(void);\nint main(void) { return nondet_int() + 1; }");
        Executable.Call("clang-19", [flag, "-emit-llvm", source, "-o", $"{Folder}/sum.{extension}"]);
        Assert.That(Executable.Run($"{Folder}/sum.{extension}").Verdict, Is.EqualTo("UNSAFE (overflow)"));
        Assert.That(Executable.Run($"{Folder}/sum.{extension}", "--check", "division").Verdict, Is.EqualTo("SAFE"));
    }

    [Test]
    public void WhatGccHasPreprocessedIsRead()
    {
        var source = Write(
            "uses.c",
            "#define _GNU_SOURCE\n#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n"
                + "int main(void) { return 1 / abs(0); }"
        );
        Executable.Call("gcc", ["-E", source, "-o", $"{Folder}/uses.i"]);
        Assert.That(Executable.Run($"{Folder}/uses.i").Verdict, Is.EqualTo("UNSAFE (division)"));
    }

    [Test]
    public void ATaskIsCheckedByTheRulesOfItsProperty()
    {
        Write(
            "task.c",
            "void fail(void) {}\nint main(void) { int big = 2147483647; if (sizeof(long) == 4 && big + 1 < 0) fail(); }"
        );
        Write("reach.prp", "CHECK( init(main()), LTL(G ! call(fail())) )");
        var task = Write(
            "task.yml",
            "format_version: '2.0'\ninput_files: task.c\nproperties:\n  - property_file: reach.prp\n"
                + "options:\n  data_model: ILP32\n"
        );
        Assert.That(Executable.Run(task).Verdict, Is.EqualTo("UNSAFE (unreach-call)"));
        Assert.That(Executable.Run(task, "--data-model", "LP64").Verdict, Is.EqualTo("SAFE"));
        Assert.That(
            Executable.Run(task, "--property", Write("o.prp", "CHECK( init(main()), LTL(G ! overflow) )")).Verdict,
            Is.EqualTo("UNSAFE (no-overflow)")
        );
    }

    [TestCase("G ! overflow", "return (signed char)(nondet_int() | 256) + (int)(0u - 1);", "SAFE")]
    [TestCase("G ! overflow", "int x = nondet_int(); return x ? (-2147483647 - 1) / x : 0;", "UNSAFE (no-overflow)")]
    [TestCase("G valid-deref", "*(char *)malloc(1) = 0;", "SAFE")]
    [TestCase("G valid-memtrack", "static void *kept; kept = malloc(1);", "SAFE")]
    [TestCase("G valid-memcleanup", "static void *kept; kept = malloc(1);", "UNSAFE (valid-memcleanup)")]
    [TestCase("G ! call(reach_error())", "assert(0); reach_error();", "SAFE")]
    public void PropertiesMeanWhatSvCompSays(string formula, string body, string verdict)
    {
        const string Head = "#include <assert.h>\n#include <stdlib.h>\nint nondet_int(void);\nvoid reach_error(void);\n";
        var source = Write("rule.c", $"{Head}int main(void) {{ {body} }}");
        var property = Write("rule.prp", $"CHECK( init(main()), LTL({formula}) )");
        Assert.That(Executable.Run(source, "--property", property).Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void TheDepthOfACircuitCostsNoStack()
    {
        const int Gates = 100_000;
        var gates = Enumerable.Range(3, Gates).Reverse().Select(gate => $"{2 * gate} {(2 * gate) - 1} {2 + (gate % 2 * 2)}\n");
        var circuit = Write("deep.aag", $"aag {Gates + 2} 2 0 1 {Gates}\n2\n4\n{2 * (Gates + 2)}\n{string.Concat(gates)}");
        Assert.That(Executable.Run(circuit).Verdict, Is.EqualTo("UNSAFE (goal)"));
    }

    [Test]
    public void AFailureReadsLikeACompilersMessage() =>
        Assert.That(
            Executable.Run("examples/pump.c").Output,
            Does.Match(
                    @"^examples/pump\.c:\d+:\d+: error: division by zero \[division\]\n +\d+ \| +duty = target / period;\n"
                        + @" +\| +\^\nReached in iteration \d+ of the loop at pump\.c:"
                )
                .And.Match(@"read_timer\(\) returns 0 +period = 0")
                .And.Contain("Assumed: read_timer() has no body and may return any value.")
        );

    [Test]
    public void AMemoryFailureTellsTheStoryOfItsObject()
    {
        Assert.That(
            Executable.Run("tests/programs/memory/use-after-free.c").Output,
            Does.Contain("block1 (4 bytes, allocated at tests/programs/memory/use-after-free.c:6) has been freed")
                .And.Match(@"use-after-free\.c:8 +block1 is freed")
        );
        var source = Write(
            "queue.c",
            "struct { int count; struct { short kind, id; } slots[3]; } queue;\nchar buffer[4];\n"
                + "int main(void) {\n  queue.slots[2].id = 4;\n  char *end = buffer + queue.slots[2].id;\n  *end = 0;\n}"
        );
        Assert.That(
            Executable.Run(source).Output,
            Does.Contain("queue.slots[2].id = 4")
                .And.Contain("end = &buffer[4]")
                .And.Contain("1 byte at offset 4 of buffer (4 bytes, declared at")
        );
    }

    [Test]
    public void ALongTraceIsFolded()
    {
        var output = Executable.Run("tests/programs/proof/watchdog-fails-late.c").Output;
        Assert.That(output, Does.Contain("Reached in iteration 100000 of the loop"));
        Assert.That(output.Count(letter => letter == '\n'), Is.LessThan(50));
    }

    [Test]
    public void AProofShowsItsInvariantsAsC() =>
        Assert.That(
            Executable.Run("tests/programs/proof/sum-of-odd-numbers.c").Output,
            Does.Contain("Checked: assertion 1.").And.Match(@"square == i \* i|i \* i == square")
        );

    [Test]
    public void ABoundThatIsReachedIsNoProof()
    {
        var result = Executable.Run("tests/programs/scalar/global-changed-by-callee.c", "--engine", "bmc", "--max-k", "5");
        Assert.That(result.Verdict, Is.EqualTo("UNKNOWN (bound reached)"));
        Assert.That(result.Output, Does.Contain("No run fails within 6 steps."));
    }

    [Test]
    public void AnUnsupportedConstructComesWithItsPlace() =>
        Assert.That(
            Executable.Run("tests/programs/scalar/inline-assembly.c").Verdict,
            Does.StartWith("UNKNOWN (unsupported: inline assembly at tests/programs/scalar/inline-assembly.c:7:")
        );

    private static void AssertError(Result result, int exitCode, string message)
    {
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((exitCode, "")), result.Errors);
        Assert.That(result.Errors, Does.Contain(message).And.Not.Contain("   at "));
    }
}
