namespace Kinduct.Cli.Sources;

/// <summary>
/// What a command for gcc or clang says about the meaning of a file. Only flags that are known to bear on that are kept, so
/// clang never sees one that it lacks, and none can load a plug-in or write a file.
/// </summary>
internal sealed class CompilerCommand(IReadOnlyList<string> words, string folder)
{
    private static readonly string[] Launchers = ["ccache", "sccache", "distcc", "icecc"];
    private static readonly string[] PathFlags = ["-I", "-isystem", "-iquote", "-idirafter", "-include", "-imacros"];
    private static readonly string[] ValueFlags =
    [
        .. PathFlags,
        "-D",
        "-U",
        "-target",
        "-o",
        "-MF",
        "-MT",
        "-MQ",
        "-x",
    ];

    private static readonly string[] LanguageFlags =
    [
        .. "-ansi -pthread -fsigned-char -funsigned-char -fno-signed-char -fno-unsigned-char -fshort-wchar".Split(' '),
        .. "-fshort-enums -fno-short-enums -fpack-struct -fms-extensions -fgnu89-inline -std -mms-bitfields".Split(' '),
    ];

    private readonly List<(string Flag, string? Value)> flags = Pair([.. words.SelectMany(Unwrapped)]);

    /// <summary>Null for the host.</summary>
    public string? Triple => Value("--target") ?? Value("-target") ?? FromName();

    private string Compiler => Path.GetFileName(words.FirstOrDefault(word => !Launchers.Contains(Path.GetFileName(word))) ?? "");

    public IReadOnlyList<string> ClangFlags(bool withTarget)
    {
        List<string> result = withTarget && Triple is { } triple ? [$"--target={triple}"] : [];

        // GCC for bare ARM makes each enum as small as its values allow, and clang does not.
        result.AddRange(Compiler.StartsWith("arm-none-eabi-g", StringComparison.Ordinal) ? ["-fshort-enums"] : []);
        foreach (var (flag, value) in flags)
        {
            result.AddRange(
                flag switch
                {
                    "-D" or "-U" => [flag + value],
                    "-include" or "-imacros" when !File.Exists(Path.Combine(folder, value!)) => [flag + value],
                    _ when PathFlags.Contains(flag) => [flag + Path.GetFullPath(value!, folder)],
                    "-fsingle-precision-constant" => ["-cl-single-precision-constant"],
                    "-m32" when withTarget && Triple is null => ["-m32", "-msse2", "-mfpmath=sse"],
                    _ when LanguageFlags.Contains(flag) || (withTarget && MachineFlags().Contains(flag)) =>
                    [
                        value is null ? flag : $"{flag}={value}",
                    ],
                    _ => [],
                }
            );
        }

        return result;
    }

    /// <summary>Flags for the preprocessor or for clang's front end may come wrapped, as in <c>-Wp,-DNAME</c>.</summary>
    private static string[] Unwrapped(string word) =>
        word switch
        {
            ['-', 'W', 'p', ',', .. var list] => list.Split(','),
            "-Xclang" or "-Xpreprocessor" => [],
            _ => [word],
        };

    private static List<(string, string?)> Pair(List<string> words)
    {
        var pairs = new List<(string, string?)>();
        for (var i = 1; i < words.Count; i++)
        {
            var word = words[i];
            if (ValueFlags.Contains(word) || word == "-include-pch")
            {
                pairs.Add((word, words.ElementAtOrDefault(++i) ?? ""));
            }
            else if (ValueFlags.FirstOrDefault(flag => word.StartsWith(flag, StringComparison.Ordinal)) is { } joined)
            {
                pairs.Add((joined, word[joined.Length..]));
            }
            else
            {
                pairs.Add(word.Split('=', 2) is [var flag, var value] ? (flag, value) : (word, null));
            }
        }

        return pairs;
    }

    private string? Value(string flag) => flags.FindLast(entry => entry.Flag == flag).Value;

    private string[] MachineFlags() =>
        Triple switch
        {
            ['a', 'r', 'm', ..] or ['t', 'h', ..] => ["-mcpu", "-march", "-mthumb", "-mfpu", "-mfloat-abi", "-mbig-endian"],
            ['r', 'i', ..] => ["-march", "-mabi"],
            ['a', 'v', 'r', ..] or ['m', 's', 'p', ..] => ["-mmcu", "-mdouble", "-mint8", "-mlarge"],
            ['p', 'o', ..] => ["-mlittle-endian", "-mlong-double-64"],
            _ => [],
        };

    /// <summary>A cross compiler is named after its target, as in arm-none-eabi-gcc-12.2.</summary>
    private string? FromName()
    {
        var parts = Compiler.Replace(".exe", "", StringComparison.Ordinal).Split('-');
        var prefix = parts[..Math.Max(0, Array.FindIndex(parts, part => part is "gcc" or "cc" or "clang" or "g++"))];
        return prefix switch
        {
            [] or ["x86_64", ..] => CortexM() is { } core ? $"{core}-none-eabi" : null,
            ["arm", ..] when CortexM() is { } core => $"{core}-none-eabi",
            [['r', 'i', 's', 'c', 'v', ..] name, ..] when !prefix.Contains("linux") => (Value("-march") ?? name).Contains(
                "64",
                StringComparison.Ordinal
            )
            && Value("-march")?.StartsWith("rv32", StringComparison.Ordinal) != true
                ? "riscv64-unknown-elf"
                : "riscv32-unknown-elf",
            ["avr" or "msp430", ..] => prefix[0],
            ["powerpc" or "ppc", ..] when !prefix.Contains("linux") => "powerpc-none-eabi",
            _ => string.Join('-', prefix),
        };
    }

    private string? CortexM() =>
        Value("-mcpu")?.Split('+', '.')[0] switch
        {
            "cortex-m0" or "cortex-m0plus" or "cortex-m1" => "thumbv6m",
            "cortex-m3" => "thumbv7m",
            "cortex-m4" or "cortex-m7" => "thumbv7em",
            "cortex-m23" => "thumbv8m.base",
            "cortex-m33" or "cortex-m35p" => "thumbv8m.main",
            "cortex-m52" or "cortex-m55" or "cortex-m85" => "thumbv8.1m.main",
            _ => null,
        };
}
