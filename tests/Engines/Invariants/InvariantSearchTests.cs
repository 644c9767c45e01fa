using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir.Generators;

namespace Kinduct.Tests.Engines.Invariants;

public sealed class InvariantSearchTests
{
    [Test]
    public void WhatSurvivesOnRandomProgramsIsInductive()
    {
        var survivors = 0;
        for (var seed = 0; seed < 25; seed++)
        {
            var system = SystemBuilder.Build(RandomPrograms.Generate(seed));
            var miner = new Miner(system, new FreePacer());
            using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer());
            var templates = seed % 5 == 0 ? Templates.Phases : Templates.Relations;
            var proved = houdini.Prove([], location => miner.GuessesAt(location, templates), new Effort(1_000));
            survivors += proved.Count;
            AssertInductive(system, proved);
            AssertInductive(system, houdini.Support(proved.TakeLast(2), isGiven: _ => false));
        }

        Assert.That(survivors, Is.GreaterThan(50));
    }

    [Test]
    public void ATrimmedProofOfARandomProgramStandsByItself()
    {
        var proofs = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var system = SystemBuilder.Build(RandomPrograms.Generate(seed));
            var miner = new Miner(system, new FreePacer());
            var candidates = system.Locations.SelectMany(location =>
            {
                miner.Samples[location.Index].Add(_ => 0);
                return miner
                    .GuessesAt(location, Templates.Basic)
                    .SelectMany(guess => guess.Conditions)
                    .Append(system.Terms.False)
                    .Select(condition => new Invariant(location.Index, condition));
            });
            using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer());
            if (Trimming.Trim(houdini.Steps, [], candidates, 1_000, () => false) is [_, ..] proof)
            {
                proofs++;
                AssertInductive(system, proof);
                AssertSafe(system, proof);
            }
        }

        Assert.That(proofs, Is.GreaterThan(3));
    }

    [Test]
    public void NoFalseGuessSurvives()
    {
        var (program, x, y) = TwinCounters(stride: 2, (x, y) => y.Equal(x * 2));
        var system = SystemBuilder.Build(program);
        Term[] wrong = [program.Terms.False, x.Equal(y), x.UnsignedAtMost(y), !x.Equal(1 << 30), (x * x).Equal(x), y.Bit(0)];
        using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer());
        var proved = houdini.Prove([], _ => wrong.Append(y.Equal(x * 2)).Select(guess => new Guess(guess)), new Effort(1_000));
        Assert.That(proved, Is.EqualTo([new Invariant(1, y.Equal(x * 2))]));
    }

    [Test]
    public void AGuessAboutAnythingButTheStateIsIgnored()
    {
        var terms = new TermFactory();
        var input = new Input(terms.Variable("input", 8), InputKind.Integer);
        var isFive = input.Variable.Equal(5);
        var system = new TransitionSystem(
            new Program(terms, []),
            [new Location(0, 0, [], [input], [], [new Exit(1, isFive, [])]), new Location(1, 1, [], [input], [], [])]
        );
        using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer());
        Assert.That(houdini.Prove([], _ => [new Guess(isFive)], new Effort(1_000)), Is.Empty);
    }

    [Test]
    public void FalseGuessesDoNotHideAFailureAfterTheWrap()
    {
        var (program, x, y) = TwinCounters(stride: 2, (x, y) => x.UnsignedAtMost(y));
        var outcome = Search(program, program.Terms.False, x.UnsignedAtMost(y), x.UnsignedLess(x.Like(1 << 30)));
        Assert.That(outcome, Is.Not.InstanceOf<Safe>());
    }

    [Test]
    public void AProofAmongFalseGuessesStandsByItself()
    {
        var (program, x, y) = TwinCounters(stride: 3, (x, y) => !(y - (x * 3)).Bit(4));
        var proof = ((Safe)Search(program, program.Terms.False, x.Equal(y), y.Equal(0))).Proof;
        AssertInductive(
            proof.System,
            proof.Invariants.SelectMany((all, at) => all.Select(condition => new Invariant(at, condition)))
        );
        Assert.That(proof.Invariants[1], Is.Not.Empty);
    }

    [Test]
    public void TrimmingKeepsWhatTheProofNeedsAndNoMore()
    {
        var (program, x, y) = TwinCounters(stride: 2, (x, y) => !y.Equal(7));
        using var houdini = new Houdini(SystemBuilder.Build(program), SolverKind.Cadical, new FreePacer());
        var proved = houdini.Prove(
            [],
            _ => [new Guess(y.Equal(x * 2)), new Guess(!y.Bit(0)), new Guess(!y.Equal(9))],
            new Effort(1_000)
        );
        Assert.That(proved, Has.Count.EqualTo(3));
        Assert.That(Trimming.Trim(houdini.Steps, [], proved, 1_000, () => false), Is.EquivalentTo([new Invariant(1, !y.Bit(0))]));
    }

    [Test]
    public void TrimmingAcceptsNoCandidateWithoutProof()
    {
        var (program, x, y) = TwinCounters(stride: 2, (x, y) => !y.Equal(8));
        using var houdini = new Houdini(SystemBuilder.Build(program), SolverKind.Cadical, new FreePacer());
        Invariant[] candidates = [new(0, program.Terms.False), new(1, !y.Equal(8)), new(1, y.Equal(x * 2))];
        Assert.That(Trimming.Trim(houdini.Steps, [], candidates, 1_000, () => false), Is.Null);
    }

    [Test]
    public void APhaseIsFoundWithoutSamples()
    {
        var sketch = new ProgramSketch();
        var (x, y) = (sketch.Integer("x"), sketch.Integer("y"));
        sketch.Set(y, y.Like(50_000_000));
        sketch.Repeat(x, 100_000_000, () => sketch.If(x.Like(50_000_000).SignedAtMost(x), () => sketch.Set(y, y + 1)));
        sketch.Assert(x.Equal(y));
        Assert.That(IsProvedWithoutSamples(SystemBuilder.Build(sketch.ToProgram()), Templates.Phases), Is.True);
    }

    /// <summary>f(0) = 0 and f(n) = f(n - 1) + step, as a system whose location 1 is the summary.</summary>
    [TestCase(2, true)]
    [TestCase(3, false)]
    public void APlaceholderStandsForTheGuessesOfItsLocation(int step, bool isSafe)
    {
        var terms = new TermFactory();
        var (n, result, argument, inner) = (Word("n"), Word("result"), Word("argument"), Word("inner"));
        var returns = terms.Variable("returns", 1);
        var site = new CheckSite(CheckKind.Assertion, "", new SourcePosition("", 0, 0, ""));
        var isBase = argument.Equal(0);
        var system = new TransitionSystem(
            new Program(terms, []),
            [
                new Location(
                    0,
                    0,
                    [],
                    [],
                    [new Failure(site, returns & inner.Bit(0))],
                    [new Exit(1, isBase | returns, [argument, isBase.Ite(inner.Like(0), inner + step)])]
                ),
                new Location(1, 1, [n, result], [], [], []),
            ]
        );

        // The check would cut off the odd results, so the summary is proved on the system without it.
        var unguarded = system with { Locations = [system.Locations[0] with { Failures = [] }, system.Locations[1]] };
        Application[] applications = [new(returns, 1, [argument - 1, inner])];
        using var summaries = new Houdini(unguarded, SolverKind.Cadical, new FreePacer(), applications);
        var proved = summaries.Prove([], _ => [new Guess(result.Equal(n * 2)), new Guess(result.Equal(0))], new Effort(1_000));
        using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer(), applications);
        var failures = new FailureProofs(houdini.Steps);
        failures.Extend(proved, new Effort(1_000));
        Assert.That((proved.Count, failures.IsComplete), Is.EqualTo((isSafe ? 1 : 0, isSafe)));

        Variable Word(string name) => terms.Variable(name, 32);
    }

    [Test]
    public void TheNullSpaceFindsAPolynomialThroughStatesThatWrapped()
    {
        var terms = new TermFactory();
        var (i, sum) = (terms.Variable("i", 16), terms.Variable("sum", 16));
        var samples = new Samples([i, sum]);
        foreach (var value in Enumerable.Range(0, 12).Concat([300, 5_000, 40_000]))
        {
            samples.Add(term => term == i ? value : (long)value * (value + 1) / 2 % 65_536);
        }

        var found = NullSpace
            .Of([new(i, false), new(sum, false)], 2, samples, new FreePacer())
            .ToGuesses()
            .Single()
            .Conditions.Single();
        using var solver = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer());
        Assert.That(solver.Check([found ^ (sum * 2).Equal((i * i) + i)]), Is.EqualTo(Answer.Unsatisfiable));
    }

    private static (Program Program, Variable X, Variable Y) TwinCounters(int stride, Func<Term, Term, Term> assertion)
    {
        var sketch = new ProgramSketch();
        var (x, y) = (sketch.Integer("x"), sketch.Integer("y"));
        sketch.While(sketch.Terms.True, () =>
        {
            sketch.Assert(assertion(x, y) | x.Equal(12_345));
            sketch.Set(x, x + 1);
            sketch.Set(y, y + stride);
        });
        return (sketch.ToProgram(), x, y);
    }

    private static Outcome Search(Program program, params Term[] offered)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var coordinator = new Coordinator(program, SystemBuilder.Build(program), new EngineOptions(), null, deadline.Token);
        coordinator.Facts.AddGuesses(offered.Select(guess => new Invariant(1, guess)));
        var outcome = coordinator.Run([new("invariants", 1, new InvariantSearch())]);
        Assert.That((outcome as Unknown)?.Reason, Is.Not.AnyOf(Unknown.InternalError, Unknown.Timeout));
        return outcome;
    }

    private static bool IsProvedWithoutSamples(TransitionSystem system, Templates templates)
    {
        var miner = new Miner(system, new FreePacer());
        using var houdini = new Houdini(system, SolverKind.Cadical, new FreePacer());
        var failures = new FailureProofs(houdini.Steps);
        failures.Extend(
            houdini.Prove([], location => miner.GuessesAt(location, templates), new Effort(5_000)),
            new Effort(5_000)
        );
        return failures.IsComplete;
    }

    private static void AssertSafe(TransitionSystem system, List<Invariant> invariants)
    {
        using var solver = TermSolvers.Create(SolverKind.Cadical, system.Terms, new FreePacer());
        foreach (var location in system.Locations)
        {
            var holds = invariants
                .Where(invariant => invariant.Location == location.Index)
                .Select(invariant => invariant.Condition);
            var fails = system.Terms.Any(location.Failures.Select(failure => failure.Condition));
            Assert.That(solver.Check([.. holds, fails]), Is.EqualTo(Answer.Unsatisfiable));
        }
    }

    /// <summary>With nothing but the bit-level solver.</summary>
    private static void AssertInductive(TransitionSystem system, IEnumerable<Invariant> invariants)
    {
        var at = invariants.ToLookup(invariant => invariant.Location, invariant => invariant.Condition);
        Assert.That(at[0], Is.Empty);
        foreach (var (location, exit) in system.Locations.SelectMany(location => location.Exits.Select(exit => (location, exit))))
        {
            using var solver = TermSolvers.Create(SolverKind.Cadical, system.Terms, new FreePacer());
            var after = new Substitution(system.Locations[exit.Target].Variables.Zip(exit.Values).ToDictionary());
            var violated = !after.Apply(system.Terms.All(at[exit.Target]));
            Term[] query =
            [
                .. at[location.Index],
                .. location.Failures.Select(failure => !failure.Condition),
                exit.Guard,
                violated,
            ];
            Assert.That(solver.Check(query), Is.EqualTo(Answer.Unsatisfiable), $"from {location.Index} to {exit.Target}");
        }
    }
}
