using Kinduct.Encoder.Algebra;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants;

/// <summary>
/// Guess anywhere, check exactly. Each stage samples states, guesses what fits them, keeps what is inductive, and tries the
/// failures against all that is proved. Stages go from few and cheap guesses to many, and each repeats the earlier ones, which
/// may have lacked only support. Afterwards the worker checks the guesses of others as they come.
/// </summary>
internal sealed class InvariantSearch : IWorker
{
    public void Run(WorkerContext context)
    {
        using var ledger = new Ledger(context);
        var miner = new Miner(context.System, context.Pacer);
        var sampler = new Sampler(context, miner.Samples);
        var (stage, offers, weight) = (default(Stage), 0, context.Weight);
        foreach (var (index, next) in Stages(miner.IsNonLinear).Index())
        {
            context.ReportDepth(index);
            stage = next;
            sampler.Walk(stage.Runs, stage.BlocksEach);
            if (index == 1)
            {
                sampler.TopUp();
            }

            if (Attempt(stage.Templates))
            {
                return;
            }

            context.Weight = weight / (1 + (index / 2.0));
        }

        ledger.PublishAll();
        while (context.WaitUntil(() => context.Facts.GuessCount > offers) && !Attempt(Templates.Basic))
        {
            ledger.PublishAll();
        }

        bool Attempt(Templates templates)
        {
            var offered = context.Facts.GuessesFrom(0);
            offers = offered.Count;
            var offeredAt = offered.ToLookup(guess => guess.Location, guess => guess.Condition);
            return ledger.Extend(location => Offered(location).Concat(miner.GuessesAt(location, templates)), stage.Effort);

            IEnumerable<Guess> Offered(Location location) =>
                offeredAt[location.Index]
                    .Where(guess => guess.Sort == Sort.Boolean)
                    .SelectMany(Traversal.Conjuncts)
                    .Select(guess => new Guess(guess));
        }
    }

    private static Stage[] Stages(bool isNonLinear)
    {
        var equations = isNonLinear ? Templates.Polynomials : Templates.Basic;
        var everything = Templates.Polynomials | Templates.Relations | Templates.Phases;
        return
        [
            new(equations, Runs: 40, BlocksEach: 400, new Effort(2_000)),
            new(Templates.Phases, Runs: 60, BlocksEach: 2_000, new Effort(2_000)),
            new(Templates.Relations | equations, Runs: 100, BlocksEach: 1_000, new Effort(4_000)),
            .. isNonLinear ? [new(equations, Runs: 0, BlocksEach: 0, new Effort(3_000, Precision.Exact))] : Array.Empty<Stage>(),
            new(everything, Runs: 10, BlocksEach: 100_000, new Effort(10_000)),
            new(everything | Templates.Wide, Runs: 200, BlocksEach: 5_000, new Effort(30_000)),
            new(equations, Runs: 2, BlocksEach: 5_000_000, new Effort(300_000, Precision.Exact)),
        ];
    }

    private readonly record struct Stage(Templates Templates, int Runs, long BlocksEach, Effort Effort);
}
