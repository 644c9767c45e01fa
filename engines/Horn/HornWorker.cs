using Kinduct.Encoder.Horn;
using Kinduct.Engines.Coordination;

namespace Kinduct.Engines.Horn;

/// <summary>Asks Z3's Horn solver for invariants, and leaves them for another worker to check.</summary>
internal sealed class HornWorker : IWorker
{
    private static readonly TimeSpan FirstLimit = TimeSpan.FromSeconds(0.5);

    public void Run(WorkerContext context)
    {
        for (var limit = FirstLimit; ; limit *= 4)
        {
            var known = context
                .Facts.InvariantsFrom(0)
                .Where(invariant => SystemFeatures.IsLinear(invariant.Condition))
                .ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
            var before = context.Used;
            if (
                HornGuesser.Guess(
                    context.System,
                    [.. context.System.Locations.Select(location => context.Terms.All(known[location.Index]))],
                    limit,
                    context.Pacer
                ) is
                { } guesses
            )
            {
                context.Facts.AddGuesses(
                    guesses.SelectMany((terms, location) => terms.Select(term => new Invariant(location, term)))
                );
                return;
            }

            // Spacer has given up or found a failure over the integers, and more time will not change that.
            if (context.Used - before < limit / 2)
            {
                return;
            }
        }
    }
}
