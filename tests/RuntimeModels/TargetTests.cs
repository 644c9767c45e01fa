namespace Kinduct.Tests.RuntimeModels;

[Parallelizable(ParallelScope.All)]
internal sealed class TargetTests
{
    [TestCase("x86_64-linux-gnu")]
    [TestCase("i386-linux-gnu")]
    [TestCase("thumbv7m-none-eabi")]
    [TestCase("riscv32-unknown-elf")]
    [TestCase("powerpc-unknown-linux-gnu")]
    [TestCase("avr")]
    [TestCase("msp430")]
    public void ModelsAndHeaderCompileWithoutWarnings(string target)
    {
        var header = Path.Combine(Toolchain.ModelFolder, "include", "kinduct.h");
        string[] strict = ["-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-Wno-avr-rtlib-linking-quirks"];

        Toolchain.Run(
            Repository.Root,
            Toolchain.Clang,
            [$"--target={target}", .. strict, .. Toolchain.ModelFlags, .. Toolchain.ModelSources, header]
        );
    }
}
