using Kinduct.Frontend;
using Kinduct.Reports;
using Kinduct.Solvers;

namespace Kinduct.Cli;

/// <summary>What <c>--version</c> prints. Scripts read our own version from the first line.</summary>
internal static class VersionText
{
    public static string Render() =>
        $"""
            {Report.ToolName} {Report.ToolVersion}
            clang {ToolchainVersions.OfClang() ?? "is missing: install clang-19, or name it in KINDUCT_CLANG"}
            LLVM {ToolchainVersions.OfLlvm() ?? "is missing: install libllvm19"}
            CaDiCaL {SolverVersions.OfCadical() ?? "is missing: libcadical.so belongs beside the executable"}
            Z3 {SolverVersions.OfZ3() ?? "is missing: install libz3-dev"}
            """;
}
