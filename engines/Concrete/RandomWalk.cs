using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Solvers;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Random runs of a system's program. Most random inputs fail an assumption or leave at once, so a step that ends the run is
/// taken back and tried again, a few times.
/// </summary>
internal sealed class RandomWalk
{
    private readonly IPacer pacer;
    private readonly Guesser guesser;
    private readonly Location?[] locationAt;
    private readonly bool[] drawsInputs;
    private readonly Random random;
    private readonly Openings? openings;
    private RunRecorder recorder;

    public RandomWalk(TransitionSystem system, IPacer pacer, int seed, Openings? openings = null)
    {
        this.openings = openings;
        (this.pacer, guesser, random) = (pacer, new Guesser(system, seed), new Random(seed));
        (Interpreter, recorder) = (new Interpreter(system.Program), new RunRecorder(guesser));
        locationAt = new Location?[system.Program.Blocks.Count];
        drawsInputs = new bool[locationAt.Length];
        foreach (var location in system.Locations)
        {
            (locationAt[location.Block], drawsInputs[location.Block]) = (location, location.Inputs.Count > 0);
        }
    }

    public Interpreter Interpreter { get; }

    /// <summary>The steps of the latest run, and all the blocks that were run to get them.</summary>
    public (long Steps, long Blocks) Work { get; private set; }

    /// <summary>
    /// One run, of about so many blocks at most. Returns it if it fails. <paramref name="onState"/> sees each state, which it can
    /// read from the interpreter, with the number of steps so far.
    /// </summary>
    public Run? Walk(long mostBlocks, Action<Location, long>? onState = null)
    {
        guesser.BeginRun(openings?.Next(didPass: Work.Steps > 0));
        recorder = new RunRecorder(guesser);
        Interpreter.Reset();
        var patience = random.Next(4) switch
        {
            0 => 2,
            1 => 8,
            _ => 40,
        };
        var (steps, blocks, retries, mark, markedSteps) = (0L, 0L, 0, 0, 0L);
        var snapshot = Interpreter.Save();
        while (blocks++ < mostBlocks)
        {
            var outcome = Interpreter.Step(recorder);
            if (outcome == StepOutcome.Failed)
            {
                return recorder.ToRun();
            }

            if (outcome != StepOutcome.Continued)
            {
                if (retries++ >= patience)
                {
                    break;
                }

                Interpreter.Restore(snapshot);
                recorder.RollBack(mark);
                (guesser.IsRetrying, steps) = (true, markedSteps);
            }
            else if (locationAt[Interpreter.Block] is { } location)
            {
                onState?.Invoke(location, steps + 1);
                (guesser.IsRetrying, steps) = (false, steps + 1);

                // Saving the state costs more than a step, so a long run does it ever more rarely.
                if (drawsInputs[location.Block] && (steps - markedSteps) * 256 > steps)
                {
                    recorder.DropMarks();
                    (snapshot, mark, markedSteps, retries) = (Interpreter.Save(), recorder.Mark(), steps, 0);
                }
            }

            if (blocks % 256 == 0)
            {
                pacer.Checkpoint();
            }
        }

        pacer.Checkpoint();
        Work = (steps, blocks);
        return null;
    }
}
