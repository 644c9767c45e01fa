using Kinduct.Ir.Programs;

namespace Kinduct.Cli.Sources;

/// <summary>What a compiler's file name tells. A cross compiler is named after its target, as in avr-gcc-12.2.</summary>
internal sealed class CompilerName
{
    private static readonly string[] Drivers = ["gcc", "g++", "cc", "c++", "clang", "clang++", "armclang", "c89", "c99"];

    /// <summary>These run the host's compiler, or have its types.</summary>
    private static readonly string[] HostWrappers = ["musl", "afl", "hfuzz", "gnu", "mpicc", "icx", "icc", "tcc", "colorgcc"];

    /// <summary>Those of clang's architectures that GCC has too.</summary>
    private static readonly string[] Architectures =
    [
        .. "arm thumb aarch64 riscv avr msp430 powerpc ppc mips sparc m68k s390x loongarch wasm".Split(' '),
    ];

    private readonly string[] prefix;
    private readonly string? driver;
    private readonly bool isHostWrapper;
    private readonly bool hidesTarget;

    public CompilerName(string path)
    {
        Name = path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
        var parts = Name.Replace(".exe", "", StringComparison.OrdinalIgnoreCase).Split('-');
        var place = Array.FindIndex(parts, part => Drivers.Contains(part) || Drivers.Contains(Unversioned(part)));

        // clang-cl has the flags and the target of Microsoft's compiler, and a plain gcc.exe builds for Windows too.
        var isForWindows = parts.Contains("cl") || (place == 0 && Name.EndsWith(".exe", StringComparison.OrdinalIgnoreCase));
        driver = place < 0 ? null : Unversioned(parts[place]);
        hidesTarget = driver is null || isForWindows;
        prefix = parts[..Math.Max(0, place)];
        isHostWrapper = HostWrappers.Contains(parts[0]);
    }

    public string Name { get; }

    public bool IsClang => driver?.Contains("clang", StringComparison.Ordinal) == true;

    /// <summary>Whether <see cref="Triple"/> can be trusted.</summary>
    public bool IsKnown =>
        isHostWrapper
        || (!hidesTarget && (prefix is [] or ["mingw32"] || Named.IsX86 || (Named.IsOf(Architectures) && !Named.IsOf("avr32"))));

    public bool TakesGccFlags => isHostWrapper || (driver is not null && !Name.Contains("clang-cl", StringComparison.Ordinal));

    /// <summary>GCC's name for the target, which its folders have too.</summary>
    public string Prefix => string.Join('-', prefix);

    private TargetTriple Named => new(Prefix);

    /// <summary>Clang's name for the target. Null for the host.</summary>
    public string? Triple(List<CommandFlag> flags)
    {
        var core = CortexM(flags.ValueOf("-mcpu"));
        if (prefix is [] || isHostWrapper || (Named is { Architecture: "x86_64", IsLinux: true } && !Named.Names("gnux32")))
        {
            return core is null ? null : $"{core}-none-eabi";
        }

        return prefix[0] switch
        {
            "mingw32" => "i686-w64-mingw32",
            "avr" or "msp430" => prefix[0],
            _ when !Named.IsBareMetal => Named.Text,
            "arm" when Named.HasShortEnums => $"{core ?? "arm"}-none-eabi",
            "arm" when Named.Names("rtems") => $"{core ?? "arm"}-unknown-rtems-eabi",
            "powerpc" or "ppc" => "powerpc-none-eabi",
            _ when Named.IsOf("riscv") => IsRiscV64(flags) ? "riscv64-unknown-elf" : "riscv32-unknown-elf",
            _ => Named.Text,
        };
    }

    private static string Unversioned(string part) => part.TrimEnd("0123456789.".ToCharArray());

    private static string? CortexM(string? processor) =>
        processor?.Split('+', '.')[0] switch
        {
            "cortex-m0" or "cortex-m0plus" or "cortex-m1" => "thumbv6m",
            "cortex-m3" => "thumbv7m",
            "cortex-m4" or "cortex-m7" => "thumbv7em",
            "cortex-m23" => "thumbv8m.base",
            "cortex-m33" or "cortex-m35p" => "thumbv8m.main",
            "cortex-m52" or "cortex-m55" or "cortex-m85" => "thumbv8.1m.main",
            _ => null,
        };

    /// <summary>One compiler serves both word sizes.</summary>
    private bool IsRiscV64(List<CommandFlag> flags) =>
        flags.ValueOf("-march") is ['r', 'v', var digit, ..] ? digit == '6'
        : flags.ValueOf("-mabi") is { } abi ? abi.StartsWith("lp64", StringComparison.Ordinal)
        : prefix[0] == "riscv64";
}
