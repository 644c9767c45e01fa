using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Reproduction;

/// <summary>What the C files that run a program on the host have in common: the compiler's command, and its quoting.</summary>
internal static class NativeBuild
{
    /// <summary>For an object whose size the program does not say.</summary>
    public const long DefaultObjectBytes = 4096;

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

    /// <summary>The user's flags, without those for a target that cannot run here.</summary>
    public static IEnumerable<string> UserFlags(Subject subject, Linkage linkage) =>
        subject.ClangFlags.Where(flag => IsHosted(linkage) || !SelectsTarget(flag)).Concat(KernelHeaders(linkage));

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
        IsHosted(linkage) && linkage.Triple is ['i', _, '8', '6', ..] ? ["-idirafter", "/usr/include/x86_64-linux-gnu"] : [];

    private static bool SelectsTarget(string flag) =>
        flag.StartsWith("--target=", StringComparison.Ordinal) || flag.StartsWith("-m", StringComparison.Ordinal);
}
