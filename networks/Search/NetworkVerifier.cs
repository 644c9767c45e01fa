using System.Diagnostics;
using Kinduct.Ir.Evidence;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Search;

/// <summary>Tests choose strategies one at a time, so that no strategy can hide the faults of another.</summary>
internal sealed record Strategies(bool Splits = true, bool Samples = true, bool Solves = true, int FewPoints = 64);

/// <summary>
/// Runs the strategies side by side. Every thread splits, and the first also gives time to sampling and to SAT.
/// </summary>
public static class NetworkVerifier
{
    private const string UnsettledPoint = "an input at the edge of the region fails, and may or may not be inside it";

    public static Findings Verify(FixedNetwork network, Property property, int jobs, CancellationToken deadline) =>
        Verify(network, property, jobs, new Strategies(), deadline);

    internal static Findings Verify(FixedNetwork network, Property property, int jobs, Strategies use, CancellationToken deadline)
    {
        using var finished = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        var (agenda, queries, reduction) = (new Agenda(finished), new List<Query>(), default(Reduction));
        foreach (var source in property.Cases)
        {
            if (source.Region.Round(network.Format) is { } box && source.Region.MayMeet(box, network.Format))
            {
                queries.Add(new Query(source, box, network.Format));
                agenda.Add(new Part(queries[^1], box, queries[^1].Forbidden, 1));
            }
        }

        UntilFinished(() =>
        {
            var (bounds, probe) = (new Bounds(network, agenda.Cancellation), new Probe(network, agenda));
            foreach (var query in queries)
            {
                bounds.Compute(query.Box, query.Ball);
                reduction = reduction.With(network, bounds);
            }

            foreach (var query in use.Samples ? queries : [])
            {
                probe.Clears(query, Array.ConvertAll(query.Box, range => range.Middle));
                probe.Clears(query, Array.ConvertAll(query.Box, range => range.Low));
                probe.Clears(query, Array.ConvertAll(query.Box, range => range.High));
            }
        });
        if (queries.Count > 0 && !finished.IsCancellationRequested)
        {
            var threads = Enumerable.Range(0, Math.Min(jobs, 4 * Environment.ProcessorCount));
            Task.WhenAll(threads.Select(job => Task.Factory.StartNew(() => Work(job), TaskCreationOptions.LongRunning)))
                .GetAwaiter()
                .GetResult();
        }

        return new Findings
        {
            Counterexample = agenda.Counterexample,
            Doubt =
                agenda.Counterexample is not null ? null
                : !agenda.IsDone ? Unknown.Timeout
                : agenda.HasUnsettledPoint ? UnsettledPoint
                : null,
            Regions = queries.Count,
            Reduction = reduction,
            Tally = agenda.Tally,
        };

        void Work(int job)
        {
            try
            {
                using var solver = new BitSolver(network, queries, agenda);
                (bool IsUsed, IStrategy Strategy, int Weight)[] shares =
                [
                    (use.Splits, new Splitter(network, agenda, use.FewPoints), 4),
                    (use.Samples && job == 0, new Sampler(network, queries, agenda), 1),
                    (use.Solves && job == 0, solver, 3),
                ];
                UntilFinished(() =>
                    Share(
                        [.. shares.Where(share => share.IsUsed).Select(share => (share.Strategy, share.Weight))],
                        finished.Token
                    )
                );
            }
            finally
            {
                finished.Cancel();
            }
        }
    }

    /// <summary>Each strategy earns time by its weight, and one whose step was long sits out until it has paid for it.</summary>
    private static void Share((IStrategy Strategy, int Weight)[] shares, CancellationToken finished)
    {
        var credits = new double[shares.Length];
        while (!finished.IsCancellationRequested)
        {
            var isIdle = true;
            for (var i = 0; i < shares.Length; i++)
            {
                for (credits[i] += shares[i].Weight; credits[i] > 0 && !finished.IsCancellationRequested;)
                {
                    var start = Stopwatch.GetTimestamp();
                    credits[i] = shares[i].Strategy.Step() ? credits[i] - Stopwatch.GetElapsedTime(start).TotalMilliseconds : 0;
                }

                isIdle &= credits[i] == 0;
            }

            if (isIdle)
            {
                finished.WaitHandle.WaitOne(1);
            }
        }
    }

    private static void UntilFinished(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException)
        {
            // The agenda tells an answer from a timeout.
        }
    }
}
