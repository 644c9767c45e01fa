using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Frontend.Syntax;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// One C file on its way through clang, which runs again wherever its answer shows that the input needs mending.
/// </summary>
internal sealed partial class Compilation(string file, FrontendOptions options) : IDisposable
{
    private static readonly string[] UserFlags =
    [
        "-g",
        "-femit-all-decls",
        "-fcommon",
        "-fstrict-flex-arrays=1",
        "-fbracket-depth=20000",
        "-fno-discard-value-names",
        "-D__KINDUCT__",
        "-Wno-everything",

        // Otherwise clang leaves the answer to the optimizer, and evaluates the operand for it.
        "-D__builtin_constant_p(...)=__builtin_choose_expr(__builtin_constant_p(__VA_ARGS__), 1, 0)",
    ];

    /// <summary>The warnings that we read. They follow the user's flags, which must not turn them off or into errors.</summary>
    private static readonly string[] Warnings =
    [
        .. new[]
        {
            "integer-overflow",
            "shift-overflow",
            "shift-sign-overflow",
            "shift-negative-value",
            "shift-count-overflow",
            "shift-count-negative",
            "literal-conversion",
            "float-overflow-conversion",
            "implicit-function-declaration",
        }.SelectMany(name => new[] { $"-W{name}", $"-Wno-error={name}" }),
        "-fdiagnostics-show-option",
        "-fno-color-diagnostics",
    ];

    private readonly Overlay overlay = new();
    private readonly SourceHints hints = new(options);
    private readonly HashSet<string> headers = [];

    /// <summary>The text of a header that comes before the file.</summary>
    private string prelude = "";

    private string Operand => file[0] is '-' or '@' ? $"./{file}" : file;

    public Unit Run(byte[] saved, string appendix)
    {
        var text = SourceText.WithChecks(SourceText.Mend(saved));
        if (SourceText.IsBinary(text))
        {
            throw new InputException($"{file}: not a text file");
        }

        if (text != saved || appendix.Length > 0)
        {
            overlay.Replace(file, [.. text, .. Encoding.UTF8.GetBytes($"\n\n{appendix}")]);
        }

        // Builtins would override the program's own definitions, but old C relies on them for the types of what it never
        // declares.
        string[] language = Path.GetExtension(file) is ".i" or ".I" ? GccOutput.Flags(text) : ["-x", "c"];
        string[] flags = ["-fno-builtin", .. Flags()];
        var run = Compile([.. flags, .. language]);
        var needsBuiltins = UndeclaredFunctions.NeedBuiltins(run.Diagnostics);
        prelude = options.CompetitionRules ? "" : UndeclaredFunctions.InputDeclarations(run.Diagnostics);
        if (needsBuiltins || prelude.Length > 0)
        {
            flags = needsBuiltins ? flags[1..] : flags;
            run = Compile([.. flags, .. language]);
        }

        var bitcode = run.OutputFor(file);
        hints.ReadText(text);
        hints.ReadWarnings(run.Diagnostics);
        if (WrittenCasts.AreChecked(options))
        {
            bitcode = WrittenCasts.Compile(file, flags, [.. Inputs(overlay), .. language, Operand], options) ?? bitcode;
        }

        var replacements = overlay.Replacements;
        return new Unit(file, bitcode, IsInstrumented: true)
        {
            Source = new ParsableFile(bitcode, hints.MayFoldFaults, hints.MayHaveComplexNumbers, () =>
            {
                using var again = new Overlay(replacements);
                return new SyntaxTree(file, [.. flags, .. ResourceFolder.Flags, "-w", .. Inputs(again), .. language, Operand]);
            }),
        };
    }

    public void Dispose() => overlay.Dispose();

    private string[] Flags()
    {
        string[] given =
        [
            .. (options.FileFlags.GetValueOrDefault(file) ?? [])
                .Concat(options.ClangFlags)
                .Where(flag => flag is not ("-w" or "--no-warnings"))
                .Select(SourceText.WithChecks),
        ];
        hints.ReadText(
            Encoding.UTF8.GetBytes(string.Join('\n', given.Where(flag => flag.StartsWith("-D", StringComparison.Ordinal))))
        );
        return
        [
            .. UserFlags,
            .. TargetFlags.Around(file, given),
            .. CheckFlags.For(options),
            .. Warnings,
            .. Compiler.FaithfulFlags,
        ];
    }

    private string[] Inputs(Overlay files) =>
        prelude.Length == 0
            ? files.Flags()
            : [.. files.Flags(), "-Xclang", "-include", "-Xclang", files.Hold(Encoding.UTF8.GetBytes(prelude))];

    /// <summary>Only clang knows which headers a file includes, so it runs again while it names one to mend.</summary>
    private ClangRun Compile(string[] flags)
    {
        while (true)
        {
            // Loading LLVM takes half as long as clang does, and no process can start while the loader holds its lock.
            var run = ClangProcess.Run(file, [.. Inputs(overlay), .. flags, "-H", Operand], meanwhile: Toolchain.LoadLibrary);
            var (said, hasMended) = (new StringBuilder(), false);
            foreach (var line in run.Diagnostics.Split('\n'))
            {
                if (line.StartsWith('.') && line.TrimStart('.') is [' ', .. var header])
                {
                    hasMended |= Mend(header.Replace("\\\"", "\"").Replace(@"\\", @"\"));
                    continue;
                }

                hasMended |= run.Status != 0 && WideHeader().Match(line) is { Success: true } wide && Mend(wide.Groups[1].Value);
                said.Append(line.Length > 0 ? $"{line}\n" : "");
            }

            if (!hasMended)
            {
                return run with { Diagnostics = said.ToString() };
            }
        }
    }

    private bool Mend(string header)
    {
        // A device or a pipe has no length, and might never end.
        if (!headers.Add(header) || !File.Exists(header) || overlay.Replaces(header) || new FileInfo(header).Length == 0)
        {
            return false;
        }

        var saved = InputFile.ReadBytes(header);
        var text = SourceText.WithChecks(SourceText.Mend(saved));
        if (!SystemFolder().IsMatch(header) && !header.StartsWith(ModelCache.SourceFolder, StringComparison.Ordinal))
        {
            hints.ReadText(text);
        }

        if (text != saved)
        {
            overlay.Replace(header, text);
        }

        return text != saved;
    }

    [GeneratedRegex("^/usr/(include|lib|lib64|bin)/")]
    private static partial Regex SystemFolder();

    [GeneratedRegex("byte order mark detected in '(.+)', but encoding is not supported")]
    private static partial Regex WideHeader();
}
