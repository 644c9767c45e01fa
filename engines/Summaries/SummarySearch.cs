using Kinduct.Encoder.Horn;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Summaries;

/// <summary>
/// Proves recursion of any depth by function summaries, which are guessed from runs or by the Horn solver, and then checked.
/// </summary>
internal sealed class SummarySearch : IWorker
{
    private static readonly Effort Effort = new(10_000);

    public void Run(WorkerContext context)
    {
        if (context.System.Program.Frames is null)
        {
            return;
        }

        var modular = new ModularSystem(context.System.Program);
        var system = modular.System;
        using var houdini = new Houdini(system, context.Options.Solver, context.Pacer, modular.Applications);
        var (failures, miner, proved) = (
            new FailureProofs(houdini.Steps),
            new Miner(system, context.Pacer),
            new List<Invariant>()
        );
        var sampler = new CallSampler(context.System, modular, miner.Samples, context.Pacer);
        _ =
            Mine(Templates.Basic)
            || AskHorn(0.3)
            || Mine(Templates.Phases)
            || Mine(Templates.Phases | Templates.Relations | Templates.Polynomials)
            || AskHorn(5);

        bool Mine(Templates templates)
        {
            sampler.Walk(runs: 60, blocksEach: 3_000);
            return Attempt(location => miner.GuessesAt(system.Locations[location], templates));
        }

        bool AskHorn(double seconds) =>
            HornGuesser.Guess(
                system,
                [.. Grouped(proved).Select(known => context.Terms.All(known.Where(SystemFeatures.IsLinear)))],
                TimeSpan.FromSeconds(seconds),
                context.Pacer,
                modular.Applications
            )
                is { } guesses
            && Attempt(location =>
                guesses[location]
                    .Select(guess => new Guess(guess))
                    .Concat(miner.GuessesAt(system.Locations[location], Templates.Basic))
            );

        bool Attempt(Func<int, IEnumerable<Guess>> guessesAt)
        {
            var earlier = proved.ToHashSet();
            proved.AddRange(houdini.Prove(proved, location => guessesAt(location.Index), Effort));
            failures.Extend(proved, Effort);
            if (failures.IsComplete)
            {
                var needed = houdini.Support(failures.Used, earlier.Contains).Union(earlier);
                context.Facts.ReportDerivedProof(
                    new Proof(system, context.Name, ProofMethod.Induction, 0, Grouped(needed))
                    {
                        Argument = new CallSummaries(modular.Applications),
                    }
                );
            }

            return failures.IsComplete;
        }

        List<IReadOnlyList<Term>> Grouped(IEnumerable<Invariant> invariants)
        {
            var byLocation = invariants.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
            return [.. system.Locations.Select(location => byLocation[location.Index].ToList())];
        }
    }
}
