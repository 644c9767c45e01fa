using System.Text.Json.Serialization;

namespace Kinduct.SvBenchmarks;

[JsonConverter(typeof(JsonStringEnumConverter<Outcome>))]
internal enum Outcome
{
    [JsonStringEnumMemberName("solved")]
    Solved,

    [JsonStringEnumMemberName("wrong")]
    Wrong,

    [JsonStringEnumMemberName("unknown")]
    Unknown,

    [JsonStringEnumMemberName("error")]
    Error,
}

/// <summary>One entry of <c>results.json</c>; <c>docs/benchmarks.md</c> describes the fields.</summary>
internal sealed record TaskResult(
    string Task,
    string Property,
    string Expected,
    string Verdict,
    Outcome Outcome,
    int Score,
    double Seconds,
    double PeakMegabytes,
    int ExitCode,
    bool Killed,
    string Note,
    string Log,
    string TaskFile,
    string PropertyFile,
    string Fingerprint,
    Certification? Certification = null
)
{
    [JsonIgnore]
    public TaskKey Key => new(TaskFile, PropertyFile);

    /// <summary>The verdict and what there is to add to it, for people.</summary>
    [JsonIgnore]
    public string Description => string.Join("; ", new[] { Verdict, Note }.Where(part => part.Length > 0));
}
