using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Sites;

/// <summary>Random runs, which go on for as long as they find blocks and notes that none before them has met.</summary>
internal sealed class RandomVisits(Program program, Action<int> onBlock, Action<Note> onNote) : IRunObserver
{
    private const int FruitlessRuns = 24;
    private const int MostRetries = 24;
    private const int ShortestRun = 2_000;
    private const int BlocksBetweenPolls = 1 << 10;

    private readonly bool[] isEntered = new bool[program.Blocks.Count];
    private readonly bool[] isCompleted = new bool[program.Blocks.Count];
    private int current;
    private int entered;

    public bool WantsNotes => !isCompleted[current];

    public void Walk(Func<bool> isOver)
    {
        var conditions = program.Blocks.SelectMany(block =>
            block.Edges.Select(edge => edge.Guard).Concat(block.Statements.OfType<Assume>().Select(assume => assume.Condition))
        );
        var (interpreter, guesser) = (new Interpreter(program, this), new Guesser(conditions, seed: 1));
        for (var (run, fruitless) = (1, 0); fruitless < FruitlessRuns && !isOver(); run++)
        {
            // Most runs are short, and every so often one is long enough for a loop that counts to thousands.
            var (before, length) = (entered, (ShortestRun + (long)program.Blocks.Count) * (run & -run));
            guesser.BeginRun();
            interpreter.Reset();
            for (var (blocks, retries) = (1L, 0); blocks < length && retries < MostRetries; blocks++)
            {
                if (interpreter.Block == Interpreter.NoBlock || (blocks % BlocksBetweenPolls == 0 && isOver()))
                {
                    break;
                }

                guesser.IsRetrying = !Step(interpreter, guesser);
                retries = guesser.IsRetrying ? retries + 1 : 0;
            }

            fruitless = entered > before ? 0 : fruitless + 1;
        }
    }

    public void OnNote(Note note, IReadOnlyList<BigInteger> values) => onNote(note);

    public void OnFailure(Check check, IReadOnlyList<BigInteger> values) { }

    /// <summary>Returns whether the block's assumptions held.</summary>
    private bool Step(Interpreter interpreter, Guesser guesser)
    {
        current = interpreter.Block;
        if (!isEntered[current])
        {
            isEntered[current] = true;
            entered++;
            onBlock(current);
        }

        var hasPassed = interpreter.Step(guesser) != StepOutcome.Discarded;
        isCompleted[current] |= hasPassed;
        return hasPassed;
    }
}
