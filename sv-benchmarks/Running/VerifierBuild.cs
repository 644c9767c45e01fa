using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>The executable under measurement, with the libraries and C models beside it, which shape its answers too.</summary>
internal sealed class VerifierBuild(string executable)
{
    private readonly DateTime written = File.GetLastWriteTimeUtc(executable);

    public string Executable => executable;

    public string Id { get; } = Fingerprint.OfFiles([executable, .. Companions(Path.GetDirectoryName(executable)!)]);

    /// <summary>Keeps a rebuild in the middle of a run from mixing two builds in one set of results.</summary>
    public void EnsureUnchanged()
    {
        if (File.GetLastWriteTimeUtc(executable) != written)
        {
            throw new InputException($"{executable}: the executable changed during the run; start the run again");
        }
    }

    private static IEnumerable<string> Companions(string folder)
    {
        var models = Path.Join(folder, "runtime-models");
        return Glob.Expand(folder, "*.so")
            .Concat(Directory.Exists(models) ? Directory.GetFiles(models, "*", SearchOption.AllDirectories) : [])
            .Order(StringComparer.Ordinal);
    }
}
