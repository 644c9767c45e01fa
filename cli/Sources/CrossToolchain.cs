namespace Kinduct.Cli.Sources;

/// <summary>Finds what comes with a cross compiler, by GCC's layout of folders. The compiler is never run.</summary>
internal static class CrossToolchain
{
    /// <summary>The folder above its <c>bin</c>. Null where a bare name is not on the search path.</summary>
    public static string? Root(string compiler, string folder)
    {
        var file = compiler.Contains('/')
            ? RealPath.Within(folder, compiler)
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(':')
                .Select(place => Path.Join(place, compiler))
                .FirstOrDefault(File.Exists);
        return file is null ? null : Path.GetDirectoryName(Path.GetDirectoryName(RealPath.Of(file)));
    }

    /// <summary>The sysroot of its newlib. Debian has that under <c>lib</c>.</summary>
    public static string? Newlib(string root, string target) =>
        Array.Find(
            [Path.Join(root, target), Path.Join(root, "lib", target)],
            sysroot => File.Exists(Path.Join(sysroot, "include/newlib.h"))
        );
}
