using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Engines.Ic3;
using Kinduct.Solvers;
using Kinduct.Tests.Encoder;

namespace Kinduct.Tests.Engines;

public sealed class Ic3Tests
{
    private static readonly FreePacer Unpaced = new();

    [Test]
    public void AgreesWithExhaustiveSearch([Values(0, 1, Ic3Options.Kic3Depth)] int inductionDepth)
    {
        var (proofs, lemmaCount) = (0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var circuit = SmallCircuits.Random(seed);
            var (firstBadStep, reachable) = SmallCircuits.Explore(circuit);
            var (depths, lemmas) = (new List<int>(), new List<Literal[]>());
            var result = Ic3Engine.Run(
                circuit,
                Unpaced,
                new Ic3Options
                {
                    InductionDepth = inductionDepth,
                    OnDepth = depths.Add,
                    OnLemmas = lemmas.AddRange,
                }
            );
            Assert.That(result is Ic3Proof, Is.EqualTo(firstBadStep is null), $"seed {seed}");
            Assert.That(depths, Is.EqualTo(Enumerable.Range(0, depths.Count)));
            Assert.That(depths, Has.Count.AtMost(firstBadStep ?? int.MaxValue), $"seed {seed}");
            Assert.That(HoldIn(reachable, [.. lemmas, .. (result as Ic3Proof)?.Clauses ?? []], circuit), $"seed {seed}");
            proofs += result is Ic3Proof ? 1 : 0;
            lemmaCount += lemmas.Count;
        }
        Assert.That(proofs, Is.InRange(80, 320), "the random circuits should be a mix");
        Assert.That(lemmaCount, Is.Positive);
    }

    [Test]
    public void InvariantsThatArriveLateKeepTheVerdict()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var circuit = SmallCircuits.Random(seed);
            var (firstBadStep, reachable) = SmallCircuits.Explore(circuit);
            Literal IsIn(bool[] state) => circuit.Aig.And([.. circuit.Latches.Zip(state, (latch, bit) => latch.Current ^ !bit)]);
            var pollsLeft = seed % 10;
            var result = Ic3Engine.Run(
                circuit,
                Unpaced,
                new Ic3Options { PollInvariants = () => pollsLeft-- == 0 ? [circuit.Aig.Or([.. reachable.Select(IsIn)])] : [] }
            );
            Assert.That(result is Ic3Proof, Is.EqualTo(firstBadStep is null), $"seed {seed}");
        }
    }

    [Test]
    public void AnInvariantFromOutsideSavesTheWork()
    {
        var (circuit, parity) = EvenParity(40);
        var pending = new Queue<Literal>([!parity]);
        var options = new Ic3Options { PollInvariants = () => pending.TryDequeue(out var invariant) ? [invariant] : [] };
        var proof = (Ic3Proof)Ic3Engine.Run(circuit, Unpaced, options);
        Assert.That(proof.Clauses, Is.Empty);
        Assert.That(proof.Assumed.Single(), Is.EqualTo(!parity));
    }

    [Test]
    public void StopsWhenAsked()
    {
        using var cancellation = new CancellationTokenSource(30);
        var (circuit, _) = EvenParity(40);
        Assert.Throws<OperationCanceledException>(() => Ic3Engine.Run(circuit, new FreePacer(cancellation.Token)));
    }

    [Test]
    public void WrongEvidenceIsRejected()
    {
        // first stays false, second copies it, and third toggles.
        var circuit = new Circuit();
        var (first, second, third) = (circuit.AddLatch(false), circuit.AddLatch(false), circuit.AddLatch(false));
        circuit.SetNext(1, first);
        circuit.SetNext(2, !third);
        circuit.Bad = second;
        bool Proves(params Literal[][] clauses) => ProofChecker.Proves(new Ic3Proof(clauses, []), circuit, Unpaced);
        Assert.Multiple(() =>
        {
            Assert.That(Proves([!first], [!second]), Is.True);
            Assert.That(Proves([!first]), Is.False, "allows a bad state");
            Assert.That(Proves([!first], [!second], [!third]), Is.False, "not inductive");
            Assert.That(Proves([!first], [!second], [first]), Is.False, "false at the start");
            Assert.That(
                new CircuitTrace(
                    [false, false, false],
                    [
                        [],
                        [],
                    ]
                ).FailingPrefix(circuit, Unpaced),
                Is.Null
            );
            Assert.That(
                new CircuitTrace(
                    [true, false, false],
                    [
                        [],
                        [],
                    ]
                ).FailingPrefix(circuit, Unpaced),
                Is.Null
            );
        });
    }

    [TestCase("aiger", 25)]
    [TestCase("dimspec", 6)]
    public void GivesNoWrongVerdictOnPublicFiles(string format, int leastSolved)
    {
        var directory = Repository.Shared($"formats/{format}");
        var solved = 0;
        foreach (var fields in File.ReadLines(Path.Combine(directory, "answers.tsv")).Select(line => line.Split('\t')))
        {
            if (fields is not [var name, "SAFE" or "UNSAFE"])
            {
                continue;
            }
            var path = Path.Combine(directory, name);
            var circuit = format == "aiger" ? AigerReader.Read(path) : DimSpecReader.Read(path);
            try
            {
                Assert.That(Ic3Engine.Run(circuit, new CountingPacer(3000)) is Ic3Proof, Is.EqualTo(fields[1] == "SAFE"), name);
                solved++;
            }
            catch (OperationCanceledException)
            {
                TestContext.Out.WriteLine($"{name} needs more than the budget.");
            }
        }
        Assert.That(solved, Is.AtLeast(leastSolved));
    }

    /// <summary>Each input flips two neighbouring latches, and odd parity is bad.</summary>
    private static (Circuit Circuit, Literal Parity) EvenParity(int width)
    {
        var circuit = new Circuit();
        var aig = circuit.Aig;
        var flips = Enumerable.Range(0, width).Select(_ => circuit.AddInput()).ToList();
        for (var index = 0; index < width; index++)
        {
            var latch = circuit.AddLatch(false);
            circuit.SetNext(index, aig.Xor(latch, aig.Xor(flips[index], flips[(index + 1) % width])));
            circuit.Bad = aig.Xor(circuit.Bad, latch);
        }
        return (circuit, circuit.Bad);
    }

    private static bool HoldIn(List<bool[]> states, List<Literal[]> clauses, Circuit circuit)
    {
        var simulator = new CircuitSimulator(circuit);
        return states.TrueForAll(state =>
        {
            simulator.Step(state, []);
            return clauses.TrueForAll(clause => clause.Any(simulator.Value));
        });
    }

    /// <summary>A budget that does not depend on the machine's load.</summary>
    private sealed class CountingPacer(int polls) : IPacer
    {
        public CancellationToken Cancellation => default;

        public bool ShouldStop() => --polls < 0;
    }
}
