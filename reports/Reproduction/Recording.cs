using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports.Reproduction;

/// <summary>One value that a run draws. It is <paramref name="Array"/> where the input is an array.</summary>
internal readonly record struct Draw(Input Input, UInt128 Scalar, InputArray? Array)
{
    public int Width => Math.Min(Input.Variable.Width, 128);

    public bool IsZero => Scalar == 0 && (Array is null || ReferenceEquals(Array, InputArray.Zeros));
}

/// <summary>The inputs of a run in the order of time, with the places where its loops start a turn.</summary>
internal sealed class Recording(Run run) : IInputSource
{
    private readonly RunReader reader = new(run);

    public List<Draw> Draws { get; } = [];

    /// <summary>For each loop head, how many draws came before each visit.</summary>
    public Dictionary<int, List<int>> Turns { get; } = [];

    public static Run ToRun(IEnumerable<Draw> draws) =>
        new(
            draws
                .GroupBy(draw => draw.Input)
                .ToDictionary(
                    queue => queue.Key,
                    IReadOnlyList<Draws> (queue) => [.. queue.Select(draw => new Draws(draw.Scalar, draw.Array, 1))]
                )
        );

    public UInt128 NextScalar(Input input)
    {
        var bits = reader.NextScalar(input) & (UInt128)BitVectors.Ones(Math.Min(input.Variable.Width, 128));
        Draws.Add(new Draw(input.Origin, bits, null));
        return bits;
    }

    public InputArray NextArray(Input input)
    {
        Draws.Add(new Draw(input.Origin, 0, reader.NextArray(input)));
        return Draws[^1].Array!;
    }

    public void StartTurn(int head)
    {
        if (!Turns.TryGetValue(head, out var visits))
        {
            Turns[head] = visits = [];
        }

        if (visits.Count == 0 || visits[^1] < Draws.Count)
        {
            visits.Add(Draws.Count);
        }
    }
}
