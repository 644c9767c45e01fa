using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Reproduction;

/// <summary>What the C files that run a program on the host have in common: the compiler's command, and its quoting.</summary>
internal static class NativeBuild
{
    /// <summary>For an object whose size the program does not say.</summary>
    public const long DefaultObjectBytes = 4096;

    private static readonly string[] TargetFlags = ["--target=", "-m", "--sysroot=", "--gcc-toolchain="];

    /// <summary>Clang, with the flags that give a program the meaning under which it was analysed.</summary>
    public static IEnumerable<string> Compiler =>
        [
            "clang-19",
            "-g",
            "-O0",
            "-Wno-everything",
            "-fno-builtin",
            "-fcommon",
            "-fno-strict-aliasing",
            "-ffp-contract=off",
            "-Dinline=",
            "-D__inline=",
            "-D__inline__=",
            "-Dalloca=__builtin_alloca",
        ];

    public static bool IsHosted(Linkage linkage) => linkage.Triple.Contains("linux", StringComparison.Ordinal);

    /// <summary>The user's flags, with what the host can follow in place of those for a target that cannot run here.</summary>
    public static IEnumerable<string> UserFlags(Subject subject, Linkage linkage) =>
        IsHosted(linkage)
            ? [.. subject.ClangFlags, .. KernelHeaders(linkage)]
            : [.. TargetTypes(subject, linkage), .. subject.ClangFlags.Where(flag => !SelectsTarget(flag))];

    public static string FileArgument(string file) => file.StartsWith('-') ? $"./{file}" : file;

    public static string CommandLine(IEnumerable<string> words) => string.Join(' ', words.Select(ShellWord));

    /// <summary>A backslash at its end would take the next line into the comment.</summary>
    public static string Comment(string text) => $"// {text.ReplaceLineEndings(" ")}".TrimEnd(' ', '\t', '\\');

    private static string ShellWord(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=,./+:@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>Debian keeps x86's <c>asm/</c> in one folder for both word sizes, where clang looks only for 64 bits.</summary>
    private static string[] KernelHeaders(Linkage linkage) =>
        linkage.Triple is ['i', _, '8', '6', ..] ? ["-idirafter", "/usr/include/x86_64-linux-gnu"] : [];

    private static IEnumerable<string> TargetTypes(Subject subject, Linkage linkage)
    {
        var (triple, isGcc) = (new TargetTriple(linkage.Triple), !subject.ClangFlags.Contains(TargetTriple.ClangTypesFlag));
        if (triple.HasUnsignedChar && (isGcc || !triple.IsOf("msp430")))
        {
            yield return "-funsigned-char";
        }

        if (triple.HasShortEnums && isGcc && !subject.ClangFlags.Contains("-mabi=aapcs-linux"))
        {
            yield return "-fshort-enums";
        }
    }

    private static bool SelectsTarget(string flag) =>
        TargetFlags.Any(start => flag.StartsWith(start, StringComparison.Ordinal));
}
