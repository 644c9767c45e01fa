using Kinduct.Certificates.Format;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Temporal.Linear;

namespace Kinduct.Tests.Temporal;

/// <summary>Verdicts on random systems are those of evaluating the formula on each of their runs.</summary>
internal sealed class LtlPropertyTests
{
    private const int Cases = 60;

    /// <summary>A refutation must be among the longer runs. A proof is compared with the shorter, which are fewer.</summary>
    private const int ShortRuns = 9,
        LongRuns = 15;

    [TestCase(1, "{0}")]
    [TestCase(2, "G({0})")]
    [TestCase(3, "F({0})")]
    [TestCase(4, "G F a -> G F({0})")]
    public void TheVerdictIsThatOfTheRuns(int seed, string shape)
    {
        var (random, formulas, proofs) = (new Random(seed), new RandomFormulas(seed), 0);
        for (var round = 0; round < Cases; round++)
        {
            var formula = RandomFormulas.Parse(shape.Replace("{0}", formulas.Ltl(random.Next(1, 6))));
            var system = new TickingSystem(random);
            var program = system.ToProgram([.. formula.Atoms().Select(atom => atom.Name)], hasOtherCheck: round % 3 == 0);
            var property = LtlProperty.Of(formula, program, "system");
            program = property.Declare(program);
            using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));

            var outcome = LtlChecker.Check(program, property, new EngineOptions { Jobs = 1 }, null, deadline.Token);

            var subject = $"{formula} on {system}: {string.Join(' ', (outcome as Unknown)?.Details ?? [])}";
            var holds = system.Runs(outcome is Safe ? ShortRuns : LongRuns).All(run => run.Satisfies(formula));
            Assert.That(outcome, holds ? Is.TypeOf<Safe>() : Is.TypeOf<Unsafe>(), subject);
            if (outcome is Safe safe)
            {
                var certificate = new CertificateReader("proof.json", Certified.Text(safe, program));
                Certified.Accept(certificate.Read(program, bounds => property.Reduce(program, bounds)));
                proofs++;
            }
        }

        Assert.That(proofs, Is.InRange(Cases / 10, Cases - (Cases / 10)));
    }

    /// <summary>A certificate may name any bounds, and in a race a refuter could hide a wrong proof.</summary>
    [Test]
    public void NoBoundsProveAFormulaThatARunViolates()
    {
        var (random, formulas) = (new Random(5), new RandomFormulas(5));
        for (var violated = 0; violated < 3 * Cases;)
        {
            var formula = RandomFormulas.Parse($"{(random.Next(2) == 0 ? "G" : "")}({formulas.Ltl(random.Next(1, 7))})");
            var system = new TickingSystem(random);
            if (system.Runs(ShortRuns).All(run => run.Satisfies(formula)))
            {
                continue;
            }

            var program = system.ToProgram([.. formula.Atoms().Select(atom => atom.Name)], hasOtherCheck: violated++ % 3 == 0);
            var bounds = new LtlBounds(Rounds: random.Next(2) * random.Next(4), Patience: random.Next(4));
            var reduced = LtlProperty.Of(formula, program, "system").Reduce(program, bounds);
            var options = new EngineOptions { Engine = EngineKind.Bmc, MaxK = 200 };
            Assert.That(
                Verifier.Verify(reduced, options, null, default),
                Is.TypeOf<Unsafe>(),
                $"{formula} on {system}, {bounds}"
            );
        }
    }
}
