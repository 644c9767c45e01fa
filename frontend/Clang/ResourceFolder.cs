using System.Text;

namespace Kinduct.Frontend.Clang;

/// <summary>Where clang's own headers are. Libclang looks beside itself, which is not where distributions put them.</summary>
internal static class ResourceFolder
{
    private static readonly Lazy<string> Found = new(() => BesideClang() ?? Asked());

    /// <summary>They go after all other flags. For some targets the driver names no folder, and libclang then takes its own.</summary>
    public static string[] Flags => ["-resource-dir", Found.Value, "-isystem", $"{Found.Value}/include"];

    private static string? BesideClang() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(':')
            .Select(folder => new FileInfo(Path.Combine(folder, Toolchain.Clang())))
            .Where(clang => clang.Exists)
            .Take(1)
            .Select(clang => (clang.ResolveLinkTarget(returnFinalTarget: true) ?? clang).FullName)
            .Select(clang => Path.GetFullPath($"{clang}/../../lib/clang/{Toolchain.Version}"))
            .FirstOrDefault(folder => File.Exists($"{folder}/include/stddef.h"));

    private static string Asked() =>
        Encoding.UTF8.GetString(ClangProcess.Run(Toolchain.Clang(), ["-print-resource-dir"]).Output).Trim();
}
