using System.Numerics;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Solvers;

namespace Kinduct.Engines.Termination;

/// <summary>Two states that a ranking must order, as <see cref="Observations"/> reads them.</summary>
internal readonly record struct Turn(BigInteger[] Before, BigInteger[] After);

/// <summary>
/// Finds the turns in a run: two visits in a row to a loop's head within one call, or the entries of a call and of the nearest
/// open call of the same procedure.
/// </summary>
internal sealed class Turns(Program program, IReadOnlyDictionary<int, RankingGuesser> guessers)
{
    private readonly Interpreter interpreter = new(program);
    private readonly LoopNest loops = ControlFlow.LocalLoops(program);
    private readonly Dictionary<int, int> entryOfExit = program
        .Procedures.Where(procedure => procedure.IsRecursive)
        .ToDictionary(procedure => procedure.Exit, procedure => procedure.Entry);
    private readonly Dictionary<int, Stack<BigInteger[]>> openCalls = program
        .Procedures.Where(procedure => procedure.IsRecursive)
        .ToDictionary(procedure => procedure.Entry, _ => new Stack<BigInteger[]>());
    private readonly Dictionary<(int Head, int Depth), BigInteger[]> lastVisits = [];
    private int depth;
    private int previous;

    /// <summary>Gives each guesser the first turns of one run.</summary>
    public void Sample(IInputSource inputs, int mostBlocks, int mostTurns)
    {
        interpreter.Reset();
        lastVisits.Clear();
        openCalls.Values.ToList().ForEach(calls => calls.Clear());
        (depth, previous) = (0, 0);
        var counts = new Dictionary<int, int>();
        for (var step = 0; step < mostBlocks && interpreter.Step(inputs) == StepOutcome.Continued; step++)
        {
            var block = interpreter.Block;
            if (
                Visit(block) is { } turn
                && guessers[block].WantsSamples
                && (counts[block] = counts.GetValueOrDefault(block) + 1) <= mostTurns
            )
            {
                guessers[block].Add(turn);
            }
        }
    }

    /// <summary>The turn at which the run fails a ranking check of the program.</summary>
    public (int Place, Turn Turn)? Failing(IInputSource inputs, IPacer pacer)
    {
        Turn? turn = null;
        StepOutcome outcome;
        while ((outcome = interpreter.Step(inputs)) == StepOutcome.Continued)
        {
            pacer.Checkpoint();
            turn = Visit(interpreter.Block);
        }

        if (outcome != StepOutcome.Failed)
        {
            return null;
        }

        // A loop's check is in a block of its own, on the way back to the head.
        var place = interpreter.Block;
        if (!openCalls.ContainsKey(place))
        {
            turn = Visit(place = program.Blocks[place].Edges[0].Target);
        }

        return turn is { } failing ? (place, failing) : null;
    }

    private Turn? Visit(int block)
    {
        (var source, previous) = (previous, block);
        if (entryOfExit.TryGetValue(block, out var entry))
        {
            depth--;
            openCalls[entry].Pop();
        }

        var now = guessers.GetValueOrDefault(block)?.Observations.Read(interpreter);
        BigInteger[]? before = null;
        if (openCalls.TryGetValue(block, out var calls))
        {
            depth++;
            calls.TryPeek(out before);
            calls.Push(now ?? []);
        }
        else if (now is not null)
        {
            before = loops.Contains(block, source) ? lastVisits.GetValueOrDefault((block, depth)) : null;
            lastVisits[(block, depth)] = now;
        }

        return before is null || now is null ? null : new Turn(before, now);
    }
}
