using System.Runtime.InteropServices;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// The host's C library headers describe the host, so another target gets ours. They come after all that the user names.
/// </summary>
internal static class TargetHeaders
{
    /// <summary>Debian keeps x86's <c>asm/</c> here for both word sizes, and clang looks here only for 64 bits.</summary>
    private const string KernelHeaders = "/usr/include/x86_64-linux-gnu";

    private const string ToolchainFlag = "--gcc-toolchain=";

    public static string[] Flags(TargetTriple? triple, string[] given)
    {
        var hasSysroot = given.Any(word => word.StartsWith("--sysroot", StringComparison.Ordinal));
        List<string> flags = ["-isystem", Own("include")];

        // Clang's stdint.h takes the least types for the fast ones, where it does not pass on to the C library's.
        if (IsFreestanding(given) || !(hasSysroot || IsHost(triple)))
        {
            flags.AddRange(["-isystem", Own("freestanding")]);
        }

        if (!hasSysroot)
        {
            flags.AddRange(IsHost(triple) ? ["-idirafter", KernelHeaders] : ["-nostdlibinc", "-idirafter", Own("libc")]);
        }

        if (triple is { Architecture: "avr" })
        {
            // Without this macro, avr-libc's assert is a bare abort(), which fails no check.
            flags.Add("-D__ASSERT_USE_STDERR");
            flags.AddRange(!hasSysroot && AvrLibc(given) is { } folder ? ["-idirafter", folder] : []);
        }

        return [.. flags];
    }

    /// <summary>Each makes clang accept the toolchain's header of the same name, and so must be found first.</summary>
    public static string[] Wrappers(TargetTriple? triple) =>
        triple is { Architecture: "avr" } ? ["-isystem", Own("wrappers")] : [];

    public static bool IsFreestanding(string[] given) =>
        given.LastOrDefault(word => word is "-ffreestanding" or "-fhosted") == "-ffreestanding";

    public static bool IsHost(TargetTriple? triple) =>
        triple is null
        || (
            triple.IsLinux
            && (RuntimeInformation.OSArchitecture == Architecture.Arm64 ? triple.Architecture == "aarch64" : triple.IsX86)
        );

    private static string Own(string folder) => Path.Combine(ModelCache.SourceFolder, folder);

    /// <summary>The devices' headers, such as <c>avr/io.h</c>, come with avr-gcc.</summary>
    private static string? AvrLibc(string[] given) =>
        given
            .Where(word => word.StartsWith(ToolchainFlag, StringComparison.Ordinal))
            .Select(word => word[ToolchainFlag.Length..])
            .Reverse()
            .Concat(["/usr/lib", "/usr"])
            .Select(toolchain => Path.Join(toolchain, "avr/include"))
            .FirstOrDefault(folder => File.Exists(Path.Join(folder, "avr/io.h")));
}
