using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// One solver per frame, made on demand and brought up to date from the frames' log only when it is used. A solver is
/// recycled when it has gone stale or filled up with subsumed lemmas, and the least recently used ones go
/// when together they grow too large.
/// </summary>
internal sealed class FrameSolvers(Model model, Frames frames, IPacer pacer) : IDisposable
{
    // In variables, each of which takes some 600 bytes with its clauses.
    private const int SizeLimit = 600_000;
    private const int SizeOfEmptySolver = 40;
    private const int UsesPerSizeCheck = 64;
    private const int LemmasBeforeRecycling = 1000;

    private readonly Cone scratch = new(model.Aig);
    private readonly List<Entry?> entries = [];
    private int uses;

    /// <summary>How often a solver was asked for, as a measure of effort that does not depend on the clock.</summary>
    public long Effort { get; private set; }

    /// <summary>The result is valid until the next call.</summary>
    public StepSolver For(int frame)
    {
        Effort++;
        if (++uses == UsesPerSizeCheck)
        {
            uses = 0;
            EvictIfLarge();
        }
        while (entries.Count <= frame)
        {
            entries.Add(null);
        }
        if (entries[frame] is { } old && (old.Solver.IsStale || old.LemmasLeft < 0))
        {
            Release(frame);
        }
        var entry = entries[frame] ??= Create(frame);
        entry.LastUse = Effort;
        for (; entry.LogPosition < frames.Log.Count; entry.LogPosition++)
        {
            var (cube, first, last) = frames.Log[entry.LogPosition];
            if (first <= frame && frame <= last)
            {
                entry.Solver.Exclude(cube.Literals);
                entry.LemmasLeft--;
            }
        }
        return entry.Solver;
    }

    /// <summary>A solver for the states outside the cubes. The caller disposes of it.</summary>
    public StepSolver Excluding(List<Cube> cubes)
    {
        var solver = new StepSolver(model, scratch, pacer);
        try
        {
            cubes.ForEach(cube => solver.Exclude(cube.Literals));
            return solver;
        }
        catch (OperationCanceledException)
        {
            solver.Dispose();
            throw;
        }
    }

    public void Dispose() => entries.ForEach(entry => entry?.Solver.Dispose());

    private Entry Create(int frame)
    {
        var cubes = frame == 0 ? NonInitialCubes() : frames.CubesOf(frame);
        return new Entry(Excluding(cubes)) { LogPosition = frames.Log.Count, LemmasLeft = cubes.Count + LemmasBeforeRecycling };
    }

    private List<Cube> NonInitialCubes() =>
        [
            .. Enumerable
                .Range(2, 2 * model.LatchCount)
                .Select(code => new Literal(code))
                .Where(literal => model.ExcludesInitial(literal))
                .Select(literal => new Cube([literal])),
        ];

    private void EvictIfLarge()
    {
        var size = 0L;
        foreach (var entry in entries)
        {
            size += entry is null ? 0 : entry.Solver.Size + SizeOfEmptySolver;
        }
        if (size <= SizeLimit)
        {
            return;
        }

        // Blocking alternates between neighbouring frames, so the two latest solvers stay however large they are.
        var live = Enumerable.Range(0, entries.Count).Where(frame => entries[frame] is not null);
        var latestFirst = live.OrderByDescending(frame => entries[frame]!.LastUse).ToList();
        foreach (var frame in latestFirst.Skip(Math.Max(2, latestFirst.Count * 3 / 4)))
        {
            Release(frame);
        }
    }

    private void Release(int frame)
    {
        entries[frame]?.Solver.Dispose();
        entries[frame] = null;
    }

    private sealed class Entry(StepSolver solver)
    {
        public StepSolver Solver => solver;

        public int LogPosition { get; set; }

        public int LemmasLeft { get; set; }

        public long LastUse { get; set; }
    }
}
