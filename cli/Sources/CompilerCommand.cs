using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Cli.Sources;

/// <summary>
/// What a command for gcc or clang says about the meaning of a file. Only flags that are known to bear on that are kept, so
/// clang never sees one that it lacks, and none can load a plug-in or write a file. Each kept flag is one word.
/// </summary>
internal sealed class CompilerCommand
{
    private static readonly string[] Launchers = ["ccache", "sccache", "distcc", "icecc", "buildcache", "env"];

    private static readonly string[] LanguageFlags =
    [
        .. "-std -ansi -trigraphs -undef -pthread -ffreestanding -fhosted -fgnu89-inline -fno-gnu89-inline".Split(' '),
        .. "-fsigned-char -funsigned-char -fno-signed-char -fno-unsigned-char -fshort-wchar -fno-short-wchar".Split(' '),
        .. "-fshort-enums -fno-short-enums -fpack-struct -fno-pack-struct -fsigned-bitfields -funsigned-bitfields".Split(' '),
        .. "-fms-extensions -fno-ms-extensions -mms-bitfields -mno-ms-bitfields".Split(' '),
    ];

    private static readonly string[] InexactFloatFlags =
    [
        .. "-Ofast -ffast-math -funsafe-math-optimizations -ffinite-math-only -fassociative-math".Split(' '),
        .. "-freciprocal-math -fno-signed-zeros -fcx-limited-range -ffp-contract=fast -mfpmath=387".Split(' '),
    ];

    private readonly string folder;
    private readonly string path;
    private readonly CompilerName compiler;
    private readonly List<CommandFlag> flags;

    public CompilerCommand(IReadOnlyList<string> words, string folder)
    {
        var command = words.SkipWhile(word => Launchers.Contains(Path.GetFileName(word)) || IsSetting(word)).ToList();
        (this.folder, path) = (folder, command.FirstOrDefault() ?? "");
        (compiler, flags) = (new CompilerName(path), CommandFlags.Parse(command.Skip(1)));
    }

    /// <summary>Null for the host.</summary>
    /// <exception cref="InputException">The command does not tell.</exception>
    public string? Triple =>
        compiler.IsKnown || KnownTriple is not null
            ? KnownTriple
            : throw new InputException(
                $"the compiler '{compiler.Name}' or its target is not supported; give --target with one that has its types"
            );

    private string? KnownTriple => flags.ValueOf("-target") ?? (compiler.IsKnown ? compiler.Triple(flags) : null);

    /// <exception cref="InputException">A flag changes the program in a way that cannot be followed.</exception>
    public IReadOnlyList<string> ClangFlags(bool withTarget)
    {
        var triple = withTarget && Triple is { } text ? new TargetTriple(text) : null;
        List<string> result = triple is null ? [] : [$"--target={triple.Text}"];
        result.AddRange(KnownTriple is { } own ? ToolchainFlags(new TargetTriple(own), withTarget) : []);
        var prefix = "";
        foreach (var flag in flags)
        {
            prefix = flag.Name == "-iprefix" ? flag.Value! : prefix;
            string[]? machine = withTarget ? MachineFlags.ForClang(triple, flag) : [];
            if (machine is null || Language(flag) is not { } language)
            {
                throw new InputException($"{flag} changes the program in a way that is not supported");
            }

            result.AddRange([.. Preprocessor(flag, prefix), .. language, .. machine]);
        }

        return result;
    }

    /// <summary>A sentence for each flag that is dropped though the built program may differ for it.</summary>
    public IEnumerable<string> Assumptions(bool withTarget)
    {
        if (!compiler.TakesGccFlags)
        {
            yield return $"the flags of '{compiler.Name}' mean what they do in GCC, and those that GCC lacks do not matter.";
        }

        var isX86 = withTarget && (Triple is not { } triple || new TargetTriple(triple).IsX86);
        foreach (var flag in flags)
        {
            if (InexactFloatFlags.Contains($"{flag}"))
            {
                yield return $"floats follow IEEE 754 operation by operation, though the build has {flag}.";
            }
            else if (flag.Name is "-fopenmp" or "-fopenacc")
            {
                yield return $"{flag} is left out, so its pragmas are ignored and one thread runs.";
            }
            else if (isX86 && MachineFlags.EnablesX86Vectors(flag))
            {
                yield return $"{flag} is left out, so code that only its macros select is not checked.";
            }
        }
    }

    private static bool IsSetting(string word) => word.Split('=', 2) is [var name, _] && !name.Contains('/');

    /// <summary>Null for a flag that clang cannot follow.</summary>
    private static string[]? Language(CommandFlag flag) =>
        flag.Name switch
        {
            "-fsingle-precision-constant" => ["-cl-single-precision-constant"],
            "-fno-signed-bitfields" => ["-funsigned-bitfields"],
            "-fno-unsigned-bitfields" => ["-fsigned-bitfields"],
            "-fexec-charset" when flag.Value?.ToUpperInvariant() is "UTF-8" or "UTF8" => [],
            "-fsso-struct" when flag.Value == "native" => [],
            "-fexec-charset" or "-fwide-exec-charset" or "-fsso-struct" or "-fshort-double" or "-traditional-cpp" => null,
            _ => LanguageFlags.Contains(flag.Name) ? [$"{flag}"] : [],
        };

    /// <summary>What the compiler does without being told. That holds also where the user names another target.</summary>
    private IEnumerable<string> ToolchainFlags(TargetTriple own, bool withTarget)
    {
        if (own.IsBareMetal && compiler.IsClang)
        {
            yield return TargetTriple.ClangTypesFlag;
        }
        else if (own.IsArm && !withTarget)
        {
            yield return own.HasShortEnums && flags.ValueOf("-mabi") != "aapcs-linux" ? "-fshort-enums" : "-fno-short-enums";
        }

        if (!own.IsBareMetal || compiler.IsClang || CrossToolchain.Root(path, folder) is not { } root)
        {
            yield break;
        }

        if (own.Architecture == "avr")
        {
            yield return $"--gcc-toolchain={root}";
        }
        else if (withTarget && flags.All(flag => flag.Name != "-nostdinc"))
        {
            if (CrossToolchain.Newlib(root, compiler.Prefix) is { } sysroot)
            {
                yield return $"--sysroot={sysroot}";
            }
        }
    }

    private string[] Preprocessor(CommandFlag flag, string prefix) =>
        flag switch
        {
            (_, null or "") or ("-I", "-") => [],
            ("-D" or "-U", var macro) => [flag.Name + macro],
            ("-I" or "-isystem" or "-iquote" or "-idirafter", var place) => Searched(flag.Name, InSysroot(place)),
            ("-iwithprefixbefore", var rest) => Searched("-I", prefix + rest),
            ("-iwithprefix", var rest) => Searched("-isystem", prefix + rest),

            // A database is often read on a machine without the toolchain, where our own headers serve.
            ("-isysroot", var root) => Directory.Exists(Full(root)) ? [$"--sysroot={Full(root)}"] : [],
            ("-imacros", var file) => [$"-imacros{Found(file)}"],
            ("-include", var file) => [Included(file)],
            ("-include-pch", var file) => InPlaceOfPrecompiled(file),
            _ => [],
        };

    private string[] Searched(string flag, string place) => HoldsGccHeaders(Full(place)) ? [] : [flag + Full(place)];

    /// <summary>
    /// GCC's own headers rest on macros and builtins that clang lacks, so that <c>UINT32_C(1)</c> would be a call. Clang's serve.
    /// </summary>
    private static bool HoldsGccHeaders(string place) =>
        place.TrimEnd('/').Split('/') is [.., "gcc", _, [>= '0' and <= '9', ..], "include" or "include-fixed"];

    /// <summary>Clang's driver would take a precompiled header beside the file in its place. Its front end does not.</summary>
    private string Included(string file) => $"-Xclang=-include{Found(file)}";

    /// <summary>A precompiled header fits only the flags that made it. CMake names its source too.</summary>
    private string[] InPlaceOfPrecompiled(string file)
    {
        var source = Path.ChangeExtension(file, null);
        var name = Path.GetFileNameWithoutExtension(source);
        return flags.Any(flag => flag.Name == "-include" && Path.GetFileNameWithoutExtension(flag.Value) == name) ? []
            : File.Exists(Full(source)) ? [Included(source)]
            : throw new InputException($"-include-pch {file} is not supported without -include of the header that it is made of");
    }

    private string InSysroot(string place) => place is ['=', .. var rest] ? flags.ValueOf("-isysroot") + rest : place;

    /// <summary>One that is not in the command's folder is sought on the include path.</summary>
    private string Found(string file) => File.Exists(Full(file)) ? Full(file) : file;

    private string Full(string place) => RealPath.Within(folder, place);
}
