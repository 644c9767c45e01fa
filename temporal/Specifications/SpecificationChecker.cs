using System.Diagnostics;
using Kinduct.Engines;
using Kinduct.Engines.Coordination;

namespace Kinduct.Temporal.Specifications;

/// <summary>
/// Decides a specification, and then spends a bounded time on explaining a conflict. It first drops requirements for as long as
/// the rest still conflict, which leaves a smaller problem for resolution and less for the user to read. The order of dropping
/// is fixed, so that, given the time, the explanation does not depend on which engine won a race.
/// </summary>
public static class SpecificationChecker
{
    private static readonly TimeSpan LongestExplanation = TimeSpan.FromSeconds(5);

    /// <summary>Kept back from the time limit, so that a verdict is not lost to its explanation.</summary>
    private static readonly TimeSpan Reserve = TimeSpan.FromMilliseconds(300);

    public static Consistency Check(
        Specification specification,
        EngineOptions options,
        IProgressObserver? observer,
        TimeSpan limit
    )
    {
        var start = Stopwatch.GetTimestamp();
        using var deadline = After(limit);
        var verdict = new Race(specification.Requirements, options, observer).Decide(deadline.Token);
        if (verdict is not Inconsistent conflict)
        {
            return verdict;
        }

        var spent = Stopwatch.GetElapsedTime(start);
        var budget = TimeSpan.FromTicks(
            Math.Min(Math.Max(LongestExplanation.Ticks, spent.Ticks), (limit - spent - Reserve).Ticks)
        );
        using CancellationTokenSource shrinking = After(budget / 2),
            explaining = After(budget);
        var explained = Explain(specification, conflict, options, shrinking.Token, explaining.Token);
        observer?.OnStage("explanation", Stopwatch.GetElapsedTime(start) - spent);
        return explained;
    }

    private static CancellationTokenSource After(TimeSpan time) => new(time > TimeSpan.Zero ? time : TimeSpan.Zero);

    private static Inconsistent Explain(
        Specification specification,
        Inconsistent conflict,
        EngineOptions options,
        CancellationToken shrinking,
        CancellationToken explaining
    )
    {
        List<Requirement> core = [.. specification.Requirements];
        var isMinimal = Shrink(core, options, shrinking);
        if (!isMinimal && conflict.Times is not null && conflict.Core.Count <= core.Count)
        {
            return conflict;
        }
        var best =
            new Race(core, options, null).Explain(explaining) as Inconsistent ?? (conflict.Times is null ? null : conflict);
        return (best ?? conflict with { Core = core }) with
        {
            Engine = conflict.Engine,
            IsMinimal = isMinimal && (best is null || best.Core.SequenceEqual(core)),
        };
    }

    /// <summary>Tries to drop halves, then quarters, down to single requirements. True if no more can go.</summary>
    private static bool Shrink(List<Requirement> core, EngineOptions options, CancellationToken deadline)
    {
        for (var size = core.Count; size > 1;)
        {
            size = (size + 1) / 2;
            for (var end = core.Count; end > 0; end -= size)
            {
                var first = Math.Max(0, end - size);
                List<Requirement> rest = [.. core[..first], .. core[end..]];
                switch (rest.Count == 0 ? null : new Race(rest, options, null).Decide(deadline))
                {
                    case Inconsistent:
                        core.RemoveRange(first, end - first);
                        break;
                    case Undecided:
                        return false;
                }
            }
        }
        return true;
    }
}
