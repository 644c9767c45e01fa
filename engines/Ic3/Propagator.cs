namespace Kinduct.Engines.Ic3;

/// <summary>
/// Moves each lemma to the next frame if no state of its own frame steps into its cube. Lemmas that reach the top frame
/// often hold for ever: those that remain when the ones that the rest do not preserve are discarded again and again.
/// </summary>
internal sealed class Propagator(Model model, Frames frames, FrameSolvers solvers)
{
    // The search for lemmas that hold for ever may take one query for this many others.
    private const int ForeverShare = 10;
    private const int QueriesPerNewSolver = 10;

    private long foreverQueries;

    /// <summary>Returns the level of a frame that equals the next one, if there is one now.</summary>
    public int? Propagate()
    {
        for (var level = 1; level < frames.Top; level++)
        {
            if (level >= frames.LowestChanged)
            {
                PushAll(level);
            }
            if (frames.At(level).Count == 0)
            {
                return level;
            }
        }
        frames.LowestChanged = frames.Top;
        return null;
    }

    /// <summary>Moves the largest inductive subset of the top frame's lemmas beyond all frames, and returns it.</summary>
    public List<Cube> PromoteInductive()
    {
        var candidates = frames.At(frames.Top).ConvertAll(lemma => lemma.Cube);
        if (foreverQueries * ForeverShare > solvers.Effort)
        {
            return [];
        }
        for (var before = int.MaxValue; candidates.Count > 0 && candidates.Count < before;)
        {
            before = candidates.Count;
            candidates = Preserved(candidates);
        }
        candidates.ForEach(cube => frames.Add(cube, Frames.Forever));
        return candidates;
    }

    private void PushAll(int level)
    {
        var lemmas = frames.At(level).FindAll(lemma => lemma.Obstacle?.RemainsIn(level, model, frames) != true);
        lemmas.Sort((left, right) => left.Cube.Length - right.Cube.Length);
        foreach (var lemma in lemmas)
        {
            if (!lemma.IsRetired)
            {
                Push(lemma);
            }
        }
    }

    private void Push(Lemma lemma)
    {
        var solver = solvers.For(lemma.Level);
        if (solver.CanEnter(lemma.Cube.Literals, fromOutside: false))
        {
            lemma.Obstacle = new Obstacle(model, frames, solver);
        }
        else
        {
            frames.Add(new Cube(solver.Core(lemma.Cube.Literals)), lemma.Level + 1);
        }
    }

    private List<Cube> Preserved(List<Cube> candidates)
    {
        using var solver = solvers.Excluding([.. frames.CubesOf(Frames.Forever), .. candidates]);
        foreverQueries += candidates.Count + QueriesPerNewSolver;
        return candidates.FindAll(cube => !solver.CanEnter(cube.Literals, fromOutside: false));
    }
}
