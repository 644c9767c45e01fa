using Kinduct.Engines.Induction;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// A system with its loops cut open, after Floyd. Each location is executed once: what its loop changes becomes a fresh symbol,
/// and all else keeps its term. A fact about a loop can therefore speak of the arrays as they were before it, and stays true to
/// the end of the program, however they are overwritten. A variable is unchanged only if every step inside the loop passes it on
/// as is.
/// </summary>
internal sealed class CutSystem
{
    private readonly Dictionary<int, Cut> byLocation = [];
    private readonly Dictionary<int, Variable> indices = [];
    private readonly Dictionary<int, Variable> turns = [];
    private readonly List<Cut> cuts = [];

    private CutSystem(TransitionSystem original, TransitionSystem system, IReadOnlyList<Recording> recordings) =>
        (Original, System, Recordings) = (original, system, recordings);

    /// <summary>Without the recordings.</summary>
    public TransitionSystem Original { get; }

    public TransitionSystem System { get; }

    public IReadOnlyList<Recording> Recordings { get; }

    /// <summary>The symbols of the recordings' arrays.</summary>
    public IEnumerable<Variable> Recorded => Recordings.Select(one => this[one.Location].ChangeOf(one.Array)!.Symbol);

    public TermFactory Terms => System.Terms;

    /// <summary>Only back edges go backwards in this order.</summary>
    public IReadOnlyList<Cut> Cuts => cuts;

    public IReadOnlyCollection<Variable> Indices => indices.Values;

    public IReadOnlyCollection<Variable> Turns => turns.Values;

    /// <summary>A fact holds for all values of these.</summary>
    public IEnumerable<Variable> Bound => Indices.Concat(Turns);

    public Cut this[int location] => byLocation[location];

    /// <summary>Null if a loop can be entered other than at its head.</summary>
    public static CutSystem? Of(TransitionSystem original, IReadOnlyList<Recording> recordings, Action checkpoint)
    {
        var system = recordings.Aggregate(original, (extended, recording) => recording.AddTo(extended));
        var loops = LoopNest.Of(system.Locations.Count, index => system.Locations[index].Exits.Select(exit => exit.Target));
        if (
            loops.ReversePostOrder.Any(source =>
                system
                    .Locations[source]
                    .Exits.Any(exit =>
                        loops.Parent(exit.Target) is var head and not LoopNest.None && !loops.Contains(head, source)
                    )
            )
        )
        {
            return null;
        }

        var result = new CutSystem(original, system, recordings);
        foreach (var index in loops.ReversePostOrder)
        {
            checkpoint();
            result.Add(system.Locations[index], loops);
        }

        return result;
    }

    /// <summary>The arbitrary index that all arrays with indices of this width share.</summary>
    public Variable Index(int width) =>
        indices.TryGetValue(width, out var index) ? index : indices[width] = Terms.Variable("k", width);

    /// <summary>The arbitrary turn that all nests share whose counters have this many bits together.</summary>
    public Variable Turn(int width) => turns.TryGetValue(width, out var turn) ? turn : turns[width] = Terms.Variable("t", width);

    /// <summary>The variables that a fact about the cut may read: those that no turn of its loop draws or hides.</summary>
    public HashSet<Variable> Scope(Cut cut) =>
        [.. cut.Symbols, .. Bound, .. cut.Earlier.SelectMany(earlier => earlier.Symbols.Concat(earlier.Inputs))];

    private void Add(Location location, LoopNest loops)
    {
        var arrivals = cuts.SelectMany(source => source.Exits).Where(passage => passage.Target == location.Index).ToList();
        var values =
            arrivals.Count == 0
                ? []
                : arrivals
                    .Skip(1)
                    .Aggregate(arrivals[0].Values.ToArray(), (others, arrival) =>
                        Step.Ite(arrival.Taken, arrival.Values, others)
                    );
        var changed = loops.IsHead(location.Index) ? ChangedIn([.. loops.Members(location.Index)]) : [];
        var changes = location
            .Variables.Index()
            .Where(entry => changed.Contains(entry.Item))
            .Select(entry => new Change(
                entry.Index,
                entry.Item,
                Terms.Variable(entry.Item.Name, entry.Item.Sort),
                values[entry.Index]
            ))
            .ToList();
        changes.ForEach(change => values[change.Place] = change.Symbol);
        var cut = new Cut
        {
            Location = location,
            Reached = location.Index == 0 ? Terms.True : Terms.Any(arrivals.Select(arrival => arrival.Taken)),
            Changes = changes,
            Step = new Step(location, values),
            Outer = byLocation.GetValueOrDefault(loops.Parent(location.Index)),
            Earlier = arrivals.SelectMany(arrival => arrival.Source.Earlier.Append(arrival.Source)).ToHashSet(),
        };
        cuts.Add(byLocation[location.Index] = cut);
        cut.Failures.AddRange(location.Failures.Select(failure => cut.Step[failure.Condition]));
        var passes = cut.Reached & !Terms.Any(cut.Failures);
        foreach (var exit in location.Exits)
        {
            var passage = new Passage(
                cut,
                exit.Target,
                cut.Step[exit.Guard],
                passes & cut.Step[exit.Guard],
                cut.Step.Values(exit)
            );
            cut.Exits.Add(passage);
            byLocation.GetValueOrDefault(exit.Target)?.BackEdges.Add(passage);
        }
    }

    private HashSet<Variable> ChangedIn(HashSet<int> loop) =>
        [
            .. loop.SelectMany(member => System.Locations[member].Exits)
                .Where(exit => loop.Contains(exit.Target))
                .SelectMany(exit => System.Locations[exit.Target].Variables.Where((variable, i) => exit.Values[i] != variable)),
        ];
}
