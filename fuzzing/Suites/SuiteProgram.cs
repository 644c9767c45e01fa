using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Native;

namespace Kinduct.Fuzzing.Suites;

/// <summary>How a native run of a self-checking program ended.</summary>
internal enum Ending
{
    Passes,
    FailsItsCheck,
    Undefined,
    FailsWhereOutputDoes,
    Crashes,
    TooSlow,
    DoesNotBuild,
}

internal sealed record NativeResult(Ending Ending, Report? Report = null);

/// <summary>A program that calls <c>abort</c>, or ends with a status other than 0, where it computes a wrong result.</summary>
internal sealed partial record SuiteProgram(string Location, string Text)
{
    private const int Aborted = 134;

    private static readonly string[] Checks = ["overflow", "division", "shift", "float-cast", "deref"];
    private static readonly TimeSpan NativeLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(60);

    public string Name => Path.GetFileName(Location);

    /// <summary>Its folder, for what it includes, and the options in GCC's directives that bear on its meaning.</summary>
    private IEnumerable<string> Flags =>
        [
            $"-I{Path.GetDirectoryName(Location)}",
            .. Directive().Matches(Text).SelectMany(line => DialectFlag().Matches(line.Value)).Select(flag => flag.Value),
        ];

    /// <summary>
    /// Turns both ways to fail into assertions. Only the symbol of the program's <c>main</c> is renamed, so that it still returns
    /// 0 at its closing brace.
    /// </summary>
    private string Harness
    {
        get
        {
            var main = MainDefinition().Match(Text);
            var written = main.Groups["parameters"].Value.Trim();
            var count = written is "" or "void" ? 0 : written.Split(',').Length;
            var parameters = count == 0 ? "void" : string.Join(", ", ((string[])["int", "char **", "char **"]).Take(count));
            var call = $"suite_main({string.Join(", ", ((string[])["1", "arguments", "arguments + 1"]).Take(count))})";
            var isVoid = main.Groups["void"].Success;
            return $$"""
                void kinduct_assert(int), _Exit(int);
                __attribute__((weak)) void abort(void) { kinduct_assert(0); _Exit(1); }
                __attribute__((weak)) void exit(int status) { kinduct_assert(status == 0); _Exit(status); }
                {{(isVoid ? "void" : "int")}} suite_main({{parameters}});
                int main(void) {
                  static char name[] = "program", *arguments[] = {name, 0};
                  {{(isVoid ? call : $"kinduct_assert({call} == 0)")}};
                }

                """;
        }
    }

    /// <summary>Latin-1 keeps every byte as it is.</summary>
    public static SuiteProgram Read(string path) => new(Path.GetFullPath(path), File.ReadAllText(path, Encoding.Latin1));

    public void Write(string path) => File.WriteAllText(path, Text, Encoding.Latin1);

    public NativeResult RunNatively(NativeCompiler compiler, string folder, params string[] more)
    {
        Write(Path.Combine(folder, "program.c"));
        string[] flags = [.. compiler.FlagsFor(Checks), .. Flags, .. more];
        if (Tool.Run([.. compiler.Command(), .. flags, "program.c", "-lm", "-o", "program"], folder, Grace).ExitCode != 0)
        {
            return new NativeResult(Ending.DoesNotBuild);
        }

        var environment = NativeCompilers.RunEnvironment(findsLeaks: false);
        var run = Tool.Run([Path.Combine(folder, "program")], folder, NativeLimit, environment);
        var report = SanitizerReports.Read(run.Errors).Find(report => report.Checks is not ["assertion"]);
        return run.ExitCode switch
        {
            null => new NativeResult(Ending.TooSlow),
            0 => new NativeResult(Ending.Passes),
            _ when report is not null => new NativeResult(Ending.Undefined, report),
            not Aborted when run.WasKilled => new NativeResult(Ending.Crashes),
            _ => new NativeResult(Ending.FailsItsCheck),
        };
    }

    /// <summary>What such a program does may depend on where its objects lie, which one native run cannot show.</summary>
    public bool TruncatesAnAddress(string folder) =>
        RunNatively(NativeCompiler.Plain, folder, "-Werror=pointer-to-int-cast").Ending == Ending.DoesNotBuild;

    public bool LeavesLibraryUndeclared(string folder) =>
        RunNatively(NativeCompiler.Plain, folder, "-Werror=implicit-function-declaration").Ending == Ending.DoesNotBuild;

    public ToolResult Verify(string executable, double seconds, string folder)
    {
        Write(Path.Combine(folder, "program.c"));
        File.WriteAllText(Path.Combine(folder, "harness.c"), Harness);
        File.WriteAllText(
            Path.Combine(folder, "rename.c"),
            "#pragma redefine_extname main suite_main\n#include \"program.c\"\n"
        );
        string[] options = ["--malloc-never-fails", "--jobs", "1", "--timeout", $"{seconds}"];
        return Tool.Run(
            [executable, "harness.c", "rename.c", .. options, "--", .. Flags],
            folder,
            TimeSpan.FromSeconds(seconds) + Grace
        );
    }

    [GeneratedRegex(@"dg-(additional-)?options ""[^""]*""")]
    private static partial Regex Directive();

    [GeneratedRegex(@"-std=\w+|-fgnu89-inline")]
    private static partial Regex DialectFlag();

    /// <summary>In the old style, declarations of the parameters come before the brace.</summary>
    [GeneratedRegex(@"(?<void>\bvoid\s+)?\bmain\s*\((?<parameters>[^()]*)\)(?=\s*[{\w/])")]
    private static partial Regex MainDefinition();
}
