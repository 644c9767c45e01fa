using Kinduct.Engines;
using Kinduct.Frontend;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Engines.Termination;

internal sealed class TerminationTests
{
    [Test]
    public void VerdictsAgreeWithExhaustiveSearch()
    {
        var seen = new List<string>();
        for (var seed = 0; seed < 100; seed++)
        {
            var program = new LoopingPrograms(seed).Program;
            var graph = new StateGraph(program);
            var failures = graph.Failures.Concat(graph.HasCycle() ? [CheckKind.Termination] : []).ToList();
            var expected = failures.Where(kind => kind != CheckKind.Unsupported).Select(kind => kind.Name());
            var verdict = Verify(program, jobs: 1 + (seed % 2)) switch
            {
                Safe => "safe",
                Unsafe failure => failure.Trace.Site.Kind.Name(),
                var other => ((Unknown)other).Reason.Split(':')[0],
            };
            Assert.That(
                expected.DefaultIfEmpty(failures.Count > 0 ? "unsupported" : "safe"),
                Does.Contain(verdict),
                $"seed {seed}"
            );
            seen.Add(verdict);
        }

        Assert.That(seen.Count(verdict => verdict == "safe"), Is.GreaterThan(15));
        Assert.That(seen.Count(verdict => verdict == "termination"), Is.GreaterThan(15));
    }

    [Test]
    public void NoRankingPassesItsChecksWhereARunDoesNotEnd()
    {
        var (random, accepted) = (new Random(1), 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var generator = new LoopingPrograms(seed);
            var program = CheckSelection.Keep(generator.Program, _ => false);
            var ends = !new StateGraph(program).HasCycle();
            for (var attempt = 0; attempt < 4; attempt++)
            {
                var rankings = RankingChecks.Places(program).Select(place => new Ranking(place, [Any(), Any()])).ToList();
                var passes = new StateGraph(RankingChecks.Apply(program, rankings)).Failures.Count == 0;
                Assert.That(ends || !passes, $"seed {seed}");
                accepted += passes ? 1 : 0;
            }

            Measure Any() => new(generator.Variables[random.Next(3)], random.Next(2) == 0, random.Next(2) == 0);
        }

        Assert.That(accepted, Is.GreaterThan(50));
    }

    /// <summary>A ghost that a deeper call could overwrite would let the parameter pass as a ranking in each.</summary>
    [TestCase("second-call-does-not-shrink.c")]
    [TestCase("loop-around-recursion.c")]
    public void NoVariableRanksARecursiveProgramThatDoesNotEnd(string file)
    {
        var program = Load(file);
        var places = RankingChecks.Places(program);
        var variables = program.Names.Keys.Where(variable => program.Names[variable].Name is "n" or "i").ToList();
        Assert.That(variables, Is.Not.Empty);
        foreach (
            var measure in variables.SelectMany(variable =>
                new Measure[] { new(variable, true, false), new(variable, true, true) }
            )
        )
        {
            var checks = RankingChecks.Apply(program, [.. places.Select(place => new Ranking(place, [measure]))]);
            Assert.That(Verify(checks), Is.InstanceOf<Unsafe>(), $"{measure}");
        }
    }

    [Test]
    public void TheRankingsOfAProofCanBeCheckedAgain()
    {
        var program = Load("proof/nested-phases.c");
        var rankings = ((Safe)Verify(program)).Rankings!;
        Assert.That(rankings.Select(ranking => ranking.Block), Is.EquivalentTo(RankingChecks.Places(program)));
        Assert.That(Verify(RankingChecks.Apply(program, rankings)), Is.InstanceOf<Safe>());
    }

    private static Program Load(string file) =>
        CFrontend.Load(
            new FrontendOptions([Repository.PathOf($"tests/programs/termination/{file}")]) { Checks = [CheckKind.Termination] },
            new TermFactory()
        );

    private static Outcome Verify(Program program, int jobs = 2)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        return Verifier.Verify(program, new EngineOptions { Jobs = jobs }, observer: null, deadline.Token);
    }
}
