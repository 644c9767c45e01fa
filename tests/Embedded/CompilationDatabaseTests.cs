using System.Text.Json.Nodes;
using Kinduct.Cli.Sources;
using Kinduct.Ir;
using Kinduct.Reports;

namespace Kinduct.Tests.Embedded;

internal sealed class CompilationDatabaseTests : Workspace
{
    private const string PlainBitField = "struct { int level : 3; } flags; int main(void) { return flags.level; }";

    [Test]
    public void ADatabaseGivesEachFileItsFlags()
    {
        Directory.CreateDirectory(Path.Join(Folder, "my inc"));
        Write("my inc/b.h", "int b(void);");
        var main = Write(
            "a.c",
            """
            #include <assert.h>
            #include <b.h>
            int main(void) { assert(__ARM_ARCH == 7 && sizeof(enum { A }) == 1 && N[0] == 'x' && b() == 2); }
            """
        );
        Write("b.c", "int b(void) { return N; }");
        var database = Write(
            "compile_commands.json",
            """
            [{"directory": ".", "file": "a.c", "command":
              "ccache /opt/arm-none-eabi-gcc -mcpu=cortex-m4 --specs=nano.specs -mthumb -I 'my inc' -DN=\\\"x\\\" -c a.c"},
             {"directory": "my inc", "file": "../b.c",
              "arguments": ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-D", "N=2", "-Werror"]},
             {"directory": ".", "file": "start.S", "command": "as start.S"}]
            """
        );

        Assert.That(Verify(Folder, "--compile-commands", database).Verdict, Is.EqualTo("SAFE"));
        Assert.That(CompilationDatabase.Read(database, [], keepsTarget: true).Assumptions, Has.One.EndWith("start.S."));
        Assert.That(Verify(main, "--compile-commands", database).Verdict, Is.EqualTo("UNSAFE"));
    }

    [TestCase("riscv64-unknown-elf-gcc -march=rv32imac", "riscv32-unknown-elf")]
    [TestCase("arm-none-eabi-gcc-12.2.1 -mcpu=cortex-m0plus", "thumbv6m-none-eabi")]
    [TestCase("powerpc-eabivle-gcc -mcpu=e200z4", "powerpc-none-eabi")]
    [TestCase("env LANG=C ccache avr-gcc -mmcu=atmega328p", "avr")]
    [TestCase("musl-gcc", null)]
    [TestCase("clang -Xclang -target-feature -Xclang +sse2", null)]
    [TestCase("msp430-elf-gcc", "msp430")]
    [TestCase("clang-19 -target armv7r-none-eabi", "armv7r-none-eabi")]
    [TestCase("/usr/bin/gcc-12 -march=native", null)]
    public void TheTargetFollowsFromTheCommand(string command, string? triple) =>
        Assert.That(new CompilerCommand(CompilationDatabase.Split(command), Folder).Triple, Is.EqualTo(triple));

    [TestCase("gcc -Wp,-MMD,a.d,-DA=1,-UB -c a.c", "-DA=1 -UB")]
    [TestCase("clang -Xclang -include -Xclang a.h -Xpreprocessor -DA", "-Xclang=-includea.h -DA")]
    [TestCase("gcc --define-macro A --std c99 -Xlinker -Ulost", "-DA -std=c99")]
    public void WrappedFlagsAreKept(string command, string flags) =>
        Assert.That(
            new CompilerCommand(CompilationDatabase.Split(command), Folder).ClangFlags(withTarget: true),
            Is.EqualTo(flags.Split(' '))
        );

    [TestCase("[{", "not valid JSON")]
    [TestCase("{}", "expected a list")]
    [TestCase("[{\"file\": \"a.c\"}]", "entry 1")]
    [TestCase("[]", "no entry for a C file")]
    public void ABadDatabaseIsNamed(string text, string message) =>
        Assert.That(
            () => CompilationDatabase.Read(Write("bad.json", text), [], keepsTarget: true),
            Throws.TypeOf<InputException>().With.Message.Contains("bad.json").And.Message.Contains(message)
        );

    [TestCase("arm-zephyr-eabi-gcc -mcpu=cortex-m4 -mabi=aapcs", "sizeof(enum { A }) == 1")]
    [TestCase("arm-rtems6-gcc -mcpu=cortex-m4", "sizeof(enum { A }) == 4")]
    [TestCase("clang --target=thumbv7m-none-eabi", "sizeof(enum { A }) == 4 && sizeof(uint_fast8_t) == 1")]
    [TestCase("arm-none-eabi-gcc -U__INT32_TYPE__ -D__INT32_TYPE__=int", "_Generic((int32_t)0, int: 1, long: 0)")]
    [TestCase("x86_64-w64-mingw32-gcc", "sizeof(long) == 4 && sizeof(void *) == 8")]
    [TestCase("riscv32-esp-elf-gcc -march=rv32imafc_zicsr_zifencei_xesppie -mabi=ilp32f", "__riscv_flen == 32")]
    [TestCase("gcc -m32 -m64", "sizeof(long) == 8")]
    public void TheCommandChoosesTheTypes(string command, string fact)
    {
        var report = VerifyWith(command, $"#include <stdint.h>\n_Static_assert({fact}, \"\"); int main(void) {{}}");
        Assert.That(report.Verdict, Is.EqualTo("SAFE"));
    }

    [TestCase("sdcc -mstm8", "the compiler 'sdcc' or its target is not supported; give --target")]
    [TestCase("xc16-gcc", "'xc16-gcc'")]
    [TestCase("xtensa-esp32-elf-gcc", "'xtensa-esp32-elf-gcc'")]
    [TestCase("clang-cl.exe", "'clang-cl.exe'")]
    [TestCase("C:/mingw64/bin/gcc.exe", "'gcc.exe'")]
    [TestCase("avr-gcc -mint8", "-mint8 changes")]
    [TestCase("arm-none-eabi-gcc -mabi=apcs-gnu", "-mabi=apcs-gnu changes")]
    [TestCase("gcc -mx32", "-mx32 changes")]
    [TestCase("gcc -fsso-struct=big-endian", "-fsso-struct=big-endian changes")]
    [TestCase("gcc -fexec-charset=IBM1047", "-fexec-charset=IBM1047 changes")]
    [TestCase("clang -include-pch lost.pch", "-include-pch lost.pch is not supported")]
    [TestCase("avr-gcc -funsigned-bitfields", "-funsigned-bitfields is not supported, and may change the bit-field 'level'")]
    [TestCase("gcc @loop.txt", "@loop.txt: response files name each other")]
    public void WhatCannotBeFollowedIsRefusedByName(string command, string message)
    {
        Write("loop.txt", "@loop.txt");
        AssertRejected(() => VerifyWith(command, PlainBitField), message);
    }

    [TestCase("clang --target=armv7m-none-eabi", "sizeof(enum { A }) == 4 && sizeof(uint_fast8_t) == 1")]
    [TestCase("arm-none-eabi-gcc -mabi=aapcs-linux", "sizeof(enum { A }) == 4 && sizeof(uint_fast8_t) == 4")]
    public void AGivenTargetKeepsTheCompilersTypes(string command, string fact)
    {
        var source = $"#include <stdint.h>\n_Static_assert({fact}, \"\"); int main(void) {{}}";
        Assert.That(VerifyWith(command, source, "--target", "thumbv7em-none-eabi").Verdict, Is.EqualTo("SAFE"));
    }

    [Test]
    public void AnUnknownCompilerTakesTheGivenTarget()
    {
        var report = VerifyWith("sdcc -DN=0", "int main(void) { return 1 / N; }", "--target", "avr");
        Assert.That(report.Reason, Is.EqualTo("division"));
    }

    [TestCase("gcc -DNDEBUG", "NDEBUG is defined, which removes every assert().", true)]
    [TestCase("gcc -D NDEBUG=1 -UNDEBUG", "NDEBUG", false)]
    [TestCase("gcc -ffast-math", "though the build has -ffast-math", true)]
    [TestCase("gcc -fopenmp", "-fopenmp is left out", true)]
    [TestCase("gcc -mavx2", "-mavx2 is left out", true)]
    [TestCase("avr-gcc -fshort-enums", "an enum of 16 bits is promoted to int", true)]
    [TestCase("tiarmcl --target=thumbv7m-none-eabi", "the flags of 'tiarmcl'", true)]
    public void WhatTheBuildHidesIsListed(string command, string sentence, bool isListed)
    {
        var assumptions = VerifyWith(command, "int main(void) {}").Program!.Assumptions;
        Assert.That(assumptions.Any(line => line.Contains(sentence, StringComparison.Ordinal)), Is.EqualTo(isListed));
    }

    [Test]
    public void APrecompiledHeaderIsReadFromItsSource()
    {
        Write("common.h", "#define N 0");
        Run("clang-19", "-O2", "-x", "c-header", "common.h", "-o", "common.h.pch").Succeeded();
        var command = "clang-19 -O2 -Xclang -include-pch -Xclang common.h.pch -Xclang -include -Xclang common.h";
        Assert.That(VerifyWith(command, "int main(void) { return 1 / N; }").Reason, Is.EqualTo("division"));
    }

    [TestCase("real", "link")]
    [TestCase("link", "real")]
    public void ALinkLeadsToTheSameProject(string inDatabase, string selected)
    {
        Write("real/src/a.c", "#include <n.h>\nint main(void) { return 1 / N; }");
        Write("real/include/n.h", "#define N 0");
        Write("real/out/unused", "");
        Directory.CreateSymbolicLink(PathOf("link"), "real");
        Directory.CreateSymbolicLink(PathOf("build"), "real/out");
        var entry = $$"""[{"directory": "build", "file": "{{PathOf(inDatabase)}}/src/a.c", "command": "cc -I../include"}]""";
        var report = Verify(PathOf($"{selected}/src"), "--compile-commands", Write("db.json", entry));
        Assert.That(report.Reason, Is.EqualTo("division"));
    }

    [Test]
    public void GccsOwnHeadersGiveWayToClangs()
    {
        var folder = Run("arm-none-eabi-gcc", "-print-file-name=include").Succeeded().Trim();
        var source = """
            #include <stdatomic.h>
            #include <stdint.h>
            atomic_int count;
            int main(void) { return 1 / (atomic_load(&count) + UINT32_C(1)); }
            """;
        var report = VerifyWith($"arm-none-eabi-gcc -mcpu=cortex-m4 -ffreestanding -nostdinc -isystem {folder}", source);
        Assert.That(report.Verdict, Is.EqualTo("SAFE"));
    }

    [Test]
    public void PrefixesAndNestedResponseFilesAreRead()
    {
        Write("sdk/hal/board.h", "#define N 0");
        Write("outer.txt", "@inner.txt");
        Write("inner.txt", "-iwithprefixbefore/hal");
        var report = VerifyWith("gcc -iprefixsdk @outer.txt", "#include \"board.h\"\nint main(void) { return 1 / N; }");
        Assert.That(report.Reason, Is.EqualTo("division"));
    }

    [TestCase("avr-gcc -mmcu=atmega328p")]
    [TestCase("avr-gcc -mmcu=atmega328p -isystem /usr/lib/avr/include")]
    public void AvrLibcHasTheDevicesAndItsAssertFails(string command)
    {
        var source = """
            #include <assert.h>
            #include <avr/io.h>
            #include <avr/pgmspace.h>
            #include <avr/wdt.h>
            int main(void) { assert(PINB != 7); }
            """;
        Assert.That(VerifyWith(command, source, "--mmio", "0x20:0xe0").Reason, Is.EqualTo("assertion"));
    }

    [Test]
    public void TheDevicesHeadersAreSoughtBesideTheCompiler()
    {
        Write("tools/avr/include/avr/io.h", "#define N 0");
        var report = VerifyWith("tools/bin/avr-gcc", "#include <avr/io.h>\nint main(void) { return 1 / N; }");
        Assert.That(report.Reason, Is.EqualTo("division"));
    }

    [TestCase("arm-none-eabi-gcc -mcpu=cortex-m4", "#include <sys/times.h>\n#define N (sizeof(struct tms) - 16)")]
    [TestCase("tools/bin/arm-zephyr-eabi-gcc -mcpu=cortex-m4", "#include <newlib.h>")]
    [TestCase("tools/bin/arm-zephyr-eabi-gcc -mcpu=cortex-m4 -nostdinc", "#if !__has_include(<newlib.h>)\nint N;\n#endif")]
    public void NewlibIsSoughtBesideTheCompiler(string command, string head)
    {
        Write("tools/arm-zephyr-eabi/include/newlib.h", "#define N 0");
        Assert.That(VerifyWith(command, $"{head}\nint main(void) {{ return 1 / N; }}").Reason, Is.EqualTo("division"));
    }

    private Report VerifyWith(string command, string source, params string[] options)
    {
        var entry = new JsonObject { ["file"] = "a.c", ["command"] = $"{command} -c a.c" };
        return Verify(Write("a.c", source), ["--compile-commands", Write("db.json", $"[{entry}]"), .. options]);
    }
}
