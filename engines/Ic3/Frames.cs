namespace Kinduct.Engines.Ic3;

/// <summary>A cube that no run enters within <see cref="Level"/> steps.</summary>
internal sealed class Lemma(Cube cube, int level)
{
    public Cube Cube => cube;

    public int Level => level;

    /// <summary>Set once a stronger or later lemma has replaced this one.</summary>
    public bool IsRetired { get; set; }

    /// <summary>Why the last attempt to move the lemma to the next frame failed.</summary>
    public Obstacle? Obstacle { get; set; }
}

/// <summary>
/// The frames F(1), F(2), ..., where F(i) contains all states reachable within i steps and F(i + 1) all successors of
/// F(i). F(0) is the initial states. A lemma is stored only at the last level where it is known, and belongs to all
/// frames up to that. So two frames are equal, and an inductive invariant, as soon as one level is empty.
/// </summary>
internal sealed class Frames
{
    public const int Forever = int.MaxValue;

    private readonly List<List<Lemma>> levels =
    [
        [],
    ];
    private readonly List<Lemma> forever = [];

    public int Top => levels.Count - 1;

    /// <summary>Every addition, in order. Its cube is new to the frames from <c>First</c> to <c>Last</c>.</summary>
    public List<(Cube Cube, int First, int Last)> Log { get; } = [];

    /// <summary>The lowest frame that gained a lemma since this was last reset.</summary>
    public int LowestChanged { get; set; } = 1;

    public List<Lemma> At(int level) => level == Forever ? forever : levels[level];

    public void Extend() => levels.Add([]);

    /// <summary>All cubes that the frame excludes.</summary>
    public List<Cube> CubesOf(int frame)
    {
        var cubes = forever.ConvertAll(lemma => lemma.Cube);
        for (var level = frame; level <= Top; level++)
        {
            foreach (var lemma in levels[level])
            {
                cubes.Add(lemma.Cube);
            }
        }
        return cubes;
    }

    /// <summary>The last level, if it is at least <paramref name="lowest"/>, where one lemma excludes the whole cube.</summary>
    public int? LastLevelBlocking(Cube cube, int lowest)
    {
        if (FindSubsuming(cube, Forever) is not null)
        {
            return Forever;
        }
        for (var level = Top; level >= lowest; level--)
        {
            if (FindSubsuming(cube, level) is not null)
            {
                return level;
            }
        }
        return null;
    }

    public Lemma? FindSubsuming(Cube cube, int level)
    {
        foreach (var lemma in At(level))
        {
            if (lemma.Cube.Subsumes(cube))
            {
                return lemma;
            }
        }
        return null;
    }

    /// <summary>Adds a lemma and retires those that it makes redundant.</summary>
    public void Add(Cube cube, int level)
    {
        var first = 1;
        for (var lower = Math.Min(level, Top); lower >= first; lower--)
        {
            // Whatever the cube subsumes further down went when its equal was added here.
            if (RetireSubsumed(levels[lower], cube))
            {
                first = lower + 1;
            }
        }
        At(level).Add(new Lemma(cube, level));
        Log.Add((cube, first, level));
        LowestChanged = Math.Min(LowestChanged, first);
    }

    /// <summary>Returns whether the cube itself was among the lemmas.</summary>
    private static bool RetireSubsumed(List<Lemma> lemmas, Cube cube)
    {
        var foundEqual = false;
        var kept = 0;
        for (var index = 0; index < lemmas.Count; index++)
        {
            var lemma = lemmas[index];
            if (cube.Subsumes(lemma.Cube))
            {
                lemma.IsRetired = true;
                foundEqual |= lemma.Cube.Length == cube.Length;
            }
            else if (kept++ != index)
            {
                lemmas[kept - 1] = lemma;
            }
        }
        lemmas.RemoveRange(kept, lemmas.Count - kept);
        return foundEqual;
    }
}
