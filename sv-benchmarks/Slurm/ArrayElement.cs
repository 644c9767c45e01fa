using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>A node's part of <c>bench --slurm</c>: one task, run and scored by the same code as in a local run.</summary>
public static class ArrayElement
{
    private static readonly TimeSpan SignalSpread = TimeSpan.FromSeconds(1);

    /// <summary>Returns whether there is a result. A cancelled run leaves none, and so counts as lost.</summary>
    /// <exception cref="InputException">The plan is gone, or this node sees another build of the verifier.</exception>
    public static bool Run(string folder, int index, CancellationToken cancellation)
    {
        var array = new JobArray(folder);
        if (array.ReadPlan() is not { } plan || plan.Tasks.ElementAtOrDefault(index) is not { } task)
        {
            throw new InputException(
                $"{folder}: no plan with a task {index}; --out must be on a file system that the nodes share"
            );
        }

        var build = new VerifierBuild(plan.Executable);
        if (build.Id != plan.Conditions.Build)
        {
            throw new InputException($"{plan.Executable}: this is not the build that the run began with");
        }

        try
        {
            var result = new LocalRunner(build, plan.Conditions, plan.OutputFolder).Run(task, cancellation);

            // Slurm signals a job's processes one by one, so what looks like the verifier's failure may be the job's end.
            var isSuccess = result is { Outcome: Outcome.Solved, Certification: null or { Outcome: Confirmation.Confirmed } };
            if (!isSuccess && cancellation.WaitHandle.WaitOne(SignalSpread))
            {
                return false;
            }
            array.WriteResult(index, result);
            return true;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return false;
        }
    }
}
