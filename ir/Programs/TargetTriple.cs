namespace Kinduct.Ir.Programs;

/// <summary>What a target's name says about its ABI. GCC leaves out the vendor, so only the first part has its place.</summary>
public sealed record TargetTriple(string Text)
{
    /// <summary>Says that the program is built with clang, whose types for some targets are not GCC's.</summary>
    public const string ClangTypesFlag = "-DKINDUCT_CLANG_TYPES";

    private static readonly string[] Systems =
    [
        .. "linux windows mingw cygwin win32 darwin macos ios freebsd netbsd openbsd solaris aix".Split(' '),
        .. "fuchsia haiku wasi emscripten nto vxworks uefi".Split(' '),
    ];

    public string Architecture => Text.Split('-')[0];

    public bool IsArm => IsOf("arm", "thumb") && !IsOf("arm64");

    public bool IsX86 => Architecture is "x86_64" or "amd64" or ['i', >= '3' and <= '6', '8', '6'];

    public bool IsLinux => Names("linux");

    /// <summary>With no operating system, or one that is linked into the firmware.</summary>
    public bool IsBareMetal => !Systems.Any(Names) && !IsOf("wasm");

    /// <summary>Whether GCC makes each enum as small as its values allow.</summary>
    public bool HasShortEnums => IsArm && IsBareMetal && Names("eabi") && !Names("rtems");

    public bool HasUnsignedChar =>
        IsOf("arm", "thumb", "aarch64", "riscv", "powerpc", "ppc", "s390", "msp430") && (IsBareMetal || IsLinux);

    /// <summary>The last that clang's flags name. Null for the host.</summary>
    public static TargetTriple? Of(IReadOnlyList<string> flags) =>
        flags
            .Select(
                (word, i) =>
                    word.StartsWith("--target=", StringComparison.Ordinal) ? word["--target=".Length..]
                    : word == "-target" ? flags.ElementAtOrDefault(i + 1)
                    : null
            )
            .LastOrDefault(name => name is not null)
            is { } text
            ? new TargetTriple(text)
            : null;

    /// <summary>Whether the architecture's name starts with one of these.</summary>
    public bool IsOf(params string[] families) => families.Any(family => Text.StartsWith(family, StringComparison.Ordinal));

    /// <summary>Whether a later part starts with this, as an operating system's name does with its version.</summary>
    public bool Names(string part) => Text.Contains($"-{part}", StringComparison.Ordinal);
}
