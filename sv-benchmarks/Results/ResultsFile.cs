using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Kinduct.Ir;
using Kinduct.Reports;

namespace Kinduct.SvBenchmarks;

/// <summary>Everything besides the task that a result depends on. Results under different conditions never mix.</summary>
/// <remarks><c>Sbatch</c> is null for a local run.</remarks>
internal sealed record Conditions(
    string Build,
    double TimeoutSeconds,
    int MemoryMegabytes,
    int Parallel,
    IReadOnlyList<string> VerifyOptions,
    bool Certify,
    string? Sbatch
)
{
    public IEnumerable<string> DifferencesFrom(Conditions now)
    {
        if (Build != now.Build)
        {
            yield return "another build of the executable";
        }
        if (TimeoutSeconds != now.TimeoutSeconds)
        {
            yield return $"--timeout {TimeoutSeconds}";
        }
        if (MemoryMegabytes != now.MemoryMegabytes)
        {
            yield return $"--memory {MemoryMegabytes}";
        }
        if (Parallel != now.Parallel)
        {
            yield return $"--parallel {Parallel}";
        }
        if (Certify != now.Certify)
        {
            yield return Certify ? "--certify" : "no --certify";
        }
        if (Sbatch != now.Sbatch)
        {
            yield return Sbatch is null ? "no --slurm" : $"--slurm --sbatch '{Sbatch}'";
        }
        if (!VerifyOptions.SequenceEqual(now.VerifyOptions))
        {
            yield return VerifyOptions.Count == 0 ? "no verify options" : $"the options {string.Join(' ', VerifyOptions)}";
        }
    }
}

/// <summary>The content of <c>results.json</c>.</summary>
internal sealed record ResultsFile(int FormatVersion, Conditions Conditions, IReadOnlyList<TaskResult> Results)
{
    public const int CurrentVersion = 2;

    /// <summary>Null where the file has another version of the format.</summary>
    public static ResultsFile? Load(string path)
    {
        var text = InputFile.ReadText(path);
        try
        {
            if (JsonSerializer.Deserialize(text, ResultsJson.Default.ResultsHeader) is { FormatVersion: not CurrentVersion })
            {
                return null;
            }
            var file = JsonSerializer.Deserialize(text, ResultsJson.Default.ResultsFile);
            return file is null || file.Results.Any(result => result is null) ? throw new JsonException("unexpected null") : file;
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}: not a results file; remove it or choose another --out ({error.Message})");
        }
    }

    public void Save(string path) => OutputFile.WriteBytes(path, stream =>
        {
            // The default encoder escapes quotes and plus signs for HTML's sake, which defeats grep.
            var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
            using (var writer = new Utf8JsonWriter(stream, options))
            {
                JsonSerializer.Serialize(writer, this, ResultsJson.Default.ResultsFile);
            }
            stream.WriteByte((byte)'\n');
        });
}

/// <summary>What all versions of the format share.</summary>
internal sealed record ResultsHeader(int FormatVersion);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ResultsFile))]
[JsonSerializable(typeof(ResultsHeader))]
[JsonSerializable(typeof(ArrayPlan))]
internal sealed partial class ResultsJson : JsonSerializerContext;
