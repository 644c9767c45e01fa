using System.Numerics;
using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Acceleration;

internal enum RunEnd
{
    Failed,

    /// <summary>The run ends, can reach no more checks, or stays in a loop for ever.</summary>
    Safe,
    Abandoned,
}

/// <summary>Runs the lowered program on steady inputs, and jumps over the regular stretches of its loops.</summary>
internal sealed class AcceleratedRun
{
    /// <summary>Planning a jump takes about as long as running this many blocks.</summary>
    private const long JumpCost = 20_000;
    private const int LongestTrail = 1 << 17;
    private const int MostRedraws = 8;
    private const long LongestWalk = 40_000_000;

    private readonly WorkerContext context;
    private readonly LoopNest loops;
    private readonly Relevance relevance;
    private readonly Interpreter interpreter;
    private readonly SteadyInputs inputs;
    private readonly JumpPlanner planner;
    private readonly Random random = new(1);
    private readonly Dictionary<int, LoopWatch> watches = [];
    private readonly List<Move> trail = [];
    private readonly List<(long Step, Jump Jump)> jumps = [];
    private RunRecorder recorder;
    private int redraws;
    private int phasesTried;

    public AcceleratedRun(WorkerContext context)
    {
        (this.context, loops, relevance) = (context, ControlFlow.LocalLoops(context.Lowered), new Relevance(context.Lowered));
        (interpreter, inputs) = (new Interpreter(context.Lowered), new SteadyInputs(new Guesser(context.System, seed: 2)));
        (planner, recorder) = (new JumpPlanner(context, relevance, inputs, interpreter), new RunRecorder(inputs));
    }

    /// <summary>Whether the latest run read no input that matters, and so stands for all runs.</summary>
    public bool IsOnlyRun { get; private set; }

    /// <summary>Whether the latest run got as far as a loop.</summary>
    public bool HasMetLoop { get; private set; }

    /// <summary>The blocks that the latest run has executed.</summary>
    public long Steps { get; private set; }

    /// <summary>The jumps, in all runs, that saved more time than they took.</summary>
    public int Gains { get; private set; }

    /// <summary>
    /// The step of the latest run at which a long loop that cannot be jumped, such as one that fills an array, should end.
    /// </summary>
    public long WalksUntil { get; private set; }

    private long Clock => Steps + (JumpCost * jumps.Count);

    /// <summary><paramref name="goesOn"/> is asked now and then.</summary>
    public RunEnd Run(Run? opening, Func<bool> goesOn)
    {
        interpreter.Reset();
        inputs.BeginRun(opening);
        HasMetLoop = false;
        jumps.Clear();
        (recorder, IsOnlyRun, Steps, WalksUntil, redraws) = (new RunRecorder(inputs), true, 0, 0, 0);
        ForgetTrail();
        for (var previous = 0; relevance.LeadsToCheck(interpreter.Block);)
        {
            var block = interpreter.Block;
            if (loops.IsHead(block) && Visit(block, previous) is { } end)
            {
                return end;
            }

            IsOnlyRun = IsOnlyRun && !relevance.ReadsInput(block);
            trail.Add(new Move(previous = block));
            if (interpreter.Step(recorder) is var outcome and not StepOutcome.Continued)
            {
                return outcome == StepOutcome.Failed ? RunEnd.Failed : RunEnd.Safe;
            }

            if (++Steps % 256 == 0 && !goesOn())
            {
                return RunEnd.Abandoned;
            }

            if (trail.Count > LongestTrail)
            {
                ForgetTrail();
            }
        }

        return RunEnd.Safe;
    }

    public Leaps Leaps => new(context.Lowered, jumps.ToDictionary(at => at.Step, at => at.Jump.ToLeap()));

    public JumpReplay ToReplay() => new(context.Lowered, relevance, recorder.ToRun(), jumps, Steps);

    private RunEnd? Visit(int head, int previous)
    {
        HasMetLoop = true;
        var isNew = !watches.TryGetValue(head, out var watch);
        watch ??= watches[head] = new LoopWatch(head, relevance);
        if (isNew || !loops.IsReachable(previous) || !loops.Contains(head, previous))
        {
            watch.Restart(Clock);
        }

        if (watch.Visit(interpreter, trail, Clock) is not { } stride)
        {
            return null;
        }

        var reach = planner.Reach(stride);
        var isWorthwhile = reach is not { } count || count * stride.Path.Sum(move => move.Jump is null ? 1 : JumpCost) > JumpCost;
        Gains += isWorthwhile ? 1 : 0;
        if (isWorthwhile && planner.AimAtFailure(stride, reach) is { } aimed)
        {
            Take(new Jump(stride, aimed));
            ForgetTrail();
        }
        else if (isWorthwhile && stride.Path.Any(ReadsInput) && ++phasesTried < stride.Turns)
        {
            // Aiming sees only the first turn of a stride. One turn later, the same stride begins with the second.
            return null;
        }
        else if (reach is not null)
        {
            Take(new Jump(stride, reach.Value));
        }
        else if (!stride.Path.Any(ReadsInput) || redraws++ == MostRedraws)
        {
            // After this many strides every variable is back at its value.
            var period = BigInteger.One << stride.Differences.Keys.Select(variable => variable.Width).Append(1).Max();
            jumps.Add((Steps, new Jump(stride, period)));
            phasesTried = 0;
            return RunEnd.Safe;
        }
        else
        {
            // Only other inputs lead out of this loop, and what follows may need it to have run for long.
            Take(new Jump(stride, BigInteger.One << random.Next(33)));
            inputs.Redraw();
            ForgetTrail();
        }

        phasesTried = 0;
        watch.Restart(Clock, isWorthwhile);
        if (
            !isWorthwhile
            && planner.Horizon(stride) * stride.Path.Count is { } walk
            && walk > JumpCost
            && walk < LongestWalk - Steps
        )
        {
            WalksUntil = Math.Max(WalksUntil, Steps + (long)walk);
            watch.Postpone((long)walk);
        }

        return null;
    }

    private bool ReadsInput(Move move) => move.Jump?.Stride.Path.Any(ReadsInput) ?? relevance.ReadsInput(move.Block);

    private void Take(Jump jump)
    {
        if (!jump.Count.IsZero)
        {
            jump.ToLeap().Apply(interpreter);
            trail.Add(new Move(jump.Stride.Head, jump));
            jumps.Add((Steps, jump));
        }
    }

    private void ForgetTrail()
    {
        trail.Clear();
        foreach (var watch in watches.Values)
        {
            watch.Forget();
        }
    }
}
