using System.Numerics;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Temporal.Linear;

/// <summary>Verifies a product, and raises its bounds for as long as the failures that it has are not the program's.</summary>
/// <param name="lowered">With its ticks.</param>
/// <param name="property">What is to hold.</param>
/// <param name="options">For the products.</param>
/// <param name="verify">Decides a product.</param>
/// <param name="isSafe">Tries to prove a program, with little effort.</param>
/// <param name="checkpoint">Called now and then, and may throw.</param>
internal sealed class BoundSearch(
    Program lowered,
    LtlProperty property,
    EngineOptions options,
    Func<Program, EngineOptions, Outcome> verify,
    Func<Program, bool> isSafe,
    Action checkpoint
)
{
    private const string Leaper = "acceleration";
    private const int MostRounds = 1 << 24;
    private const long MostPatience = 1L << 40;

    /// <summary>
    /// Looks for bad prefixes, and gives a proof only of a safety formula. Null where one is found that may be no run.
    /// </summary>
    public Outcome? ByPrefixes() => Run(new LtlBounds(Rounds: 0, Patience: 0));

    public Outcome? ByRounds() => Run(new LtlBounds(Rounds: 1, Patience: 0));

    private Outcome? Run(LtlBounds bounds)
    {
        var engines = options;
        while (bounds is { Rounds: <= MostRounds, Patience: <= MostPatience })
        {
            var seeksPrefix = bounds.Rounds == 0;
            var isProof = !seeksPrefix || property.IsSafety;
            var product = isProof
                ? property.Reduce(lowered, bounds)
                : Product.Of(lowered, property, Watcher.OfPrefixes(property, lowered), patience: null);
            var outcome = verify(product, engines);
            if (outcome is not Unsafe { Trace: { Site.Kind: CheckKind.Ltl } trace })
            {
                return outcome is not Safe safe ? outcome
                    : isProof ? safe with { Bounds = bounds }
                    : null;
            }

            if (trace is not { Run: { } run, Leaps.Count: 0 })
            {
                if (seeksPrefix && IsExact())
                {
                    return new Unsafe(trace with { Run = null, Loop = null });
                }

                engines = engines.Excluded.Contains(Leaper)
                    ? throw new InvalidOperationException("a failure came without a run to replay")
                    : engines with
                    {
                        Excluded = [.. engines.Excluded, Leaper],
                    };
                continue;
            }

            var candidate = new Candidate(lowered, property, product, run, checkpoint);
            var continuation = new Continuation(lowered, property, candidate, isSafe);
            if (seeksPrefix && !candidate.IsEchoed)
            {
                return continuation.GoesOn() ? new Unsafe(candidate.AsPrefix()) : null;
            }

            var isSuspect = seeksPrefix || candidate.ViolatesIfNothingChanges;
            if (isSuspect && continuation.StandsStill())
            {
                return new Unsafe(candidate.AsStandstill());
            }

            var silence = (ulong)((2 * bounds.Patience) + continuation.Silence + 2);
            bounds =
                isSuspect && candidate.IsEchoed
                    ? bounds with
                    {
                        Patience = (long)BitOperations.RoundUpToPowerOf2(silence + 1) - 1,
                    }
                    : bounds with
                    {
                        Rounds = bounds.Rounds * 2,
                    };
        }

        return null;
    }

    /// <summary>
    /// A run that leaps has too many time points to evaluate. The product's own replay must do, and it does where no run is cut
    /// off or wrongly echoed.
    /// </summary>
    private bool IsExact() =>
        !lowered.HasAssumptions()
        && (Watcher.OfPrefixes(property, lowered).Repetitions == 0 || Timeline.SilentPlaces(lowered).Count == 0);
}
