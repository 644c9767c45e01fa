using Kinduct.Ir.Coverage;

namespace Kinduct.Engines.Coverage;

/// <summary>
/// Chooses few tests that meet all the goals that many do. The fewest are a set cover, so this is the greedy choice, after which
/// each test is dropped that the later ones have made needless.
/// </summary>
internal static class Selection
{
    public static List<Play> Of(IReadOnlyList<Goal> goals, List<Play> plays)
    {
        // A test that runs into a failure is the last resort.
        var (wanted, chosen) = (Needed(goals, plays), new List<Play>());
        foreach (var candidates in new[] { plays.FindAll(play => play.Ending < Ending.FailedAssertion), plays })
        {
            while (
                candidates.MaxBy(play => (play.Hits.Keys.Count(wanted.Contains), -play.Entries.Count)) is { } best
                && wanted.Overlaps(best.Hits.Keys)
            )
            {
                chosen.Add(best);
                wanted.ExceptWith(best.Hits.Keys);
            }
        }

        var counts = chosen.SelectMany(play => play.Hits.Keys).CountBy(probe => probe).ToDictionary();
        var met = goals.Where(goal => IsMet(goal, null)).ToList();
        for (var i = chosen.Count - 1; i >= 0; i--)
        {
            var play = chosen[i];
            if (met.TrueForAll(goal => IsMet(goal, play)))
            {
                play.Hits.Keys.ToList().ForEach(probe => counts[probe]--);
                chosen.RemoveAt(i);
            }
        }

        return chosen;

        bool IsMet(Goal goal, Play? without) =>
            goal.Ways.Any(way =>
                way.All(probe => counts.GetValueOrDefault(probe) > (without?.Hits.ContainsKey(probe) == true ? 1 : 0))
            );
    }

    /// <summary>The probes that each test must keep: each needed one goes to the test that hits it soonest.</summary>
    public static List<HashSet<int>> Duties(IReadOnlyList<Goal> goals, List<Play> tests)
    {
        var duties = tests.ConvertAll(_ => new HashSet<int>());
        foreach (var probe in Needed(goals, tests))
        {
            duties[tests.Index().MinBy(test => test.Item.Hits.GetValueOrDefault(probe, int.MaxValue)).Index].Add(probe);
        }

        return duties;
    }

    /// <summary>The probes of one way to each goal that is met. Independence pairs share vectors where they can.</summary>
    private static HashSet<int> Needed(IReadOnlyList<Goal> goals, List<Play> plays)
    {
        var (hit, needed) = (plays.SelectMany(play => play.Hits.Keys).ToHashSet(), new HashSet<int>());
        foreach (var ways in goals.Select(goal => goal.Ways.Where(hit.IsSupersetOf).ToList()).OrderBy(ways => ways.Count))
        {
            needed.UnionWith(ways.MaxBy(way => way.Count(needed.Contains)) ?? []);
        }

        return needed;
    }
}
