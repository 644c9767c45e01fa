using System.IO.Compression;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// The C library models as bitcode for one target, compiled on first use and kept in the user's cache folder. The build leaves
/// those for x86 beside the executable. Where the cache cannot be written, every run compiles them again.
/// </summary>
internal static class ModelCache
{
    public static string SourceFolder => Path.Combine(AppContext.BaseDirectory, "runtime-models");

    /// <summary>One entry per source file, whose comment lists its symbols.</summary>
    public static ZipArchive Open(string triple, Func<Unit, IEnumerable<string>> symbolsOf)
    {
        var sources = new DirectoryInfo(SourceFolder).GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal).ToList();
        var digest = 14695981039346656037;
        foreach (var octet in sources.SelectMany(file => File.ReadAllBytes(file.FullName)))
        {
            digest = (digest ^ octet) * 1099511628211;
        }

        var folder = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache
            ? cache
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        var name = Path.Combine("kinduct", $"models-{triple}-llvm{Toolchain.Version}-{digest:x16}.zip");
        var shipped = Path.Combine(AppContext.BaseDirectory, "cache", name);
        var path = File.Exists(shipped) ? shipped : Path.Combine(folder, name);
        try
        {
            return new ZipArchive(new MemoryStream(File.ReadAllBytes(path)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            var archive = Build(sources.Where(file => file.Extension == ".c"), triple, symbolsOf);
            TrySave(path, archive);
            return new ZipArchive(new MemoryStream(archive));
        }
    }

    private static byte[] Build(IEnumerable<FileInfo> sources, string triple, Func<Unit, IEnumerable<string>> symbolsOf)
    {
        string[] flags =
        [
            .. Compiler.FaithfulFlags,
            $"--target={triple}",
            "-ffreestanding",
            "-fno-builtin",
            "-nostdlibinc",
            "-fwrapv",
            "-w",
        ];
        var units = sources
            .AsParallel()
            .AsOrdered()
            .Select(file => new Unit(
                file.Name,
                ClangProcess.Run(file.Name, [.. flags, file.FullName]).OutputFor(file.Name),
                IsInstrumented: true,
                []
            ))
            .ToList();
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var unit in units)
            {
                var entry = archive.CreateEntry(unit.File, CompressionLevel.NoCompression);
                entry.Comment = string.Join(' ', symbolsOf(unit));
                using var stream = entry.Open();
                stream.Write(unit.Bitcode);
            }
        }

        return bytes.ToArray();
    }

    private static void TrySave(string path, byte[] archive)
    {
        var temporary = $"{path}.{Guid.NewGuid():n}";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var content = new MemoryStream(archive);
            if (!UnnamedFile.TryWrite(temporary, content))
            {
                File.WriteAllBytes(temporary, archive);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how .NET reports a file larger than `ulimit -f`.
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }
}
