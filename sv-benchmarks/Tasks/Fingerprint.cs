using System.Text;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>Short content hashes, which tell whether a stored result still describes the same files.</summary>
internal static class Fingerprint
{
    // FNV-1a: nothing here is adversarial, and .NET's SHA-256 would make the executable depend on OpenSSL.
    private const ulong Basis = 0xcbf29ce484222325;
    private const ulong Prime = 0x100000001b3;

    public static string OfFiles(IEnumerable<string> paths) =>
        $"{paths.Aggregate(Basis, (hash, path) => Add(hash, InputFile.ReadBytes(path))):x16}";

    public static string OfText(string text) => $"{Add(Basis, Encoding.UTF8.GetBytes(text)):x16}";

    private static ulong Add(ulong hash, byte[] bytes)
    {
        foreach (var value in bytes)
        {
            hash = (hash ^ value) * Prime;
        }
        return (hash ^ (ulong)bytes.Length) * Prime;
    }
}
