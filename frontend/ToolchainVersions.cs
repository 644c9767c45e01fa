using System.Text;
using Kinduct.Frontend.Clang;
using Kinduct.Ir;

namespace Kinduct.Frontend;

/// <summary>Asks the very compiler and library that a verification would use. Null means that one is missing.</summary>
public static class ToolchainVersions
{
    public static string? OfClang()
    {
        try
        {
            return Encoding.UTF8.GetString(ClangProcess.Run("clang", ["-dumpversion"]).OutputFor("clang")).Trim();
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static string? OfLlvm()
    {
        try
        {
            Toolchain.LoadLibrary();
            Llvm.LLVM.GetVersion(out var major, out var minor, out var patch);
            return $"{major}.{minor}.{patch}";
        }
        catch (InputException)
        {
            return null;
        }
    }
}
