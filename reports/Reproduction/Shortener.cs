using System.Numerics;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports.Reproduction;

/// <summary>
/// Makes a failing run short and its values small, as a property-based tester shrinks a case: drop turns of loops, in halves and
/// then in smaller pieces, and move each value towards zero. A change stays if the replay still fails the same check and takes no
/// more steps, so the result is as true as the original whenever the time runs out.
/// </summary>
public sealed class Shortener
{
    /// <summary>Bounds the memory for a recording.</summary>
    private const long MostSteps = 2_000_000;
    private const int MostRounds = 4;

    private static readonly TimeSpan StepBudget = TimeSpan.FromSeconds(0.5);

    private readonly Trials trials;
    private readonly LoopNest loops;
    private Recording best = null!;
    private long steps = MostSteps;
    private int successes;

    private Shortener(Program program, Trace trace, TimeSpan budget) =>
        (trials, loops) = (new Trials(program, trace, budget), ControlFlow.LocalLoops(program));

    public static Trace Shorten(Program program, Trace trace, TimeSpan budget)
    {
        // A table of steps leaves out the inputs that are zero, so it is readable only after a good try at that.
        budget = budget < StepBudget && trace.Steps().Count > 0 ? StepBudget : budget;

        // Finding the loops cannot be interrupted, so a large program needs a budget to match.
        if (trace is not { Run: { Queues.Count: > 0 } run, Leaps.Count: 0 } || program.Blocks.Count > budget.TotalMicroseconds)
        {
            return trace;
        }

        var shortener = new Shortener(program, trace, budget);
        return shortener.Try(run) && shortener.Improve()
            ? Replay.Of(program, Recording.ToRun(shortener.best.Draws), () => { })!
            : trace;
    }

    private bool Improve()
    {
        successes = 0;
        for (var (round, before) = (0, -1); round < MostRounds && successes > before; round++)
        {
            before = successes;
            ZeroWholeInputs();
            best.Turns.Keys.ToList().ForEach(DropTurns);
            for (var index = 0; index < best.Draws.Count && !trials.IsOutOfTime; index++)
            {
                Simplify(index);
            }
        }

        return successes > 0;
    }

    private void ZeroWholeInputs()
    {
        // Few of a large struct's members matter, so they are tried in halves.
        var groups = new Queue<Input[]>([
            [.. best.Draws.Where(draw => !draw.IsZero).Select(draw => draw.Input).Distinct()],
        ]);
        while (groups.TryDequeue(out var group) && group.Length > 0 && !trials.IsOutOfTime)
        {
            var zeroed = group.ToHashSet();
            if (!Try(best.Draws.Where(draw => !zeroed.Contains(draw.Input))) && group.Length > 1)
            {
                groups.Enqueue(group[..(group.Length / 2)]);
                groups.Enqueue(group[(group.Length / 2)..]);
            }
        }
    }

    private void DropTurns(int head)
    {
        for (var size = Visits().Count - 1; size > 0; size /= 2)
        {
            for (var first = 0; first + size < Visits().Count && !trials.IsOutOfTime;)
            {
                var rest = best.Draws.Take(Visits()[first]).Concat(best.Draws.Skip(Visits()[first + size]));
                first += Try(Recording.ToRun(rest), mustBeShorter: true) ? 0 : size;
            }
        }

        List<int> Visits() => best.Turns.GetValueOrDefault(head) ?? [];
    }

    private void Simplify(int index)
    {
        var draw = best.Draws[index];
        if (draw.IsZero || TryValue(index, 0) || draw.Array is not null)
        {
            return;
        }

        if (draw.Input.Kind == InputKind.Float)
        {
            _ = PlainerFloats(draw).Any(bits => TryValue(index, bits));
            return;
        }

        // The type is not known here: a negative number may be a huge unsigned one, which a small positive one would replace.
        var value = BitVectors.ToSigned(draw.Scalar, draw.Width);
        var (sign, failing) = (value.Sign, BigInteger.Abs(value));
        var reach = BigInteger.Min(
            sign > 0 ? failing - 1 : BigInteger.Max(failing, ushort.MaxValue),
            BitVectors.SignedMax(draw.Width)
        );
        for (BigInteger rung = 1; rung <= reach; rung *= 2)
        {
            if (TryValue(index, rung))
            {
                (sign, failing) = (1, rung);
                break;
            }

            if (sign < 0 && rung < failing && TryValue(index, -rung))
            {
                failing = rung;
                break;
            }
        }

        for (var passing = failing / 2; failing - passing > 1;)
        {
            var middle = (passing + failing) / 2;
            (passing, failing) = TryValue(index, sign * middle) ? (passing, middle) : (middle, failing);
        }
    }

    /// <summary>Round numbers, then the value with ever more of its own digits.</summary>
    private static IEnumerable<BigInteger> PlainerFloats(Draw draw)
    {
        var value = Floats.ToDouble(draw.Scalar, draw.Width);
        double[] round = [1, -1, 2, 0.5, 10, 100, 1e3, 1e6, 1e10, -1e10, 1e20, double.NaN];
        var rounded = Enumerable
            .Range(0, double.IsFinite(value) ? 8 : 0)
            .Select(digits => double.Parse(value.ToString($"E{digits}")));
        return round
            .Where(number => double.IsNaN(value) || !double.IsNaN(number))
            .Concat(rounded)
            .Select(number => Floats.FromDouble(number, draw.Width))
            .TakeWhile(bits => bits != draw.Scalar);
    }

    /// <summary>The run up to the draw stays as it is, so the index means the same afterwards.</summary>
    private bool TryValue(int index, BigInteger value) =>
        Try(
            best.Draws.Select(
                (draw, i) => i == index ? new Draw(draw.Input, (UInt128)BitVectors.Wrap(value, draw.Width), null) : draw
            )
        );

    private bool Try(IEnumerable<Draw> draws) => !trials.IsOutOfTime && Try(Recording.ToRun(draws));

    private bool Try(Run run, bool mustBeShorter = false)
    {
        var recording = new Recording(run);
        var result = trials.Run(recording, mustBeShorter ? steps - 1 : steps, block =>
        {
            if (loops.IsHead(block))
            {
                recording.StartTurn(block);
            }
        });
        if (result == TrialResult.SameFailure)
        {
            (best, steps, successes) = (recording, trials.Steps, successes + 1);
        }

        return result == TrialResult.SameFailure;
    }
}
