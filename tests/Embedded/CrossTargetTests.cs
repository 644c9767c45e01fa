using Kinduct.Cli.Sources;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;

namespace Kinduct.Tests.Embedded;

internal sealed class CrossTargetTests : Workspace
{
    /// <summary>The run must get past every assertion to the division.</summary>
    [TestCase("thumbv7em-none-eabi")]
    [TestCase("riscv32-unknown-elf")]
    [TestCase("powerpc-none-eabi")]
    [TestCase("avr")]
    [TestCase("msp430")]
    public void TheHeadersAndModelsWork(string target)
    {
        var headers = Directory.GetFiles(Repository.PathOf("runtime-models/libc")).Select(Path.GetFileName);
        var file = Write(
            "library.c",
            string.Concat(headers.Select(header => $"#include <{header}>\n"))
                + """
                int main(void) {
                  char text[24], *copy = malloc(4);
                  if (!copy) return 0;
                  snprintf(text, sizeof text, "%d %" PRId32 " %lld%s", -7, (int32_t)70000, 5LL, "x");
                  assert(strcmp(text, "-7 70000 5x") == 0 && strtol(text + 3, NULL, 10) == 70000);
                  assert(strlen(strcpy(copy, "abc")) == 3 && isalpha(*copy) && toupper(*copy) == 'A');
                  assert(ldiv(7, 2).rem == 1 && div(7, 2).quot == 3 && floor(2.5) == 2 && ldexpf(1, 3) == 8);
                  assert(isnan(sqrtf(-1)) && errno == EDOM && fmod(7, 4) == 3);
                  return 1 / (text[0] - '-');
                }
                """
        );
        var report = Verify(file, "--target", target);
        Assert.That(report.Reason, Is.EqualTo("division"), (report.Outcome as Unsafe)?.Trace.Site.ToString());
    }

    [TestCase("assert(!(fabsf(x) < 100) || fabsf(arm_sin_f32(x)) < 1.01f);", "SAFE")]
    [TestCase("assert(fabsf(arm_cos_f32(x)) < 1.01f || x != x);", "UNSAFE")]
    [TestCase("float root; assert(x >= 0 || (arm_sqrt_f32(x, &root) == ARM_MATH_ARGUMENT_ERROR && root == 0));", "SAFE")]
    public void CmsisIsModelledAndListed(string code, string verdict)
    {
        var file = Write("dsp.c", $"#include <assert.h>\n#include \"arm_math.h\"\nvoid f(float x) {{ {code} }}");
        var report = Verify(file, "--target", "thumbv7em-none-eabi", "--function", "f");
        Assert.That(report.Verdict, Is.EqualTo(verdict));
        Assert.That(report.Program!.Assumptions, Has.Some.Match("CMSIS|arm_sqrt"));
    }

    [TestCase("R(0xfc) = 1; return R(0);", null)]
    [TestCase("return R(0xfe);", "deref")]
    [TestCase("R(-4) = 0;", "deref")]
    [TestCase("R(4) = 1; return 1 / R(4);", "division")]
    [TestCase("return (&R(0))[R(0) % 64];", null)]
    [TestCase("return (&R(0))[R(0) % 65];", "deref")]
    public void ADeviceRangeIsValidAndGivesAnyValue(string code, string? failure)
    {
        var file = Write("io.c", $"#define R(at) (*(volatile unsigned *)(0xe0000000 + at))\nint main(void) {{ {code} }}");
        Assert.That(Verify(file, "--target", "thumbv7em-none-eabi", "--mmio", "0xe0000000:256").Reason, Is.EqualTo(failure));
    }

    [TestCase("memory", "SAFE")]
    [TestCase("any", "UNSAFE")]
    public void CopyingAVolatileStructIsAVolatileRead(string mode, string verdict)
    {
        var file = Write("v.c", "volatile struct S { int a, b; } v = {1, 1}; int main(void) { struct S s = v; return 1 / s.b; }");
        var report = Verify(file, "--volatile", mode);
        Assert.That(report.Verdict, Is.EqualTo(verdict));
        Assert.That(report.Program!.Assumptions, Has.Some.Contain("volatile"));
    }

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
        Assert.That(Verify(main, "--compile-commands", database).Verdict, Is.EqualTo("UNSAFE"));
    }

    [TestCase("riscv64-unknown-elf-gcc -march=rv32imac", "riscv32-unknown-elf")]
    [TestCase("arm-none-eabi-gcc-12.2.1 -mcpu=cortex-m0plus", "thumbv6m-none-eabi")]
    [TestCase("powerpc-eabivle-gcc -mcpu=e200z4", "powerpc-none-eabi")]
    [TestCase("avr-gcc -mmcu=atmega328p", "avr")]
    [TestCase("msp430-elf-gcc", "msp430")]
    [TestCase("clang-19 -target armv7r-none-eabi", "armv7r-none-eabi")]
    [TestCase("/usr/bin/gcc-12 -march=native", null)]
    public void TheTargetFollowsFromTheCommand(string command, string? triple) =>
        Assert.That(new CompilerCommand(CompilationDatabase.Split(command), Folder).Triple, Is.EqualTo(triple));

    [TestCase("gcc -Wp,-MMD,a.d,-DA=1,-UB -c a.c", "-DA=1 -UB")]
    [TestCase("clang -Xclang -include-pch -Xclang a.pch -Xclang -include -Xclang a.h -Xpreprocessor -DA", "-includea.h -DA")]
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
}
