namespace Kinduct.Temporal.Resolution;

/// <summary>A semilinear set of time points, in its one shortest form, so that equal sets are equal records.</summary>
public sealed record TimeSet
{
    // A digit for each time point: the stem once, and then the cycle for ever.
    private readonly string stem;
    private readonly string cycle;

    /// <summary>The last <paramref name="period"/> of the time points repeat for ever.</summary>
    public TimeSet(IEnumerable<bool> members, int period)
    {
        var digits = string.Concat(members.Select(isMember => isMember ? '1' : '0'));
        var start = digits.Length - period;
        period = (digits[start..] + digits[start..]).IndexOf(digits[start..], 1, StringComparison.Ordinal);
        while (start > 0 && digits[start - 1] == digits[start - 1 + period])
        {
            start--;
        }
        (stem, cycle) = (digits[..start], digits.Substring(start, period));
    }

    /// <summary>From this time on, the set repeats.</summary>
    public int Threshold => stem.Length;

    public int Period => cycle.Length;

    public bool Contains(int time) => (time < stem.Length ? stem[time] : cycle[(time - stem.Length) % cycle.Length]) == '1';

    /// <summary>Words that complete "it matters ...".</summary>
    public override string ToString()
    {
        var (period, single) = (cycle.Length, new SortedSet<int>(Enumerable.Range(0, stem.Length).Where(Contains)));
        List<string> series = [];
        foreach (var member in Enumerable.Range(stem.Length, period).Where(Contains))
        {
            var first = member;
            while (single.Remove(first - period))
            {
                first -= period;
            }
            series.Add(
                (period, first) switch
                {
                    (1, 0) => "at all times",
                    (1, _) => $"from time {first} on",
                    (2, _) => $"at {(first % 2 == 0 ? "even" : "odd")} times{(first < 2 ? "" : $" from time {first} on")}",
                    _ => $"at times {first}, {first + period}, {first + (2 * period)}, ...",
                }
            );
        }
        if (single.Count > 0)
        {
            series.Insert(0, $"at time{(single.Count > 1 ? "s" : "")} {string.Join(", ", Stretches(single))}");
        }
        return series.Count == 0 ? "never" : string.Join(" and ", series);
    }

    private static IEnumerable<string> Stretches(SortedSet<int> times) =>
        times
            .Index()
            .GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
            .Select(stretch => stretch.Count() > 2 ? $"{stretch.First()} to {stretch.Last()}" : string.Join(", ", stretch));
}
