using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>One input file as LLVM IR. Clang has put in the checks of a file that is instrumented.</summary>
internal sealed record Unit(string File, byte[] Bitcode, bool IsInstrumented, IReadOnlyList<SourcePosition> ConstantOverflows);

internal static partial class Compiler
{
    /// <summary>
    /// -O0 would drop inline bodies, lifetime markers and the types of declarations, so this is -O1 with no pass run. The
    /// rest takes away every licence to assume something about the program.
    /// </summary>
    public static readonly string[] FaithfulFlags =
    [
        "-c",
        "-emit-llvm",
        "-o",
        "-",
        "-O1",
        "-U__OPTIMIZE__",
        "-Xclang",
        "-disable-llvm-passes",
        "-ffp-contract=off",
        "-fno-finite-loops",
        "-fno-strict-aliasing",
        "-fno-math-errno",
        "-fno-stack-protector",
        "-U_FORTIFY_SOURCE",
    ];

    private static readonly string[] UserFlags =
    [
        "-g",
        "-femit-all-decls",
        "-fcommon",
        "-fstrict-flex-arrays=1",
        "-fbracket-depth=20000",
        "-D__KINDUCT__",
        "-Wno-everything",
        "-Winteger-overflow",
        "-Wimplicit-function-declaration",
        "-Wno-error=implicit-function-declaration",
        "-fno-color-diagnostics",
    ];

    /// <summary>GCC's preprocessor leaves these in glibc's declarations, and clang does not know them.</summary>
    private static readonly string[] GccSpellings =
    [
        "-D__malloc__(...)=__malloc__",
        "-D_Float32=__kinduct_f32",
        "-D_Float64=__kinduct_f64",
        "-D_Float32x=__kinduct_f32x",
        "-D_Float64x=__kinduct_f64x",
        "-D_Float128=__kinduct_f128",
    ];

    /// <summary>Compiles the file as if <paramref name="appendix"/> stood at its end, where it sees all its names.</summary>
    public static Unit CompileWith(string file, string appendix, FrontendOptions options)
    {
        var copy = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(copy, [.. File.ReadAllBytes(file), .. Encoding.UTF8.GetBytes($"\n\n{appendix}")]);
            return Compile(
                file,
                options with
                {
                    ClangFlags = [.. options.ClangFlags, "-Xclang", "-remap-file", "-Xclang", $"{file};{copy}"],
                }
            );
        }
        finally
        {
            File.Delete(copy);
        }
    }

    public static Unit Compile(string file, FrontendOptions options)
    {
        if (!File.Exists(file))
        {
            throw new InputException($"{file}: {(Directory.Exists(file) ? "is a folder, not a file" : "no such file")}");
        }

        var extension = Path.GetExtension(file).ToLowerInvariant();
        if (extension is ".ll" or ".bc")
        {
            return new Unit(file, File.ReadAllBytes(file), IsInstrumented: false, []);
        }

        if (extension is not (".c" or ".i" or ".h"))
        {
            throw new InputException($"{file}: expected a .c, .i, .ll or .bc file");
        }

        string[] language = extension == ".i" ? PreprocessedFlags(file) : ["-x", "c"];
        string[] given = [.. options.FileFlags.GetValueOrDefault(file) ?? [], .. options.ClangFlags];
        string[] flags =
        [
            .. UserFlags,
            .. SanitizerFlags(options),
            .. given,
            .. TargetHeaders.Flags(file, given),
            .. FaithfulFlags,
            .. language,
            file.StartsWith('-') ? $"./{file}" : file,
        ];

        // Builtins would override the program's own definitions, but old C relies on them for the types of what it never
        // declares.
        var (bitcode, diagnostics) = Run(file, ["-fno-builtin", .. flags]);
        if (diagnostics.Length > 0 && UndeclaredLibraryFunction().IsMatch(diagnostics))
        {
            (bitcode, diagnostics) = Run(file, flags);
        }

        var overflows =
            diagnostics.Length == 0
                ? []
                : OverflowWarning()
                    .Matches(diagnostics)
                    .Select(match => new SourcePosition(
                        match.Groups[1].Value,
                        int.Parse(match.Groups[2].Value),
                        int.Parse(match.Groups[3].Value),
                        ""
                    ))
                    .ToList();
        return new Unit(file, bitcode, IsInstrumented: true, overflows);
    }

    public static (byte[] Output, string Diagnostics) Run(string file, IEnumerable<string> arguments)
    {
        var clang = Environment.GetEnvironmentVariable("KINDUCT_CLANG") ?? "clang-19";
        Process process;
        try
        {
            process = Process.Start(
                new ProcessStartInfo(clang, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
        }
        catch (Win32Exception)
        {
            throw new InputException(
                $"{file}: cannot run {clang}; install the package clang-19, or name clang 19 in KINDUCT_CLANG"
            );
        }

        using (process)
        {
            var diagnostics = Task.Run(process.StandardError.ReadToEnd);
            using var output = new MemoryStream();
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            return process.ExitCode == 0
                ? (output.ToArray(), diagnostics.Result)
                : throw new InputException($"{file}: cannot be compiled\n{diagnostics.Result.TrimEnd()}");
        }
    }

    private static string[] PreprocessedFlags(string file)
    {
        var text = File.ReadAllText(file, Encoding.Latin1);
        var declaresFloatTypes = text.Contains("typedef float _Float32", StringComparison.Ordinal);
        return
            !text.Contains("__malloc__ (", StringComparison.Ordinal)
            && (declaresFloatTypes || !text.Contains("_Float128", StringComparison.Ordinal))
            ? ["-x", "cpp-output"]
            :
            [
                "-undef",
                .. declaresFloatTypes ? GccSpellings[..1] : GccSpellings,
                "-D__kinduct_f32=float",
                "-D__kinduct_f64=double",
                "-D__kinduct_f32x=double",
                "-D__kinduct_f64x=long double",
                "-D__kinduct_f128=__float128",
                "-x",
                "c",
            ];
    }

    /// <summary>Clang folds constant operations and forgets array bounds, so it has to emit these checks itself.</summary>
    private static string[] SanitizerFlags(FrontendOptions options)
    {
        (bool Wanted, string Name)[] sanitizers =
        [
            (options.Selects(CheckKind.Overflow), "signed-integer-overflow,shift-base"),
            (options.Selects(CheckKind.UnsignedOverflow), "unsigned-integer-overflow"),
            (options.Selects(CheckKind.Division), "integer-divide-by-zero"),
            (options.Selects(CheckKind.Shift), "shift-exponent"),
            (options.Selects(CheckKind.FloatCast), "float-cast-overflow"),
            (options.Selects(CheckKind.Deref) && !options.CompetitionRules, "array-bounds"),
        ];
        var names = string.Join(',', sanitizers.Where(sanitizer => sanitizer.Wanted).Select(sanitizer => sanitizer.Name));
        return names.Length == 0 ? [] : ["-Xclang", $"-fsanitize={names}", "-Xclang", $"-fsanitize-recover={names}"];
    }

    /// <summary>The common ones that do not return int.</summary>
    [GeneratedRegex(
        @"call to undeclared function '(\w*alloca?|str\w+|mem\w+|fopen|l+abs|(fabs|sqrt|floor|ceil|round|trunc|fmod|pow|exp|log|sin|cos|tan)f?)'"
    )]
    private static partial Regex UndeclaredLibraryFunction();

    [GeneratedRegex(@"^(.+):(\d+):(\d+): warning: overflow in expression", RegexOptions.Multiline)]
    private static partial Regex OverflowWarning();
}
