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

    [Test]
    public void Ilp32HasTheKernelsHeaders()
    {
        var file = Write("a.c", "#include <errno.h>\nint main(void) { return 1 / (sizeof(long) + EDOM - 37); }");
        Assert.That(Verify(file, "--data-model", "ILP32").Reason, Is.EqualTo("division"));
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
}
