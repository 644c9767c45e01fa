using Kinduct.Ir;
using Kinduct.Ir.Coverage;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Reports.Coverage;

/// <summary>How a suite is put together with the program, and how its coverage is measured.</summary>
internal static class SuiteCommands
{
    /// <summary>The targets whose plain char is unsigned, unlike that of x86.</summary>
    private static readonly string[] UnsignedCharTargets = ["arm", "thumb", "riscv", "powerpc"];

    /// <summary>The suite comes first, so that its main and stubs win over the program's.</summary>
    public static string BuildAndRun(CoverageReport report)
    {
        var (subject, executable) = (report.Subject, Inside(report, "suite"));
        var hasUnsignedChar = UnsignedCharTargets.Any(name => report.Linkage.Triple.StartsWith(name, StringComparison.Ordinal));
        string[] build =
        [
            .. NativeBuild.Compiler,
            .. "-fprofile-instr-generate -fcoverage-mapping -fcoverage-mcdc -iquote .".Split(' '),
            .. hasUnsignedChar ? ["-funsigned-char"] : Array.Empty<string>(),
            .. subject.HeaderFolder is { } headers ? ["-idirafter", headers] : Array.Empty<string>(),
            .. NativeBuild.UserFlags(subject, report.Linkage),
            Inside(report, CoverageReport.SuiteFile),
            .. subject.Files.Except(report.Map.EntryFiles).Select(NativeBuild.FileArgument),
            "-lm",
            "-Wl,-z,muldefs",
            "-o",
            executable,
        ];

        // With %m, the processes of the tests add their counts to one file.
        return Chain(
            build,
            ["rm", "-rf", Inside(report, "suite.profile")],
            ["env", $"LLVM_PROFILE_FILE={Inside(report, "suite.profile/%m.profraw")}", executable]
        );
    }

    public static string Measure(CoverageReport report) =>
        Chain(
            ["llvm-profdata-19", "merge", Inside(report, "suite.profile"), "-o", Inside(report, "suite.profdata")],
            [
                "llvm-cov-19",
                "report",
                Inside(report, "suite"),
                $"-instr-profile={Inside(report, "suite.profdata")}",
                .. report.Map.Criterion == Criterion.Mcdc ? ["-show-mcdc-summary"] : Array.Empty<string>(),
                .. report.Suite.Goals.Select(result => NativeBuild.FileArgument(result.Goal.Position.File)).Distinct(),
            ]
        );

    /// <summary>The suite's own folder is searched first, and may hold another file of the same name.</summary>
    public static string Include(CoverageReport report, string file)
    {
        var isShadowed = File.Exists(Path.Join(report.Folder, file)) || Path.GetFileName(file) == CoverageReport.SuiteFile;
        var path = isShadowed ? Path.GetFullPath(file) : file;
        return path.AsSpan().ContainsAny("\"\r\n")
            ? throw new InputException($"{file}: C cannot include a file whose path has a quotation mark or a line break")
            : $"#include \"{path}\"";
    }

    private static string Inside(CoverageReport report, string name) => NativeBuild.FileArgument(Path.Join(report.Folder, name));

    private static string Chain(params string[][] commands) => string.Join(" && ", commands.Select(NativeBuild.CommandLine));
}
