using System.Numerics;
using System.Text.Json;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>Reads one proof, and sees to it that its lists have the system's shape and its terms the right sorts.</summary>
internal sealed class ProofReader(Program lowered, TransitionSystem system, TermReader terms)
{
    public static Proof Read(JsonElement json, Program lowered, TransitionSystem system)
    {
        var modular =
            !json.TryGetProperty("summaries", out _) ? null
            : system.Program.Frames is not null ? new ModularSystem(system.Program)
            : throw new RefusalException("the program has the recursion that the certificate speaks of");
        system = modular?.System ?? system;
        var names = json.TryGetProperty("leaps", out _) ? VariableNames.Of(lowered) : VariableNames.Of(system);
        var reader = new ProofReader(lowered, system, new TermReader(json.GetProperty("terms"), names, system.Terms));
        var method = Operators.Parse<ProofMethod>(Text(json.GetProperty("method")));
        var k = json.GetProperty("k").GetInt32() is var number and >= 0 ? number : throw new FormatException("k is negative");
        return new Proof(system, Text(json.GetProperty("engine")), method, k, reader.Invariants(json.GetProperty("invariants")))
        {
            Argument = modular is null ? reader.Argument(json) : new CallSummaries(modular.Applications),
            Parts = json.TryGetProperty("parts", out var parts) ? Each(parts, reader.Part) : [],
            Excluded = json.TryGetProperty("excluded", out var pairs)
                ? Each(pairs, pair => (pair[0].GetInt32(), pair[1].GetInt32()))
                : [],
        };
    }

    private static string Text(JsonElement json) => json.GetString() ?? "";

    private static BigInteger Number(JsonElement json) => BigInteger.Parse(Text(json));

    private static List<T> Each<T>(JsonElement list, Func<JsonElement, T> read) => [.. list.EnumerateArray().Select(read)];

    private static List<T> OneForEach<TItem, T>(IReadOnlyList<TItem> items, JsonElement list, Func<TItem, JsonElement, T> read) =>
        list.GetArrayLength() == items.Count
            ? [.. items.Zip(list.EnumerateArray(), read)]
            : throw new RefusalException("the program has the loops and paths that the certificate speaks of");

    private ProofPart Part(JsonElement json)
    {
        var sites = Each(json.GetProperty("sites"), place =>
            system.Locations.ElementAtOrDefault(place[0].GetInt32())?.Failures.ElementAtOrDefault(place[1].GetInt32()).Site
            ?? throw new RefusalException("the program has the checks that the certificate speaks of")
        );
        return new ProofPart(sites, Read(json.GetProperty("proof"), lowered, SystemSlicing.ForSites(system, sites)));
    }

    private Argument? Argument(JsonElement json) =>
        json.EnumerateObject()
            .Select(
                Argument? (member) =>
                    member.Name switch
                    {
                        "schedule" => ScheduleText.Read(Text(member.Value).Split(' ', StringSplitOptions.RemoveEmptyEntries)),
                        "inputs" => new InputValues(
                            OneForEach(system.Locations, member.Value, (_, inputs) => InputValues(inputs))
                        ),
                        "leaps" => new Leaps(
                            lowered,
                            Each(member.Value, pair => (pair[0].GetInt64(), Leap(pair[1]))).ToDictionary()
                        ),
                        "cases" => new Cases(Each(member.Value, pair => (terms.Condition(pair[0]), Invariants(pair[1])))),
                        "shapes" => new ShapeAbstraction(
                            member.Value.GetProperty("length").GetInt32(),
                            Operators.Parse<ShapeDetail>(Text(member.Value.GetProperty("detail"))),
                            Each(member.Value.GetProperty("forgotten"), terms.Variable)
                        ),
                        "bounds" => new RegionBounds(
                            Each(member.Value, one => (terms.Variable(one[0]), (Number(one[1]), Number(one[2])))).ToDictionary()
                        ),
                        "ghosts" => new Ghosts(
                            Each(member.Value.GetProperty("bound"), terms.Variable),
                            OneForEach(system.Locations, member.Value.GetProperty("locations"), GhostLocation)
                        ),
                        _ => null,
                    }
            )
            .SingleOrDefault(argument => argument is not null);

    private IReadOnlyList<IReadOnlyList<Term>> Invariants(JsonElement json) =>
        [.. OneForEach(system.Locations, json, (_, list) => Each(list, terms.Condition))];

    private Dictionary<Variable, IReadOnlyList<BigInteger>> InputValues(JsonElement json) =>
        json.EnumerateArray()
            .ToDictionary(
                pair => terms.Variable(pair[0]),
                IReadOnlyList<BigInteger> (pair) => [.. Text(pair[1]).Split(' ').Select(BigInteger.Parse)]
            );

    private Leap Leap(JsonElement json) =>
        new(
            Each(json.GetProperty("path"), move => (Block(move[0]), move.GetArrayLength() > 1 ? Leap(move[1]) : null)),
            Number(json.GetProperty("count")),
            Each(json.GetProperty("differences"), pair => (terms.Variable(pair[0]), Number(pair[1]))).ToDictionary()
        );

    private int Block(JsonElement number) =>
        number.GetInt32() is var block and >= 0 && block < lowered.Blocks.Count
            ? block
            : throw new RefusalException("the program has the blocks that the certificate speaks of");

    private GhostLocation GhostLocation(Location location, JsonElement json) =>
        new(
            Each(json.GetProperty("symbols"), terms.Variable),
            Bindings(json.GetProperty("values")),
            OneForEach(location.Exits, json.GetProperty("updates"), (_, update) => Bindings(update)),
            Each(json.GetProperty("history"), terms.Condition),
            Each(json.GetProperty("instances"), triple => new Instance(
                terms.Condition(triple[0]),
                terms.Variable(triple[1]),
                terms.OfSort(triple[2], terms[triple[1]].Sort)
            ))
        );

    private Dictionary<Variable, Term> Bindings(JsonElement json) =>
        Each(json, pair => (terms.Variable(pair[0]), terms.OfSort(pair[1], terms[pair[0]].Sort))).ToDictionary();
}
