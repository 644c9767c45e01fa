using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>A certificate as JSON. Each proof lists its terms once, and refers to them by number.</summary>
public sealed class CertificateWriter
{
    private readonly TermWriter terms;

    private CertificateWriter(VariableNames names) => terms = new TermWriter(names);

    public static string Write(Certificate certificate)
    {
        var root = new JsonObject
        {
            ["format"] = Certificate.Format,
            ["version"] = Certificate.Version,
            ["blocks"] = Operators.Spelling(certificate.Blocks),
            ["proof"] = ProofOf(certificate.Evidence.Proof),
        };
        if (certificate.Evidence.Rankings is { } rankings)
        {
            root["rankings"] = new CertificateWriter(VariableNames.Of(certificate.Program)).Of(rankings);
        }

        if (certificate.Evidence.Bounds is { } bounds)
        {
            root["ltl"] = new JsonObject { ["rounds"] = bounds.Rounds, ["patience"] = bounds.Patience };
        }

        var layout = new JsonSerializerOptions
        {
            WriteIndented = true,
            IndentSize = 1,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        return root.ToJsonString(layout) + "\n";
    }

    private static JsonObject ProofOf(Proof proof) =>
        new CertificateWriter(
            proof.Argument is Leaps leaps ? VariableNames.Of(leaps.Lowered) : VariableNames.Of(proof.System)
        ).Of(proof);

    private static JsonArray Each<T>(IEnumerable<T> items, Func<T, JsonNode> write) => new([.. items.Select(write)]);

    private JsonObject Of(Proof proof)
    {
        var result = new JsonObject
        {
            ["engine"] = proof.Engine,
            ["method"] = Operators.Spelling(proof.Method),
            ["k"] = proof.K,
            ["invariants"] = Each(proof.Invariants, Numbers),
        };
        if (proof.Excluded.Count > 0 && proof is not { Method: ProofMethod.Induction, K: 0 })
        {
            result["excluded"] = Each(proof.Excluded.Order(), failure => new JsonArray(failure.Location, failure.Failure));
        }

        if (proof.Argument is { } argument)
        {
            result.Add(Of(argument));
        }

        if (proof.Parts.Count > 0)
        {
            result["parts"] = Each(proof.Parts, part => new JsonObject
            {
                ["sites"] = Places(part.Sites),
                ["proof"] = ProofOf(part.Proof),
            });
        }

        result["terms"] = Each(terms.Lines, line => line);
        return result;

        // A site is named by one of its failures.
        JsonArray Places(IReadOnlyList<CheckSite> sites) =>
            Each(
                proof
                    .System.Locations.SelectMany(location =>
                        location.Failures.Select((failure, i) => (failure.Site, location.Index, i))
                    )
                    .IntersectBy(sites, place => place.Site),
                place => new JsonArray(place.Index, place.i)
            );
    }

    private KeyValuePair<string, JsonNode?> Of(Argument argument) =>
        argument switch
        {
            Schedule schedule => new("schedule", string.Join(' ', ScheduleText.Write(schedule))),
            InputValues values => new(
                "inputs",
                Each(values.ByLocation, inputs =>
                    Each(inputs, input => new JsonArray(terms[input.Key], string.Join(' ', input.Value)))
                )
            ),
            Leaps leaps => new("leaps", Each(leaps.ByStep, entry => new JsonArray(entry.Key, Of(entry.Value)))),
            Cases cases => new(
                "cases",
                Each(cases.All, one => new JsonArray(terms[one.Condition], Each(one.Invariants, Numbers)))
            ),
            ShapeAbstraction shapes => new(
                "shapes",
                new JsonObject
                {
                    ["length"] = shapes.Length,
                    ["detail"] = Operators.Spelling(shapes.Detail),
                    ["forgotten"] = Numbers(shapes.Forgotten),
                }
            ),
            RegionBounds bounds => new(
                "bounds",
                Each(bounds.ByVariable, entry => new JsonArray(terms[entry.Key], $"{entry.Value.Low}", $"{entry.Value.High}"))
            ),
            CallSummaries => new("summaries", true),
            Ghosts ghosts => new(
                "ghosts",
                new JsonObject { ["bound"] = Numbers(ghosts.Bound), ["locations"] = Each(ghosts.Locations, Of) }
            ),
            _ => throw new NotSupportedException($"a certificate for {argument.GetType().Name}"),
        };

    private JsonObject Of(IReadOnlyList<Ranking> rankings) =>
        new()
        {
            ["places"] = Each(rankings, ranking => new JsonObject
            {
                ["block"] = ranking.Block,
                ["measures"] = Each(ranking.Measures, Of),
            }),
            ["terms"] = Each(terms.Lines, line => line),
        };

    private JsonObject Of(Measure measure) =>
        new()
        {
            ["term"] = terms[measure.Value],
            ["signed"] = measure.IsSigned,
            ["rises"] = measure.Rises,
        };

    private JsonObject Of(Leap leap) =>
        new()
        {
            ["count"] = leap.Count.ToString(),
            ["path"] = Each(leap.Path, move =>
                move.Inner is null ? new JsonArray(move.Block) : new JsonArray(move.Block, Of(move.Inner))
            ),
            ["differences"] = Each(leap.Differences, entry => new JsonArray(terms[entry.Key], entry.Value.ToString())),
        };

    private JsonObject Of(GhostLocation location) =>
        new()
        {
            ["symbols"] = Numbers(location.Symbols),
            ["values"] = Pairs(location.Values),
            ["updates"] = Each(location.Updates, Pairs),
            ["history"] = Numbers(location.History),
            ["instances"] = Each(location.Instances, one => Numbers([one.Invariant, one.Bound, one.Value])),
        };

    private JsonArray Pairs(IReadOnlyDictionary<Variable, Term> values) =>
        Each(values.Where(entry => entry.Key != entry.Value), entry => Numbers([entry.Key, entry.Value]));

    private JsonArray Numbers(IEnumerable<Term> list) => Each(list, term => terms[term]);
}
