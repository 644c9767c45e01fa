using System.Text.RegularExpressions;
using Kinduct.Ir.Programs;

namespace Kinduct.Cli.Sources;

/// <summary>Translates the flags that choose a core and its ABI. The other <c>-m</c> flags only choose instructions.</summary>
internal static partial class MachineFlags
{
    /// <summary>Null where the flag changes the types in a way that clang or the library's models cannot follow.</summary>
    public static string[]? ForClang(TargetTriple? triple, CommandFlag flag) =>
        triple switch
        {
            null or { IsX86: true } => X86(flag),
            { IsArm: true } => Arm(flag),
            _ when triple.IsOf("riscv") => RiscV(flag),
            _ when triple.IsOf("avr", "msp430") => SixteenBit(flag),
            _ when triple.IsOf("powerpc", "ppc") => PowerPc(flag),
            _ => Other(flag),
        };

    /// <summary>These define macros such as <c>__AVX2__</c>, which select intrinsics in place of portable code.</summary>
    public static bool EnablesX86Vectors(CommandFlag flag) =>
        flag is { Name: "-march", Value: not ("x86-64" or ['i', _, '8', '6']) } || X86Extension().IsMatch(flag.Name);

    private static string[]? X86(CommandFlag flag) =>
        flag.Name switch
        {
            "-m32" => ["-m32", "-msse2", "-mfpmath=sse"],
            "-m64" or "-malign-double" => [flag.Name],
            "-mx32" or "-m16" or "-miamcu" or "-mlong-double-64" or "-mlong-double-128" or "-m96bit-long-double" => null,
            "-mabi" when flag.Value == "ms" => null,
            _ => [],
        };

    private static string[]? Arm(CommandFlag flag) =>
        flag switch
        {
            ("-mfpu", "auto") or ("-mabi", "aapcs") => [],
            ("-mabi", "aapcs-linux") => [$"{flag}"],
            ("-mabi", _) or ("-mfp16-format", "alternative") or ("-mstructure-size-boundary", not "8") => null,
            ("-mcpu", { } core) => [$"-mcpu={core.Replace(".small-multiply", "", StringComparison.Ordinal)}"],
            ("-march" or "-mthumb" or "-marm" or "-mfpu" or "-mfloat-abi" or "-mbig-endian" or "-mlittle-endian", _)
            or ("-mcmse" or "-munaligned-access" or "-mno-unaligned-access", _) => [$"{flag}"],
            _ => [],
        };

    /// <summary>A vendor's extensions add instructions that C does not name, and clang knows few of them.</summary>
    private static string[]? RiscV(CommandFlag flag) =>
        flag switch
        {
            ("-march", { } architecture) => [$"-march={VendorExtension().Replace(architecture, "")}"],
            ("-mabi", _) => [$"{flag}"],
            ("-mbig-endian", _) => null,
            _ => [],
        };

    private static string[]? SixteenBit(CommandFlag flag) =>
        flag switch
        {
            ("-mmcu", _) => [$"{flag}"],
            ("-mdouble" or "-mlong-double", "64") or ("-mint8" or "-mlarge", _) or ("-mmemory-model", not "small") => null,
            _ => [],
        };

    private static string[]? PowerPc(CommandFlag flag) =>
        flag.Name switch
        {
            "-mlittle-endian" or "-mbig-endian" or "-mlong-double-64" or "-m32" or "-m64" => [flag.Name],
            "-mlittle" or "-mbig" => [$"{flag.Name}-endian"],
            "-mno-bit-align" => null,
            _ => [],
        };

    private static string[]? Other(CommandFlag flag) =>
        flag switch
        {
            ("-mbig-endian" or "-mlittle-endian" or "-EB" or "-EL" or "-m32" or "-m64", _) => [flag.Name],
            ("-mabi", "32" or "64" or "lp64" or "lp64d") => [$"{flag}"],
            ("-mabi" or "-mshort" or "-malign-int" or "-mlong32" or "-mlong64" or "-m31" or "-mlong-double-64", _) => null,
            _ => [],
        };

    [GeneratedRegex("(_|(?<=^rv[0-9]+[a-wy]+))x[a-z0-9]*")]
    private static partial Regex VendorExtension();

    [GeneratedRegex("^-m(avx|s?sse[34]|fma|bmi|aes|pclmul|sha$|f16c)")]
    private static partial Regex X86Extension();
}
