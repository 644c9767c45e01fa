using System.Collections;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// A state of a frame that steps into a lemma's cube. While the frame keeps the state, another attempt to push the lemma
/// is bound to fail, and finding that out takes no solver.
/// </summary>
internal sealed class Obstacle
{
    private readonly BitArray values;
    private readonly int invariantCount;
    private int logPosition;

    public Obstacle(Model model, Frames frames, StepSolver solver)
    {
        values = new BitArray(model.LatchCount + 1);
        for (var node = 1; node <= model.LatchCount; node++)
        {
            values[node] = solver.Value(Literal.OfNode(node));
        }
        invariantCount = model.Invariants.Count;
        logPosition = frames.Log.Count;
    }

    public bool RemainsIn(int frame, Model model, Frames frames)
    {
        for (; logPosition < frames.Log.Count; logPosition++)
        {
            var (cube, first, last) = frames.Log[logPosition];
            if (first <= frame && frame <= last && LiesIn(cube))
            {
                return false;
            }
        }
        return invariantCount == model.Invariants.Count;
    }

    private bool LiesIn(Cube cube)
    {
        foreach (var literal in cube.Literals)
        {
            if (values[literal.Node] == literal.IsNegated)
            {
                return false;
            }
        }
        return true;
    }
}
