namespace Kinduct.Engines.Ic3;

/// <summary>
/// Works through obligations, lowest frame first. Either a cube has a predecessor in the frame before, which becomes an
/// obligation there, or it yields a lemma. A blocked obligation still leads to a failure, so it moves on to the next
/// frame, up to the top one. That saves finding it again, and finds runs much longer than the number of frames.
/// </summary>
internal sealed class Blocker(
    Model model,
    Frames frames,
    FrameSolvers solvers,
    Lifter lifter,
    Activity activity,
    Generalizer generalizer
)
{
    // Within a frame, the search goes on from the longest and then the latest chain of predecessors.
    private readonly PriorityQueue<Obligation, (int Level, int Shortness, long Age)> queue = new();
    private long enqueued;

    /// <summary>Set once an obligation contains an initial state. Nothing more is to be blocked after that.</summary>
    public Obligation? Counterexample { get; private set; }

    public bool HasWork => Counterexample is null && queue.Count > 0;

    /// <summary>Whether the obligation contains an initial state, which makes it the <see cref="Counterexample"/>.</summary>
    public bool IsReached(Obligation obligation)
    {
        if (model.ExcludesInitial(obligation.Cube.Literals))
        {
            return false;
        }
        Counterexample = obligation;
        return true;
    }

    public void Add(Obligation obligation, int level)
    {
        if (!IsReached(obligation))
        {
            Enqueue(obligation, level);
        }
    }

    public void BlockNext()
    {
        queue.TryDequeue(out var obligation, out var key);
        var (cube, level) = (obligation!.Cube, key.Level);
        if (frames.LastLevelBlocking(cube, level) is { } blocked)
        {
            MovePast(obligation, blocked);
            return;
        }
        var ordered = activity.MostActiveFirst(cube.Literals);
        var solver = solvers.For(level - 1);
        if (solver.CanEnter(ordered, fromOutside: true))
        {
            Add(lifter.LiftPredecessor(solver, obligation), level - 1);
            Enqueue(obligation, level);
        }
        else
        {
            MovePast(obligation, generalizer.Learn(solver.Core(ordered), level));
        }
    }

    private void MovePast(Obligation obligation, int blocked)
    {
        if (blocked < frames.Top)
        {
            Enqueue(obligation, blocked + 1);
        }
    }

    private void Enqueue(Obligation obligation, int level) =>
        queue.Enqueue(obligation, (level, -obligation.Distance, --enqueued));
}
