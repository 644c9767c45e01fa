using System.Numerics;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// Remembers the steps that recent models took. Most attempts to drop a literal fail, and a failure is the expensive
/// answer, since the solver has to assign every variable. Often an earlier model already shows it. The steps are kept one
/// to a bit, so that one operation simulates or tests 64 of them. A wrong hit could only leave a lemma longer.
/// </summary>
internal sealed class StepCache
{
    private const int MostBatches = 32;

    private readonly Model model;
    private readonly Frames frames;
    private readonly int[] leaves;

    // The batch that is being filled, by node.
    private readonly ulong[] values;

    // A ring. States are indexed by the node of a latch, and each step has the first frame with its source.
    private readonly List<(ulong[] Before, ulong[] After, int[] LowestFrames)> batches = [];
    private readonly int[] pendingFrames = new int[64];
    private int pendingCount;
    private int batchCount;
    private int logPosition;
    private int batchLogPosition;

    public StepCache(Model model, Frames frames)
    {
        (this.model, this.frames) = (model, frames);
        values = new ulong[model.Aig.NodeCount];
        leaves = [.. Enumerable.Range(0, values.Length).Where(model.Aig.IsInput)];
    }

    /// <summary>Notes the model that the frame's solver has just found.</summary>
    public void Record(StepSolver solver, int frame)
    {
        foreach (var node in leaves)
        {
            values[node] = (values[node] >> 1) | (solver.LeafValue(node) ? 1UL << 63 : 0);
        }
        pendingFrames[pendingCount++] = frame;
        if (pendingCount == pendingFrames.Length)
        {
            pendingCount = 0;
            Store();
        }
    }

    /// <summary>Whether a known step leads from a state of the frame outside the cube into the cube.</summary>
    public bool Enters(ReadOnlySpan<Literal> cube, int frame)
    {
        if (logPosition < frames.Log.Count)
        {
            batches.ForEach(batch => ApplyLemmas(batch.Before, batch.LowestFrames, logPosition));
            logPosition = frames.Log.Count;
        }
        foreach (var (before, after, lowestFrames) in batches)
        {
            var steps = Matches(cube, after);
            for (steps = steps == 0 ? 0 : steps & ~Matches(cube, before); steps != 0; steps &= steps - 1)
            {
                if (lowestFrames[BitOperations.TrailingZeroCount(steps)] <= frame)
                {
                    return true;
                }
            }
        }
        return false;
    }

    private static ulong Sign(Literal literal) => (ulong)-(long)(literal.Code & 1);

    private ulong Value(Literal literal) => values[literal.Node] ^ Sign(literal);

    private static ulong Matches(ReadOnlySpan<Literal> cube, ulong[] states)
    {
        var matches = ulong.MaxValue;
        for (var index = 0; index < cube.Length && matches != 0; index++)
        {
            matches &= states[cube[index].Node] ^ Sign(cube[index]);
        }
        return matches;
    }

    private void Store()
    {
        var aig = model.Aig;
        for (var node = 1; node < values.Length; node++)
        {
            if (aig.IsAnd(node))
            {
                values[node] = Value(aig.Left(node)) & Value(aig.Right(node));
            }
        }
        if (batches.Count < MostBatches)
        {
            batches.Add((new ulong[model.LatchCount + 1], new ulong[model.LatchCount + 1], new int[pendingFrames.Length]));
        }
        var batch = batches[batchCount++ % MostBatches];
        for (var node = 1; node <= model.LatchCount; node++)
        {
            var literal = Literal.OfNode(node);
            (batch.Before[node], batch.After[node]) = (Value(literal), Value(model.Next(literal)));
        }
        pendingFrames.CopyTo(batch.LowestFrames, 0);

        // Lemmas that were learned while the batch filled up have not been applied to it.
        ApplyLemmas(batch.Before, batch.LowestFrames, batchLogPosition);
        batchLogPosition = frames.Log.Count;
    }

    private void ApplyLemmas(ulong[] before, int[] lowestFrames, int firstEntry)
    {
        for (var entry = firstEntry; entry < frames.Log.Count; entry++)
        {
            var (cube, _, last) = frames.Log[entry];
            for (var steps = Matches(cube.Literals, before); steps != 0; steps &= steps - 1)
            {
                ref var lowest = ref lowestFrames[BitOperations.TrailingZeroCount(steps)];
                lowest = Math.Max(lowest, last == Frames.Forever ? last : last + 1);
            }
        }
    }
}
