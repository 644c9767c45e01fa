using System.Text.Json.Serialization;

namespace Kinduct.SvBenchmarks;

[JsonConverter(typeof(JsonStringEnumConverter<EvidenceKind>))]
internal enum EvidenceKind
{
    [JsonStringEnumMemberName("certificate")]
    Certificate,

    [JsonStringEnumMemberName("harness")]
    Harness,
}

[JsonConverter(typeof(JsonStringEnumConverter<Confirmation>))]
internal enum Confirmation
{
    [JsonStringEnumMemberName("confirmed")]
    Confirmed,

    [JsonStringEnumMemberName("unconfirmed")]
    Unconfirmed,

    /// <summary>The verifier wrote nothing to check.</summary>
    [JsonStringEnumMemberName("missing")]
    Missing,
}

/// <summary>What came of checking a verdict's evidence.</summary>
/// <param name="Evidence">What was asked for.</param>
/// <param name="Outcome">Whether it bears the verdict out.</param>
/// <param name="Seconds">Wall time of the check alone: of <c>kinduct check</c>, or of compiling and running the harness.</param>
/// <param name="Note">Why it is not confirmed.</param>
internal sealed record Certification(EvidenceKind Evidence, Confirmation Outcome, double Seconds, string Note);
