using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// Ranks latches by how often recent lemmas used them. Keeping the same latches makes lemmas alike, so that
/// they subsume and support each other. Among equals the later node wins: a word's high bits, which describe ranges,
/// over its low bits.
/// </summary>
internal sealed class Activity
{
    private const double Growth = 1 / 0.99;
    private const double Ceiling = 1e100;

    private readonly double[] scores;
    private double increment = 1;
    private double[] keys = [];

    public Activity(Model model)
    {
        scores = new double[model.LatchCount + 1];
        for (var node = 0; node < scores.Length; node++)
        {
            scores[node] = (node + 1e-3) * 1e-3 / scores.Length;
        }
    }

    public double this[int node] => scores[node];

    public void Bump(Cube cube)
    {
        foreach (var literal in cube.Literals)
        {
            scores[literal.Node] += increment;
        }
        increment *= Growth;
        if (increment > Ceiling)
        {
            increment /= Ceiling;
            foreach (ref var score in scores.AsSpan())
            {
                score /= Ceiling;
            }
        }
    }

    public Literal[] MostActiveFirst(ReadOnlySpan<Literal> cube)
    {
        if (keys.Length < cube.Length)
        {
            keys = new double[cube.Length * 2];
        }
        for (var index = 0; index < cube.Length; index++)
        {
            keys[index] = -scores[cube[index].Node];
        }
        var sorted = cube.ToArray();
        keys.AsSpan(0, cube.Length).Sort(sorted.AsSpan());
        return sorted;
    }
}
