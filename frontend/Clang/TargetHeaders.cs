using System.Runtime.InteropServices;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// The host's C library headers describe the host, so another target gets ours. They come after all that the user names.
/// </summary>
internal static class TargetHeaders
{
    /// <summary>Debian keeps x86's <c>asm/</c> here for both word sizes, and clang looks here only for 64 bits.</summary>
    private const string KernelHeaders = "/usr/include/x86_64-linux-gnu";

    /// <summary>The models are compiled once for each target, so these would give the program other types.</summary>
    private static readonly string[] OtherTypes = ["-mdouble=64", "-mint8", "-mlarge"];

    public static string[] Flags(string file, string[] given)
    {
        if (given.FirstOrDefault(OtherTypes.Contains) is { } flag)
        {
            throw new InputException($"{file}: {flag} changes the sizes of the target's types, which is not supported");
        }

        var triple = given
            .Select(
                (word, i) =>
                    word.StartsWith("--target=", StringComparison.Ordinal) ? word["--target=".Length..]
                    : word == "-target" ? given.ElementAtOrDefault(i + 1)
                    : null
            )
            .LastOrDefault(name => name is not null);
        string[] own = ["-isystem", Path.Combine(ModelCache.SourceFolder, "include")];
        return given.Any(word => word.StartsWith("--sysroot", StringComparison.Ordinal)) ? own
            : triple is null || IsHost(triple) ? [.. own, "-idirafter", KernelHeaders]
            : [.. own, "-nostdlibinc", "-idirafter", Path.Combine(ModelCache.SourceFolder, "libc")];
    }

    private static bool IsHost(string triple) =>
        triple.Contains("linux", StringComparison.Ordinal)
        && (
            RuntimeInformation.OSArchitecture == Architecture.Arm64
                ? triple.StartsWith("aarch64-", StringComparison.Ordinal)
                : triple.Split('-')[0] is "x86_64" or "i386" or "i486" or "i586" or "i686"
        );
}
