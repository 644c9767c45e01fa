using Kinduct.Ir.Coverage;

namespace Kinduct.Engines.Coverage;

/// <summary>
/// Makes one test of two, by going on with the steps of the second where the first ends. Many goals do not care which state a
/// step starts in, so this often works, and the replay says whether it has.
/// </summary>
internal sealed class Chaining(Player player, Choices choices, Func<bool> hasTime)
{
    /// <summary>The result still hits all <paramref name="duties"/>, of which there is one set for each test.</summary>
    public List<Play> Join(List<Play> tests, List<HashSet<int>> duties)
    {
        var chains = new List<(Play Test, HashSet<int> Duties)>();
        foreach (var (test, own) in tests.Zip(duties))
        {
            var isJoined = false;
            for (var i = 0; i < chains.Count && !isJoined && hasTime(); i++)
            {
                HashSet<int> both = [.. chains[i].Duties, .. own];
                if ((Try(chains[i].Test, test, both) ?? Try(test, chains[i].Test, both)) is { } joined)
                {
                    (chains[i], isJoined) = ((joined, both), true);
                }
            }

            if (!isJoined)
            {
                chains.Add((test, own));
            }
        }

        return chains.ConvertAll(chain => chain.Test);
    }

    private Play? Try(Play first, Play second, HashSet<int> duties)
    {
        var steps = second.Entries.SkipWhile(entry => !choices.CanStopAt(entry.Value.Supply));
        var play = player.Again([.. first.Entries, .. steps], first.Hidden);
        return
            play is { Fault: null, Ending: Ending.OutOfInputs }
            && duties.All(play.Hits.ContainsKey)
            && player.Confirmed(play) is var confirmed
            && duties.All(confirmed.Hits.ContainsKey)
            ? confirmed
            : null;
    }
}
