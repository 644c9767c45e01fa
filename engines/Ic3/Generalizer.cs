using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// Turns a blocked cube into a lemma by dropping literals while the rest stays inductive relative to the frame before.
/// When a drop fails, the model is a state that steps into the smaller cube. That state may itself be unreachable, a
/// counterexample to generalization (Hassan, Bradley and Somenzi), and blocking it first rescues the drop.
/// </summary>
internal sealed class Generalizer(Model model, Frames frames, FrameSolvers solvers, Lifter lifter, Activity activity)
{
    private const int CounterexamplesPerLiteral = 2;

    private readonly StepCache steps = new(model, frames);

    /// <summary>Learns a lemma from a cube that cannot be entered from the frame before. Returns the lemma's level.</summary>
    public int Learn(Literal[] core, int level) => Learn(core, level, CounterexamplesPerLiteral);

    private int Learn(Literal[] core, int level, int counterexamples)
    {
        var cube = Shrink(core, level, counterexamples);
        for (; level < frames.Top && TryBlock(cube, level + 1, out _) is { } smaller; level++)
        {
            cube = smaller;
        }
        var lemma = new Cube(cube);
        activity.Bump(lemma);
        frames.Add(lemma, level);
        return level;
    }

    private Literal[] Shrink(Literal[] core, int level, int counterexamples)
    {
        var cube = activity.MostActiveFirst(core);

        // A lemma that resembles one of the frame before helps the two frames to become equal.
        if (frames.FindSubsuming(new Cube(cube), level - 1) is { Cube.Literals: var parent })
        {
            cube = [.. Array.FindAll(cube, parent.Contains), .. Array.FindAll(cube, literal => !parent.Contains(literal))];
        }
        var kept = new HashSet<Literal>();
        while (cube.Length > 1 && Array.FindLastIndex(cube, literal => !kept.Contains(literal)) is var index and >= 0)
        {
            if (InductiveCore([.. cube.AsSpan(0, index), .. cube.AsSpan(index + 1)], level, counterexamples) is { } smaller)
            {
                cube = smaller;
            }
            else
            {
                kept.Add(cube[index]);
            }
        }
        return cube;
    }

    private Literal[]? InductiveCore(Literal[] cube, int level, int counterexamples)
    {
        if (!model.ExcludesInitial(cube))
        {
            return null;
        }
        while (!steps.Enters(cube, level - 1))
        {
            if (TryBlock(cube, level, out var solver) is { } core)
            {
                return core;
            }
            if (level == 1 || counterexamples-- == 0 || !TryLearn(lifter.LiftPredecessor(solver, cube), level - 1))
            {
                break;
            }
        }
        return null;
    }

    private bool TryLearn(Cube counterexample, int level)
    {
        var cube = activity.MostActiveFirst(counterexample.Literals);
        if (!model.ExcludesInitial(cube) || TryBlock(cube, level, out _) is not { } core)
        {
            return false;
        }
        Learn(core, level, counterexamples: 0);
        return true;
    }

    /// <summary>Returns a subcube that is blocked at the level, or null with a predecessor in the solver's model.</summary>
    private Literal[]? TryBlock(Literal[] cube, int level, out StepSolver solver)
    {
        solver = solvers.For(level - 1);
        if (!solver.CanEnter(cube, fromOutside: true))
        {
            return solver.Core(cube);
        }
        steps.Record(solver, level - 1);
        return null;
    }
}
