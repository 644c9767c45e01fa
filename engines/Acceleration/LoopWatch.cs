using System.Numerics;
using System.Runtime.InteropServices;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Acceleration;

/// <summary>
/// Guesses strides at one loop head: a few turns that take the same path as the few before them, and change the state by as much.
/// It looks only once the loop has run for a while, and waits twice as long after each disappointment, so short and irregular
/// loops cost next to nothing.
/// </summary>
internal sealed class LoopWatch(int head, Relevance relevance)
{
    private const int LongestPeriod = 16;
    private const int LongestPath = 4000;
    private const long ShortestWait = 128;

    private readonly Variable[] needed = [.. relevance.NeededAt(head).Where(variable => !variable.Sort.IsArray)];
    private readonly List<(int Position, BigInteger[] Values)> visits = [];
    private Variable[]? variables;
    private long wait = ShortestWait;
    private long start;

    /// <summary>For when the trail is cleared.</summary>
    public void Forget() => visits.Clear();

    /// <summary>Forgets the turns so far, and starts to wait.</summary>
    public void Restart(long clock)
    {
        visits.Clear();
        start = clock;
    }

    public void Restart(long clock, bool wasWorthwhile)
    {
        wait = wasWorthwhile ? ShortestWait : Math.Min(2 * wait, int.MaxValue);
        Restart(clock);
    }

    /// <summary>Looks no more until the clock has gone this much further, or the loop is entered anew.</summary>
    public void Postpone(long duration) => start += duration;

    /// <summary>The trail must only have grown since the turns were last forgotten.</summary>
    public Stride? Visit(Interpreter interpreter, List<Move> trail, long clock)
    {
        if (clock - start < wait)
        {
            return null;
        }

        variables ??= [.. needed, .. relevance.OnlyShownAt(head).Where(variable => !variable.Sort.IsArray)];
        visits.Add((trail.Count, Array.ConvertAll(variables, interpreter.Read)));

        // Two equal turns prove little in a loop that branches on every third, so a short period has to show more often.
        for (var period = 1; period <= LongestPeriod; period++)
        {
            var repeats = wait == ShortestWait ? 2 : 2 * LongestPeriod / period;
            if (
                period * repeats < visits.Count
                && Enumerable.Range(1, repeats - 1).All(back => Repeats(trail, period, back * period))
            )
            {
                return ToStride(trail, period, variables);
            }
        }

        if (visits.Count > 2 * LongestPeriod)
        {
            Restart(clock, wasWorthwhile: false);
        }

        return null;
    }

    private Stride ToStride(List<Move> trail, int period, Variable[] all) =>
        new(
            PathOf(trail, period, 0).ToArray(),
            period,
            all.Select((variable, i) => (variable, Difference: Difference(i, period, 0)))
                .Where(pair => !pair.Difference.IsZero)
                .ToDictionary()
        );

    private bool Repeats(List<Move> trail, int period, int back)
    {
        var latest = PathOf(trail, period, 0);
        var earlier = PathOf(trail, period, back);
        var isSame = latest.Length == earlier.Length && latest.Length <= LongestPath;
        for (var i = 0; isSame && i < needed.Length; i++)
        {
            isSame = Difference(i, period, 0) == Difference(i, period, back);
        }

        for (var i = 0; isSame && i < latest.Length; i++)
        {
            isSame = latest[i].Block == earlier[i].Block && latest[i].Jump?.Count == earlier[i].Jump?.Count;
        }

        return isSame;
    }

    private Span<Move> PathOf(List<Move> trail, int period, int back) =>
        CollectionsMarshal.AsSpan(trail)[visits[^(1 + back + period)].Position..visits[^(1 + back)].Position];

    private BigInteger Difference(int variable, int period, int back) =>
        BitVectors.Wrap(
            visits[^(1 + back)].Values[variable] - visits[^(1 + back + period)].Values[variable],
            variables![variable].Width
        );
}
