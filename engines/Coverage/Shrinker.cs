using System.Diagnostics;
using Kinduct.Ir.Coverage;

namespace Kinduct.Engines.Coverage;

/// <summary>
/// Makes a test short and plain: it drops steps, in halves and then in smaller pieces, and sets inputs to zero. A change stays if
/// the test still hits the probes that it is there for, so the result is as good as the original whenever the time runs out.
/// </summary>
internal sealed class Shrinker(Player player, Choices choices, HashSet<int> duties, TimeSpan budget)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private Play best = null!;

    private bool HasTime => Stopwatch.GetElapsedTime(start) < budget;

    public Play Shrink(Play test)
    {
        best = test;
        if (duties.Count > 0 && HasTime)
        {
            var last = duties.Max(probe => test.Hits[probe]);
            Try(test.Entries[..Stops().First(stop => stop >= last)]);
            DropSteps();
            ZeroInputs();
        }

        return best;
    }

    /// <summary>Where each step starts, and the end. Without a step function, each value counts as a step.</summary>
    private List<int> Stops() =>
        [
            .. Enumerable.Range(0, best.Entries.Count).Where(i => choices.CanStopAt(best.Entries[i].Value.Supply)),
            best.Entries.Count,
        ];

    private void DropSteps()
    {
        var stops = Stops();
        for (var size = stops.Count / 2; size > 0; size /= 2)
        {
            for (var first = 0; first + size < stops.Count && HasTime;)
            {
                var isDropped = Try([.. best.Entries[..stops[first]], .. best.Entries[stops[first + size]..]]);
                (first, stops) = isDropped ? (first, Stops()) : (first + size, stops);
            }
        }
    }

    /// <summary>Few of a large struct's members matter, so they are tried in halves.</summary>
    private void ZeroInputs()
    {
        var inputs = best.Entries.Where(entry => entry.Bits != 0).Select(entry => entry.Input!).Distinct().ToArray();
        for (
            var groups = new Queue<Ir.Programs.Input[]>([inputs]);
            groups.TryDequeue(out var group) && group.Length > 0 && HasTime;

        )
        {
            var zeroed = group.ToHashSet();
            if (
                !Try(best.Entries.ConvertAll(entry => zeroed.Contains(entry.Input!) ? entry with { Bits = 0 } : entry))
                && group.Length > 1
            )
            {
                groups.Enqueue(group[..(group.Length / 2)]);
                groups.Enqueue(group[(group.Length / 2)..]);
            }
        }
    }

    private bool Try(List<Entry> entries)
    {
        var play = player.Again(entries, best.Hidden);
        if (
            play.Fault is not null
            || play.Entries.Count > entries.Count
            || (play.Ending != best.Ending && play.Ending != Ending.Finished)
            || !duties.All(play.Hits.ContainsKey)
        )
        {
            return false;
        }

        play = player.Confirmed(play);
        var isGood = duties.All(play.Hits.ContainsKey);
        best = isGood ? play : best;
        return isGood;
    }
}
