namespace Kinduct.SvBenchmarks;

/// <summary>Sets our results beside the peers', on the tasks for which the peers have any.</summary>
internal sealed class ComparisonReport(PeerResults peers)
{
    /// <summary>Peer times are given in hundredths of a second, and a ratio to a time rounded to zero means nothing.</summary>
    private const double PeerResolution = 0.01;

    public void Write(TextWriter output, RunResults results)
    {
        output.WriteLine();
        output.WriteLine("Tasks solved, beside the peers:");
        TextTable.Write(
            output,
            ["Set", "Tasks", "kinduct", .. peers.Tools, "Any peer", "Only we", "Only peers", "Time ratio"],
            results.TableRows.Select(Row)
        );
        output.WriteLine("Time ratio: the geometric mean of our time over the faster peer's, on the tasks that both solve.");

        TextTable.WriteList(
            output,
            "Solved by a peer and not by us",
            results
                .Total.Entries.Where(OnlyPeersSolve)
                .Select(entry =>
                    $"{entry.Task.Name} {entry.Task.Property} "
                    + $"({string.Join(", ", Solvers(entry).Select(peer => $"{peer.Tool} {peer.Seconds:F2} s"))}): "
                    + entry.Result.Description
                )
        );
    }

    private string[] Row(SetResults set)
    {
        var entries = set.Entries.Where(entry => peers.On(entry.Task).Count > 0).ToList();
        var peerResults = entries.SelectMany(entry => peers.On(entry.Task)).ToList();
        var logRatios = entries
            .Where(entry => WeSolve(entry) && PeersSolve(entry))
            .Select(entry => Math.Log(entry.Result.Seconds / Math.Max(PeerResolution, Solvers(entry).Min(peer => peer.Seconds))))
            .ToList();
        return
        [
            set.Name,
            $"{entries.Count}",
            Tally([.. entries.Select(entry => entry.Result.Outcome)]),
            .. peers.Tools.Select(tool => Tally([.. peerResults.Where(peer => peer.Tool == tool).Select(peer => peer.Outcome)])),
            $"{entries.Count(PeersSolve)}",
            $"{entries.Count(entry => WeSolve(entry) && !PeersSolve(entry))}",
            $"{entries.Count(OnlyPeersSolve)}",
            logRatios.Count == 0 ? "-" : $"{Math.Exp(logRatios.Average()):F2}",
        ];
    }

    private static string Tally(List<Outcome> outcomes)
    {
        var wrong = outcomes.Count(outcome => outcome == Outcome.Wrong);
        return $"{outcomes.Count(outcome => outcome == Outcome.Solved)}{(wrong == 0 ? "" : $" ({wrong} wrong)")}";
    }

    private IEnumerable<PeerResult> Solvers(Entry entry) => peers.On(entry.Task).Where(peer => peer.Outcome == Outcome.Solved);

    private static bool WeSolve(Entry entry) => entry.Result.Outcome == Outcome.Solved;

    private bool PeersSolve(Entry entry) => Solvers(entry).Any();

    private bool OnlyPeersSolve(Entry entry) => !WeSolve(entry) && PeersSolve(entry);
}
