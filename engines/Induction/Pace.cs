namespace Kinduct.Engines.Induction;

/// <summary>
/// How far to unroll next. The stride doubles while rounds stay cheap next to all the work so far, so easy depth costs a few
/// solver calls, and shrinks when they do not, so that a hard problem is not overshot.
/// </summary>
internal sealed class Pace
{
    private static readonly TimeSpan Negligible = TimeSpan.FromMilliseconds(15);

    private TimeSpan before;

    public int Stride { get; private set; } = 1;

    /// <summary>A bound on the steps of a round, for nests whose work grows faster than the stride.</summary>
    public int MostSteps { get; private set; } = 256;

    public void RoundEnded(TimeSpan used, bool wasHard)
    {
        var round = used - before;
        var isCheap = !wasHard && (round < Negligible || round < before * 0.6);
        Stride =
            isCheap ? Math.Min(Stride * 2, 1 << 24)
            : wasHard || round > before * 1.5 ? Math.Max(1, Stride / 2)
            : Stride;
        MostSteps = isCheap ? Math.Min(MostSteps * 2, 1 << 16) : MostSteps;
        before = used;
    }
}
