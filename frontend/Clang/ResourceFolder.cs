using System.Text;

namespace Kinduct.Frontend.Clang;

/// <summary>Where clang's own headers are. Libclang looks beside itself, which is not where distributions put them.</summary>
internal static class ResourceFolder
{
    private static readonly Lazy<string> Found = new(() => BesideClang() ?? Asked());

    public static string[] Flags => ["-resource-dir", Found.Value];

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
