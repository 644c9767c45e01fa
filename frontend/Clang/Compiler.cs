using Kinduct.Frontend.Syntax;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>One input file as LLVM IR. Clang has put in the checks of a file that is instrumented.</summary>
internal sealed record Unit(string File, byte[] Bitcode, bool IsInstrumented)
{
    /// <summary>Null for a model, and for a file that came as LLVM IR.</summary>
    public ParsableFile? Source { get; init; }
}

internal static class Compiler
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
            ? new Unit(file, content, IsInstrumented: false)
            : throw new InputException(
                $"{file}: is not valid LLVM {Toolchain.Version} IR: {(trial.Crashed ? "LLVM crashes on it" : cause)}"
            );
    }

    private static Unit CompileC(string file, string appendix, FrontendOptions options)
    {
        // Clang hands the bare name to its own parser of arguments once more.
        if (Path.GetFileName(file) is ['@', .. var rest] && Path.Exists(rest))
        {
            throw new InputException(
                $"{file}: clang would take this name to mean the options in {rest}; run from another folder"
            );
        }

        using var compilation = new Compilation(file, options);
        return compilation.Run(InputFile.ReadBytes(file), appendix);
    }
}
