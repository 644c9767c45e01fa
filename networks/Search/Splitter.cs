using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// Halves the box of inputs until the bounds clear each part. The error of the linear bounds shrinks with the square of the
/// width, but their allowance for rounding does not. So a part with few inputs is evaluated input by input, which makes this
/// complete.
/// </summary>
internal sealed class Splitter(FixedNetwork network, Agenda agenda, int fewPoints) : IStrategy
{
    private readonly Bounds bounds = new(network, agenda.Cancellation);
    private readonly Probe probe = new(network, agenda);
    private readonly long[] point = new long[network.Inputs];

    public bool Step()
    {
        if (agenda.Take() is not { } part)
        {
            return false;
        }

        var volume = part.Box.Aggregate(1.0, (count, range) => count * (range.Width + 1));
        if (!part.Query.Case.Region.MayMeet(part.Box, network.Format))
        {
            agenda.Finish(part, new Tally(1, 0, 0, part.Share));
        }
        else if (volume <= fewPoints)
        {
            agenda.Finish(part, new Tally(0, (long)volume, 0, part.Share), isUnsettled: !ClearsEach(part));
        }
        else
        {
            Bound(part);
        }

        return true;
    }

    private void Bound(Part part)
    {
        bounds.Compute(part.Box, part.Query.Ball);
        var left = Array.FindAll(part.Forbidden, goals => !Array.Exists(goals, bounds.Excludes));
        if (left.Length == 0 && !bounds.MayOverflow)
        {
            agenda.Finish(part, new Tally(1, 0, 0, part.Share));
            return;
        }

        for (var i = 0; i < point.Length; i++)
        {
            point[i] = bounds.Direction[i] > 0 ? part.Box[i].High : part.Box[i].Low;
        }

        probe.Clears(part.Query, point);
        var input = ChooseInput(part.Box);
        var whole = part.Box[input];
        foreach (var half in (ReadOnlySpan<Interval>)[whole with { High = whole.Middle }, whole with { Low = whole.Middle + 1 }])
        {
            Interval[] box = [.. part.Box];
            box[input] = half;
            agenda.Add(new Part(part.Query, box, left, part.Share * (half.Width + 1) / (whole.Width + 1)));
        }

        agenda.Finish(part, default);
    }

    /// <summary>Width counts for a little on its own, so that no input that can be split is passed over for ever.</summary>
    private int ChooseInput(Interval[] box)
    {
        var (best, bestScore, widest) = (0, -1.0, (double)box.Max(range => range.Width));
        for (var i = 0; i < box.Length; i++)
        {
            var score = (double.IsFinite(bounds.Influence[i]) ? bounds.Influence[i] : 0) + (0.01 * box[i].Width / widest);
            if (!box[i].IsPoint && score > bestScore)
            {
                (best, bestScore) = (i, score);
            }
        }

        return best;
    }

    private bool ClearsEach(Part part)
    {
        for (var i = 0; i < point.Length; i++)
        {
            point[i] = part.Box[i].Low;
        }

        for (var clearsAll = true; ;)
        {
            clearsAll &= probe.Clears(part.Query, point);
            var i = 0;
            for (; i < point.Length && point[i] == part.Box[i].High; i++)
            {
                point[i] = part.Box[i].Low;
            }

            if (i == point.Length)
            {
                return clearsAll;
            }

            point[i]++;
        }
    }
}
