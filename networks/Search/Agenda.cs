using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// A part of a query's box, with the forbidden outputs that are not yet excluded there, and its share of the volume.
/// </summary>
internal sealed record Part(Query Query, Interval[] Box, Goal[][] Forbidden, double Share);

/// <summary>
/// What the threads of a search share: the parts that are left, and the answer. A query is proved when it has no part.
/// </summary>
internal sealed class Agenda(CancellationTokenSource finished)
{
    private readonly Lock gate = new();
    private readonly Stack<Part> waiting = [];

    /// <summary>For each query that is not proved, its parts that wait or are being worked on.</summary>
    private readonly Dictionary<Query, int> open = [];

    public Counterexample? Counterexample { get; private set; }

    public Tally Tally { get; private set; }

    /// <summary>Whether a rounded input fails, of which it is not known if any input of the region rounds to it.</summary>
    public bool HasUnsettledPoint { get; private set; }

    /// <summary>Only for when no thread is at work.</summary>
    public bool IsDone => open.Count == 0;

    public CancellationToken Cancellation { get; } = finished.Token;

    public void Add(Part part)
    {
        lock (gate)
        {
            if (!part.Query.IsProved)
            {
                open[part.Query] = open.GetValueOrDefault(part.Query) + 1;
                waiting.Push(part);
            }
        }
    }

    /// <summary>The newest part, so that the number of parts stays small.</summary>
    public Part? Take()
    {
        lock (gate)
        {
            while (waiting.TryPop(out var part))
            {
                if (!part.Query.IsProved)
                {
                    return part;
                }
            }

            return null;
        }
    }

    /// <summary>The part is safe, or its halves have been added.</summary>
    public void Finish(Part part, Tally gain, bool isUnsettled = false)
    {
        lock (gate)
        {
            if (part.Query.IsProved)
            {
                return;
            }

            HasUnsettledPoint |= isUnsettled;
            Tally = new Tally(Tally.Boxes + gain.Boxes, Tally.Points + gain.Points, Tally.Solved, Tally.Share + gain.Share);
            if (--open[part.Query] == 0)
            {
                Close(part.Query);
            }
        }
    }

    public void ReportSolved(Query query)
    {
        lock (gate)
        {
            if (!query.IsProved)
            {
                Tally = Tally with { Solved = Tally.Solved + 1 };
                Close(query);
            }
        }
    }

    public void Report(Counterexample counterexample)
    {
        lock (gate)
        {
            Counterexample ??= counterexample;
            finished.Cancel();
        }
    }

    private void Close(Query query)
    {
        query.IsProved = true;
        open.Remove(query);
        if (open.Count == 0)
        {
            finished.Cancel();
        }
    }
}
