using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Solvers;
using Kinduct.Temporal.Fairness;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Resolution;

namespace Kinduct.Temporal.Specifications;

/// <summary>Runs the engines side by side on the cores allowed, and takes the first answer.</summary>
internal sealed class Race(IReadOnlyList<Requirement> requirements, EngineOptions options, IProgressObserver? observer)
{
    public const string ResolutionName = "temporal resolution";
    private const string LassoName = "lasso search";
    private const string LivenessName = "k-liveness";
    private const int MostRounds = 1 << 16;

    private readonly Formula formula = Specification.Conjunction(requirements);

    public Consistency Decide(CancellationToken deadline) =>
        Run([(LassoName, FindLasso), (ResolutionName, Resolve), (LivenessName, CountRounds)], deadline);

    /// <summary>Resolution alone, whose answer comes with times, on requirements that are known to conflict.</summary>
    public Consistency Explain(CancellationToken deadline) => Run([(ResolutionName, Confirm)], deadline);

    private Consistency Run(List<(string Name, Func<IPacer, Consistency?> Search)> engines, CancellationToken deadline)
    {
        engines.RemoveAll(engine => options.Excluded.Contains(engine.Name));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        var answer = new TaskCompletionSource<Consistency>();
        using var timeout = deadline.Register(() => answer.TrySetResult(new Undecided(IsTimeout: true)));
        var scheduler = new Scheduler(options.Jobs, observer, stop.Token);
        var running = engines.Count;
        foreach (var (name, search) in engines)
        {
            scheduler.Add(name, weight: 1, delay: 0, pacer => Work(search, pacer));
        }
        scheduler.Start();
        try
        {
            return engines.Count == 0 ? new Undecided(IsTimeout: false) : answer.Task.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
        }

        void Work(Func<IPacer, Consistency?> search, IPacer pacer)
        {
            try
            {
                if (search(pacer) is { } result)
                {
                    answer.TrySetResult(result);
                }
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                answer.TrySetException(error);
            }
            catch (OperationCanceledException)
            {
                // It has lost, or has reached its limit of size and leaves the field to the others.
            }
            if (Interlocked.Decrement(ref running) == 0)
            {
                answer.TrySetResult(new Undecided(deadline.IsCancellationRequested));
            }
        }
    }

    private Consistency FindLasso(IPacer pacer) =>
        LassoSearch.Find(formula, pacer, depth => observer?.OnDepth(LassoName, depth)) switch
        {
            null => new Inconsistent(LassoName, requirements),
            var run when run.Satisfies(formula) => new Consistent(run),
            _ => throw new InvalidOperationException("The run that was found does not satisfy the requirements."),
        };

    /// <summary>Saturation without a refutation shows no run, so that case is left to the lasso search.</summary>
    private Inconsistent? Resolve(IPacer pacer)
    {
        if (TemporalResolution.Refute(formula, pacer) is not { } refutation)
        {
            return null;
        }
        var relevance = new Relevance(refutation, pacer);
        var times = requirements.SelectMany(requirement => relevance.In(requirement.Formula)).ToDictionary();
        return new Inconsistent(ResolutionName, [.. requirements.Where(requirement => times.ContainsKey(requirement.Formula))])
        {
            Times = times,
        };
    }

    private Inconsistent Confirm(IPacer pacer) =>
        Resolve(pacer) ?? throw new InvalidOperationException("Temporal resolution denies the conflict that was found.");

    private Inconsistent? CountRounds(IPacer pacer) =>
        KLiveness.Refutes(formula, MostRounds, pacer, rounds => observer?.OnDepth(LivenessName, rounds))
            ? new Inconsistent(LivenessName, requirements)
            : null;
}
