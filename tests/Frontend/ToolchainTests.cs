using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>A missing or failing tool and a damaged input are named, with exit code 2.</summary>
internal sealed class ToolchainTests : WithFolder
{
    private const string Empty = "int main(void) {}\n";

    [Test]
    public void ALibraryThatLlvmLinksIsNamed()
    {
        var source = Write("library.c", "void nothing(void) {}\n");
        Tool("gcc", "-shared", "-Wl,-soname,libz3.so.404", source, "-o", $"{Folder}/gone.so");
        Tool("gcc", "-shared", source, "-Wl,--no-as-needed", $"{Folder}/gone.so", "-o", $"{Folder}/libLLVM.so.19.1");
        AssertRefused(
            Run(Write("main.c", Empty), ("LD_LIBRARY_PATH", Folder)),
            "libLLVM.so.19.1 needs libz3.so.404, which is missing; install the package libz3-dev"
        );
    }

    [Test]
    public void AnLlvmThatCannotBeLoadedIsNamed()
    {
        Write("libLLVM.so.19.1", "");
        AssertRefused(Run(Write("main.c", Empty), ("LD_LIBRARY_PATH", Folder)), "install the package libllvm19");
    }

    [Test]
    public void AnUnsupportedVersionIsRefused() =>
        AssertRefused(Run(Write("main.c", Empty), ("KINDUCT_LLVM", "14")), "LLVM 14 is not supported");

    [TestCase("kill -SEGV $$", "main.c: cannot be compiled: clang crashed with status 139")]
    [TestCase(
        "echo '!llvm.ident = !{!0} !0 = !{!\"clang version 16.0.6\"}'",
        "is clang 16, not 19; install the package clang-19"
    )]
    [TestCase("echo nonsense", "LLVM 19 cannot read what clang made of it")]
    public void AFaultyClangIsNamed(string script, string message)
    {
        var clang = Write("clang", $"#!/bin/sh\n{script}\n");
        Tool("chmod", "+x", clang);
        AssertRefused(Run(Write("main.c", Empty), ("KINDUCT_CLANG", clang)), message);
    }

    [TestCase("empty.c", "", "main")]
    [TestCase("binary.c", "\u007fELF\u0002\u0001\0\0\0", "binary.c: not a text file", TestName = "BinaryC")]
    [TestCase("twice.c", Empty + Empty, "redefinition of 'main'")]
    [TestCase("foreign.bc", "\u007fELF\u0002\u0001\0\0\0", "foreign.bc: is not valid LLVM 19 IR", TestName = "ForeignBitcode")]
    [TestCase(
        "aborts.ll",
        """
            define i32 @main() { %a = add i32 %b, 1  %b = add i32 %a, 1  ret i32 %a }
            !llvm.module.flags = !{!0}
            !0 = !{i32 2, !"Debug Info Version", i32 3}
            """,
        "aborts.ll: is not valid LLVM 19 IR"
    )]
    public void BadInputIsNamed(string name, string text, string message) => AssertRefused(Run(Write(name, text)), message);

    [Test]
    public void BitcodeThatIsCutShortOrForAnotherTargetIsRefused()
    {
        var bitcode = $"{Folder}/other.bc";
        Tool("clang-19", "-c", "-emit-llvm", "--target=armv7-none-eabi", Write("other.c", "int other;"), "-o", bitcode);
        AssertRefused(Executable.Run(Write("main.c", Empty), bitcode), "it is for another target");
        File.WriteAllBytes(bitcode, File.ReadAllBytes(bitcode)[..600]);
        AssertRefused(Run(bitcode), "other.bc: is not valid LLVM 19 IR");
    }

    [Test]
    public void AHugeFileIsRefusedUnread()
    {
        using (var file = File.Create($"{Folder}/huge.c"))
        {
            file.SetLength(257 << 20);
        }

        AssertRefused(Run($"{Folder}/huge.c"), "larger than the limit of 256 MB");
    }

    [Test]
    public void TooManyBracketsAreRefused() =>
        AssertRefused(
            Run(Write("deep.c", $"int main(void) {{ return {new string('(', 20_001)}0{new string(')', 20_001)}; }}")),
            "maximum of 20000"
        );

    private static Result Run(string file, params (string, string)[] environment) =>
        Executable.Finish(Executable.Start(Executable.Kinduct, [file], environment));

    private static void Tool(string name, params string[] arguments) =>
        Assert.That(Executable.Finish(Executable.Start(name, arguments)).ExitCode, Is.Zero);

    private static void AssertRefused(Result run, string message)
    {
        Assert.That(run.Errors, Does.Contain(message), run.Output);
        Assert.That(run.ExitCode, Is.EqualTo(2));
    }
}
