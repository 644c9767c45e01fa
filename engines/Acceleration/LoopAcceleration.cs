using Kinduct.Engines.Concrete;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;

namespace Kinduct.Engines.Acceleration;

/// <summary>
/// Finds failures that are too deep to reach step by step. Most very long loops are regular: on steady inputs, turn after turn
/// takes the same path and adds the same to each variable. A concrete run guesses such a stride, a solver proves how often it
/// repeats, and the run goes on from there. A regular loop that cannot be jumped is walked through, if its end is in sight. It is
/// still a run of the program, so where no input matters, its end is a proof.
/// </summary>
internal sealed class LoopAcceleration : IWorker
{
    private const int MostRunsWithoutGain = 200;
    private const double WalkingBonus = 8;
    private const long StepsWithInputs = 30_000;
    private const long StepsWithoutInputs = 3_000_000;

    public void Run(WorkerContext context)
    {
        if (context.System.Locations.Count == 1)
        {
            return;
        }

        using var openings = new Openings(context);
        var (run, weight) = (new AcceleratedRun(context), context.Weight);
        var (gains, stepsAtGain, gainsAtStart) = (0, 0L, 0);
        for (var runs = 0; runs < MostRunsWithoutGain * (1 + Math.Min(run.Gains, 10)); runs++)
        {
            (stepsAtGain, gainsAtStart) = (0, run.Gains);
            var end = run.Run(openings.Next(run.HasMetLoop), GoesOn);
            if (end == RunEnd.Failed)
            {
                context.Weight = 1000 * weight;
                context.ReportFailure(
                    run.ToReplay().ToTrace(context.Checkpoint)
                        ?? throw new InvalidOperationException("a failing run did not fail when it was replayed")
                );
                return;
            }

            if (run.IsOnlyRun)
            {
                if (end == RunEnd.Safe)
                {
                    context.Facts.ReportProof(
                        context.Name,
                        ProofMethod.Execution,
                        (int)Math.Min(run.Steps, int.MaxValue),
                        0,
                        run.Leaps
                    );
                }

                return;
            }

            Pace();
        }

        bool GoesOn()
        {
            Pace();
            (gains, stepsAtGain) = (run.Gains, run.Gains == gains ? stepsAtGain : run.Steps);
            stepsAtGain = Math.Max(stepsAtGain, run.WalksUntil);
            return run.IsOnlyRun
                ? run.Steps - stepsAtGain < StepsWithoutInputs && gains - gainsAtStart < 100_000
                : run.Steps - stepsAtGain < StepsWithInputs && gains - gainsAtStart < 200;
        }

        void Pace()
        {
            context.Checkpoint();
            var seconds = context.Used.TotalSeconds;

            // Other workers seldom get to the far side of a long loop, so the first few walks there deserve a large share.
            context.Weight =
                run.WalksUntil > 0
                    ? WalkingBonus * weight / (1 + (seconds * seconds))
                    : weight
                        / (
                            1
                            + (
                                (
                                    run.Gains == 0 ? 40
                                    : run.IsOnlyRun ? 0.5
                                    : 4
                                ) * seconds
                            )
                        );
        }
    }
}
