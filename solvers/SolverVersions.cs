using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Kinduct.Solvers;

/// <summary>Asks the very libraries that a verification would load. Null means that one is missing.</summary>
public static partial class SolverVersions
{
    public static string? OfCadical() =>
        IfPresent(() => Marshal.PtrToStringUTF8(CadicalSignature())!.Replace("cadical-", "", StringComparison.Ordinal));

    public static string? OfZ3() =>
        IfPresent(() =>
        {
            uint major = 0,
                minor = 0,
                build = 0,
                revision = 0;
            Native.Z3_get_version(ref major, ref minor, ref build, ref revision);
            return $"{major}.{minor}.{build}";
        });

    private static string? IfPresent(Func<string> ask)
    {
        try
        {
            return ask();
        }
        catch (DllNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("cadical", EntryPoint = "ccadical_signature")]
    private static partial nint CadicalSignature();
}
