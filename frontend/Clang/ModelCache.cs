using System.Buffers.Binary;
using System.Numerics;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// The files of the C library models as bitcode for one target, each compiled on first use and kept in the user's cache folder.
/// The build leaves those for x86 beside the executable. Where the cache cannot be written, every run compiles them again.
/// </summary>
internal sealed class ModelCache(string triple, string digest)
{
    public static string SourceFolder => Path.Combine(AppContext.BaseDirectory, "runtime-models");

    private static string UserFolder =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache
            ? cache
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

    /// <summary>For a source file, by its path within <see cref="SourceFolder"/>.</summary>
    public byte[] Bitcode(string file)
    {
        var name = Path.Combine("kinduct", $"models-{triple}-llvm{Toolchain.Version}-{digest}", $"{file.Replace('/', '+')}.bin");
        if (
            (TryRead(Path.Combine(AppContext.BaseDirectory, "cache", name)) ?? TryRead(Path.Combine(UserFolder, name))) is
            { } kept
        )
        {
            return kept;
        }

        var bitcode = Compile(file);
        var checksum = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(checksum, Checksum(bitcode));
        TrySave(Path.Combine(UserFolder, name), [.. checksum, .. bitcode]);
        return bitcode;
    }

    private byte[] Compile(string file)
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
            // No predefined macro tells glibc from the other C libraries of Linux, whose structs differ.
            .. triple.Contains("linux-gnu", StringComparison.Ordinal) ? Array.Empty<string>() : ["-DKINDUCT_NOT_GLIBC"],
        ];
        return ClangProcess.Run(file, [.. flags, Path.Combine(SourceFolder, file)]).OutputFor(file);
    }

    /// <summary>LLVM's reader can abort on damaged bitcode, so a file starts with a checksum of the rest.</summary>
    private static byte[]? TryRead(string path)
    {
        try
        {
            var bytes = File.Exists(path) ? File.ReadAllBytes(path) : [];
            return
                bytes.Length > sizeof(uint)
                && BinaryPrimitives.ReadUInt32LittleEndian(bytes) == Checksum(bytes.AsSpan(sizeof(uint)))
                ? bytes[sizeof(uint)..]
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        foreach (var octet in bytes)
        {
            sum = BitOperations.Crc32C(sum, octet);
        }

        return sum;
    }

    private static void TrySave(string path, byte[] bytes)
    {
        var temporary = $"{path}.{Guid.NewGuid():n}";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var content = new MemoryStream(bytes);
            if (!UnnamedFile.TryWrite(temporary, content))
            {
                File.WriteAllBytes(temporary, bytes);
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
