using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Comparing;

/// <summary>Pairs the scalars that the two sides show, by name. One that has no partner is refused or reported.</summary>
internal sealed class OutputMatching
{
    public OutputMatching(Side left, Side right)
    {
        var (ours, theirs) = (Index(left), Index(right));
        var all = left.Harness.Observations.Concat(right.Harness.Observations).ToList();
        var outputs = all.Where(seen => seen.Standing != Standing.Unwritten).Select(seen => seen.Whole).ToHashSet();
        var pairs = new List<(Observation Seen, int Left, int Right)>();
        foreach (var seen in all.Where(seen => outputs.Contains(seen.Whole)).DistinctBy(seen => seen.Name))
        {
            if (ours.TryGetValue(seen.Name, out var i) && theirs.TryGetValue(seen.Name, out var j))
            {
                pairs.Add((seen, i, j));
                RequireSameType(seen.Name, seen.Type, right.Harness.Observations[j].Type, right.Harness.Observations[j].Position);
            }
            else if (seen.Standing == Standing.Required)
            {
                throw new InputException($"{seen.Position}: {seen.Name} is an output of one side only");
            }
            else if (seen.Standing != Standing.Constant)
            {
                Unmatched.Add(seen);
            }
        }

        var (first, second) = (
            left.Hold([.. pairs.Select(pair => pair.Left)]),
            right.Hold([.. pairs.Select(pair => pair.Right)])
        );
        var named = all.Where(seen => seen.Standing != Standing.Constant).Select(seen => seen.Whole).ToHashSet();
        Compared = [.. pairs.Select(pair => pair.Seen).Where(seen => named.Contains(seen.Whole))];
        Differences =
        [
            .. pairs
                .Select(pair => pair.Seen)
                .Select((seen, i) => Difference.Of(seen.Name, seen.Position, first[i], second[i], seen.Type.Kind)),
        ];
    }

    public IReadOnlyList<Observation> Compared { get; }

    public List<Observation> Unmatched { get; } = [];

    public IReadOnlyList<Difference> Differences { get; }

    public static void RequireSameType(string name, ScalarType left, ScalarType right, SourcePosition position)
    {
        if ((left.Kind, left.Bits) != (right.Kind, right.Bits))
        {
            throw new InputException($"{position}: {name} is {left.Spelling} on the left and {right.Spelling} on the right");
        }
    }

    private static Dictionary<string, int> Index(Side side) =>
        side
            .Harness.Observations.Index()
            .DistinctBy(entry => entry.Item.Name)
            .ToDictionary(entry => entry.Item.Name, entry => entry.Index);
}
