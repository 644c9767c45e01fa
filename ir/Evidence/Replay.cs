using System.Numerics;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Ir.Evidence;

/// <summary>
/// Runs the program as it was lowered, and writes down what happens. No failure is reported that has not been through here.
/// </summary>
public sealed class Replay : IRunObserver
{
    private const long ShortRun = 20_000;
    private const long ShownSteps = 500;

    private readonly Program program;
    private readonly LoopNest loops;
    private readonly long[] turns;
    private readonly List<(Note Note, IReadOnlyList<BigInteger> Values, Iteration? Iteration)> notes = [];
    private readonly List<TraceEvent> events = [];
    private int previous;
    private int currentLoop = LoopNest.None;
    private string detail = "";

    public Replay(Program program)
    {
        this.program = program;
        loops = ControlFlow.LocalLoops(program);
        turns = new long[program.Blocks.Count];
        Interpreter = new Interpreter(program, this);
    }

    public Interpreter Interpreter { get; }

    public bool WantsNotes { get; set; } = true;

    /// <summary>Null if the run does not fail. <paramref name="checkpoint"/> is called now and then, and may throw.</summary>
    public static Trace? Of(Program program, Run run, Action checkpoint)
    {
        // In a large program, one turn of the main loop is long, and the last should be seen whole.
        var shown = Math.Max(ShownSteps, 2L * program.Blocks.Count);
        var shortRun = Math.Max(ShortRun, 4 * shown);
        var (trace, steps) = Play(program, run, step => step < shortRun, checkpoint);
        return trace is null || steps <= shortRun
            ? trace
            : Play(program, run, step => step < shown || step >= steps - shown, checkpoint).Trace;
    }

    public StepOutcome Step(IInputSource inputs)
    {
        var block = Interpreter.Block;
        if (block != Interpreter.NoBlock && loops.IsHead(block))
        {
            turns[block] = loops.IsReachable(previous) && loops.Contains(block, previous) ? turns[block] + 1 : 1;
        }

        // The way from a failed test to its report leaves the loop in the graph, but not in the source.
        if (
            block != Interpreter.NoBlock
            && !(
                program.Blocks[block] is { Edges.Count: 0, Statements: [.., Check { Condition.IsFalse: true }] }
                && program.Blocks[block].Statements.Count <= 2
            )
        )
        {
            currentLoop = loops.IsReachable(block) ? loops.Innermost(block) : LoopNest.None;
        }

        previous = block;
        return Interpreter.Step(inputs);
    }

    /// <summary>Marks a stretch that is not shown.</summary>
    public void Skip(string text)
    {
        Render();
        events.Add(new TraceEvent(null, null, text, null));
    }

    /// <summary>Counts turns that a loop takes without being stepped. The count stops well short of overflowing.</summary>
    public void AddTurns(int loopHead, BigInteger count) =>
        turns[loopHead] = (long)BigInteger.Min(turns[loopHead] + count, long.MaxValue - uint.MaxValue);

    /// <summary>After a step that failed.</summary>
    public Trace ToTrace()
    {
        Render();
        return new Trace(Interpreter.FailedCheck!.Site, detail, events, CurrentIteration());
    }

    void IRunObserver.OnNote(Note note, IReadOnlyList<BigInteger> values) => notes.Add((note, values, CurrentIteration()));

    void IRunObserver.OnFailure(Check check, IReadOnlyList<BigInteger> values) => detail = check.Detail?.Render(values) ?? "";

    private static (Trace? Trace, long Steps) Play(Program program, Run run, Func<long, bool> isShown, Action checkpoint)
    {
        var (replay, inputs) = (new Replay(program), new RunReader(run));
        for (var step = 0L; ; step++)
        {
            if (replay.WantsNotes != isShown(step) && !(replay.WantsNotes = !replay.WantsNotes))
            {
                replay.Skip("the middle of the run is not shown");
            }

            if (replay.Step(inputs) is var outcome and not StepOutcome.Continued)
            {
                return (outcome == StepOutcome.Failed ? replay.ToTrace() with { Run = run } : null, step);
            }

            if (step % 1024 == 0)
            {
                checkpoint();
            }
        }
    }

    private Iteration? CurrentIteration() =>
        currentLoop == LoopNest.None ? null : new Iteration(program.Blocks[currentLoop].Position, turns[currentLoop]);

    private void Render()
    {
        events.AddRange(
            notes
                .Select(entry => new TraceEvent(
                    entry.Note.Kind,
                    entry.Note.Position,
                    entry.Note.Remark.Render(entry.Values),
                    entry.Iteration
                )
                {
                    Input = SuppliedValue.Of(entry.Note, entry.Values),
                })
                .Where(shown => shown.Text.Length > 0)
        );
        notes.Clear();
    }
}
