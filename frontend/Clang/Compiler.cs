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
        "-H",
    ];

    /// <summary>Compiles the file as if <paramref name="appendix"/> stood at its end, where it sees all its names.</summary>
    public static Unit CompileWith(string file, string appendix, FrontendOptions options)
    {
        if (!File.Exists(file))
        {
            throw new InputException($"{file}: {(Directory.Exists(file) ? "is a folder, not a file" : "no such file")}");
        }

        return Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".ll" or ".bc" => ReadIr(file),
            ".c" or ".i" or ".h" => CompileC(file, appendix, options),
            _ => throw new InputException($"{file}: expected a .c, .i, .ll or .bc file"),
        };
    }

    public static Unit Compile(string file, FrontendOptions options) => CompileWith(file, "", options);

    /// <summary>LLVM's readers can abort on a damaged file, so clang is the first to try it.</summary>
    private static Unit ReadIr(string file)
    {
        var content = InputFile.ReadBytes(file);
        var isText = Path.GetExtension(file).Equals(".ll", StringComparison.OrdinalIgnoreCase);
        content = isText ? SourceText.Mend(content) : content;
        content = content is [0xEF, 0xBB, 0xBF, ..] ? content[3..] : content;
        using var overlay = new Overlay();
        var copy = overlay.Hold(content);
        var trial = ClangProcess.Run(
            file,
            ["-c", "-emit-llvm", "-o", "-", "-w", "-Xclang", "-disable-llvm-passes", "-x", "ir", copy]
        );
        var cause = trial.Diagnostics.Split('\n')[0].Replace(copy, file, StringComparison.Ordinal);
        return trial.Status == 0
            ? new Unit(file, content, IsInstrumented: false, [])
            : throw new InputException(
                $"{file}: is not valid LLVM {Toolchain.Version} IR: {(trial.Crashed ? "LLVM crashes on it" : cause)}"
            );
    }

    private static Unit CompileC(string file, string appendix, FrontendOptions options)
    {
        var saved = InputFile.ReadBytes(file);
        var text = SourceText.Mend(saved);
        if (SourceText.IsBinary(text))
        {
            throw new InputException($"{file}: not a text file");
        }

        // Clang hands the bare name to its own parser of arguments once more.
        if (Path.GetFileName(file) is ['@', .. var rest] && Path.Exists(rest))
        {
            throw new InputException(
                $"{file}: clang would take this name to mean the options in {rest}; run from another folder"
            );
        }

        using var overlay = new Overlay();
        if (text != saved || appendix.Length > 0)
        {
            overlay.Replace(file, [.. text, .. Encoding.UTF8.GetBytes($"\n\n{appendix}")]);
        }

        string[] language = Path.GetExtension(file) is ".i" or ".I" ? GccOutput.Flags(text) : ["-x", "c"];
        string[] given = [.. options.FileFlags.GetValueOrDefault(file) ?? [], .. options.ClangFlags];
        string[] flags =
        [
            .. UserFlags,
            .. SanitizerFlags(options),
            .. TargetFlags.Around(file, given),
            .. FaithfulFlags,
            .. language,
            file[0] is '-' or '@' ? $"./{file}" : file,
        ];

        // Builtins would override the program's own definitions, but old C relies on them for the types of what it never
        // declares.
        var (bitcode, diagnostics) = Run(file, ["-fno-builtin", .. flags], overlay);
        if (diagnostics.Length > 0 && UndeclaredLibraryFunction().IsMatch(diagnostics))
        {
            (bitcode, diagnostics) = Run(file, flags, overlay);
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

    /// <summary>Only clang knows which headers a file includes, so it runs again while it names one to mend.</summary>
    private static (byte[] Output, string Diagnostics) Run(string file, string[] flags, Overlay overlay)
    {
        while (true)
        {
            // Loading LLVM takes half as long as clang does, and no process can start while the loader holds its lock.
            var run = ClangProcess.Run(file, [.. overlay.Flags(), .. flags], meanwhile: Toolchain.LoadLibrary);
            var (said, hasMended) = (new StringBuilder(), false);
            foreach (var line in run.Diagnostics.Split('\n'))
            {
                if (line.StartsWith('.') && line.TrimStart('.') is [' ', .. var header])
                {
                    hasMended |= Mend(header.Replace("\\\"", "\"").Replace(@"\\", @"\"), overlay);
                    continue;
                }

                hasMended |=
                    run.Status != 0 && WideHeader().Match(line) is { Success: true } wide && Mend(wide.Groups[1].Value, overlay);
                said.Append(line.Length > 0 ? $"{line}\n" : "");
            }

            if (!hasMended)
            {
                run = run with { Diagnostics = said.ToString() };
                return (run.OutputFor(file), run.Diagnostics);
            }
        }
    }

    private static bool Mend(string header, Overlay overlay)
    {
        // A device or a pipe has no length, and might never end.
        if (header.Length == 0 || overlay.Replaces(header) || !File.Exists(header) || new FileInfo(header).Length == 0)
        {
            return false;
        }

        var saved = InputFile.ReadBytes(header);
        var text = SourceText.Mend(saved);
        if (text != saved)
        {
            overlay.Replace(header, text);
        }

        return text != saved;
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

    [GeneratedRegex("byte order mark detected in '(.+)', but encoding is not supported")]
    private static partial Regex WideHeader();

    [GeneratedRegex(@"^(.+):(\d+):(\d+): warning: overflow in expression", RegexOptions.Multiline)]
    private static partial Regex OverflowWarning();
}
