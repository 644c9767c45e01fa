namespace Kinduct.Engines.Ic3;

/// <summary>
/// KIC3's blocking (Gurfinkel and Ivrii, "K-induction without unrolling", figure 4). It searches backwards like IC3, but
/// asks every query of the last frame but one, so each lemma holds up to the top frame at once. If the property is
/// k-inductive, all backward paths die out within k steps, and the lemmas are an inductive strengthening. A path that
/// survives is a counterexample to k-induction, and is left to ordinary blocking.
/// </summary>
internal sealed class InductiveBlocker(
    Frames frames,
    FrameSolvers solvers,
    Lifter lifter,
    Activity activity,
    Generalizer generalizer,
    Blocker blocker
)
{
    /// <summary>Blocks a bad cube of the top frame, or hands what remains of the search to the ordinary blocker.</summary>
    public void Block(Obligation bad, int depth)
    {
        var top = frames.Top;
        var current = bad;
        while (current is not null && !blocker.IsReached(current))
        {
            if (current.Distance == Math.Min(depth, top))
            {
                HandOver(current);
                return;
            }
            var ordered = activity.MostActiveFirst(current.Cube.Literals);
            var solver = solvers.For(top - 1);
            if (solver.CanEnter(ordered, fromOutside: true))
            {
                current = lifter.LiftPredecessor(solver, current);
            }
            else
            {
                generalizer.Learn(solver.Core(ordered), top);
                current = current.Successor;
            }
        }
    }

    private void HandOver(Obligation first)
    {
        for (var step = first; step is not null; step = step.Successor)
        {
            // Frame 0 is the initial states, which the path is known to miss.
            blocker.Add(step, Math.Max(1, frames.Top - step.Distance));
        }
    }
}
