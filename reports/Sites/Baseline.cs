using System.Text.Json;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Formats;

namespace Kinduct.Reports.Sites;

/// <summary>A site of an earlier report, with the name and the place that it had then.</summary>
public sealed record BaselineEntry(string Name, string Fingerprint, SiteVerdict Verdict, string Place);

/// <param name="Known">The sites that fail and failed before, and those that are unknown and were not proved before.</param>
/// <param name="Fixed">Earlier failures whose sites are proved or gone.</param>
/// <param name="HasNewFailure">Whether some site fails that is not known.</param>
/// <param name="Passes">Whether nothing is worse than it was.</param>
public sealed record Comparison(
    IReadOnlySet<CheckSite> Known,
    IReadOnlyList<BaselineEntry> Fixed,
    bool HasNewFailure,
    bool Passes
);

/// <summary>
/// An earlier JSON report. Sites are matched by fingerprint, and each earlier finding excuses one finding at most, so a copy of a
/// faulty line is new.
/// </summary>
public sealed class Baseline
{
    private readonly List<BaselineEntry> entries;
    private readonly bool wasUndecided;

    private Baseline(List<BaselineEntry> entries, bool wasUndecided) =>
        (this.entries, this.wasUndecided) = (entries, wasUndecided);

    /// <exception cref="InputException">It cannot be read, or is no report that this version understands.</exception>
    public static Baseline Load(string path)
    {
        try
        {
            using var document = JsonText.Read(path);
            var root = document.RootElement;
            var version = Member(root, "format_version", JsonValueKind.Number);
            if (!version.TryGetInt32(out var number) || number != JsonReport.FormatVersion)
            {
                throw new InputException($"{path}: the baseline has format_version {version}, not {JsonReport.FormatVersion}");
            }

            return new Baseline(
                [.. Member(root, "checks", JsonValueKind.Array).EnumerateArray().Select(Entry)],
                root.TryGetProperty("search", out _)
            );
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}: the baseline is not JSON: line {error.LineNumber + 1} is malformed or cut short");
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            throw new InputException($"{path}: the baseline is not a report from kinduct --json: {error.Message}");
        }
    }

    public Comparison Compare(Report report)
    {
        var unmatched = entries
            .Where(entry => entry.Verdict != SiteVerdict.Proved)
            .GroupBy(entry => entry.Fingerprint)
            .ToDictionary(group => group.Key, group => group.ToList());
        var (failed, unknown) = (With(SiteVerdict.Failed), With(SiteVerdict.Unknown));
        var known = failed.Where(site => Match(site, SiteVerdict.Failed)).ToHashSet();
        known.UnionWith(unknown.Where(site => Match(site, SiteVerdict.Unknown) || Match(site, SiteVerdict.Failed)));

        // What was not looked at this time is not fixed.
        foreach (var skipped in report.SkippedSites)
        {
            Match(skipped, SiteVerdict.Failed);
        }

        var gone = unmatched.Values.SelectMany(rest => rest).Where(entry => entry.Verdict == SiteVerdict.Failed);
        var hasNewFailure = !failed.TrueForAll(known.Contains);
        return new Comparison(
            known,
            [.. gone.Where(entry => report.Subject.Checks.Any(kind => entry.Name.Contains($".{report.NameOf(kind)}.")))],
            hasNewFailure,
            Passes: !hasNewFailure
                && unknown.TrueForAll(known.Contains)
                && (
                    report.Obstacle is null
                    || (report.Obstacle.Reason != Unknown.InternalError && (wasUndecided || unknown.Count > 0))
                )
        );

        List<CheckSite> With(SiteVerdict verdict) =>
            [.. report.Sites.Where(result => result.Verdict == verdict).Select(result => result.Site)];

        bool Match(CheckSite site, SiteVerdict before) =>
            unmatched.TryGetValue(report.Fingerprints.Of(site), out var candidates)
            && candidates.Find(entry => entry.Verdict == before) is { } entry
            && candidates.Remove(entry);
    }

    private static BaselineEntry Entry(JsonElement check)
    {
        var location = Member(check, "location", JsonValueKind.Object);
        return new BaselineEntry(
            Text(check, "name"),
            Text(check, "fingerprint"),
            Text(check, "verdict") switch
            {
                "proved" => SiteVerdict.Proved,
                "failed" => SiteVerdict.Failed,
                "unknown" => SiteVerdict.Unknown,
                var other => throw new FormatException($"a check has the verdict '{other}'"),
            },
            $"{Text(location, "file")}:{Member(location, "line", JsonValueKind.Number)}"
        );
    }

    private static string Text(JsonElement parent, string name) => Member(parent, name, JsonValueKind.String).GetString()!;

    private static JsonElement Member(JsonElement parent, string name, JsonValueKind kind) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) && member.ValueKind == kind
            ? member
            : throw new FormatException($"'{name}' is missing or has the wrong type");
}
