using Kinduct.Encoder.Circuits;
using Kinduct.Engines;
using Kinduct.Engines.Bdds;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Encoder;
using Kinduct.Tests.Temporal;

namespace Kinduct.Tests.Engines;

public sealed class BddTests
{
    [Test]
    public void AgreesWithExhaustiveSearch()
    {
        var proofs = 0;
        for (var seed = 0; seed < 120; seed++)
        {
            var circuit = SmallCircuits.Random(seed);
            var outcome = LoneWorker.Verify(CircuitProgram.Of(circuit, "random.aag", new TermFactory()), new BddWorker());
            var expected = SmallCircuits.FirstBadStep(circuit) is null ? typeof(Safe) : typeof(Unsafe);
            Assert.That(outcome, Is.TypeOf(expected), $"seed {seed}");
            if (outcome is Safe safe)
            {
                Certified.Accept(safe.Proof);
                proofs++;
            }
        }

        Assert.That(proofs, Is.InRange(24, 96), "the random circuits should be a mix");
    }

    [Test]
    public void SetOperationsAgreeWithTruthTables()
    {
        const int Width = 6;
        var (random, diagrams) = (new Random(1), new Diagrams(new FreePacer()));
        var variables = Enumerable.Range(0, Width).Select(_ => diagrams.NewVariable()).ToList();
        var shrunk = 0;
        for (var round = 0; round < 100; round++)
        {
            var (members, cared) = (Members(), Members());
            var (set, care) = (SetOf(members), SetOf(cared));
            var restricted = diagrams.Restrict(set, care);
            Assert.That((int)diagrams.Count(set, Width), Is.EqualTo(members.Count));
            Assert.That((int)diagrams.Count(!set, Width), Is.EqualTo((1 << Width) - members.Count));
            Assert.That((restricted & care) == SetOf(members.Intersect(cared)));
            Assert.That(members, Does.Contain(diagrams.Pick(set).Select((bit, index) => bit ? 1 << index : 0).Sum()));
            shrunk += diagrams.Size(restricted) < diagrams.Size(set) ? 1 : 0;
        }

        Assert.That(shrunk, Is.GreaterThan(80));

        List<int> Members() => [.. Enumerable.Range(0, 1 << Width).Where(_ => random.Next(3) == 0)];
        Bdd SetOf(IEnumerable<int> numbers) =>
            numbers.Aggregate(diagrams.False, (set, number) =>
                set | diagrams.Cube(variables.Select(bit => (bit, ((number >> bit) & 1) != 0)))
            );
    }

    [Test]
    public void WideWordsThatMeetAreProvedAndCertified()
    {
        var program = SourceText
            .Load(
                """
                #include <assert.h>
                unsigned any(void);
                int main(void) {
                  unsigned x = any(), y = x;
                  for (unsigned char i = 0; i < 3 || any(); i++) {
                    unsigned d = any();
                    x += d;
                    y += d;
                    for (int k = 0; k < 2 && any(); k++) { x ^= 5; y ^= 5; }
                    assert(x == y);
                    i &= 3;
                  }
                }
                """,
                null
            )
            .Program;
        var safe = (Safe)Verifier.Verify(program, new EngineOptions { Engine = EngineKind.Bdd }, null, CancellationToken.None);
        Assert.That(safe.Proof.Engine, Is.EqualTo("BDD reachability"));
        Assert.That(Certified.Accept(Certified.Text(safe, program), program), Is.Not.Empty);
    }

    [TestCase("unsigned x = any(), y = any(); assert(x * y != 1234567 || x < 2);", "memory limit: the BDDs outgrew")]
    [TestCase("static int a[9999]; while (any()) a[any() % 9999]++; assert(a[any() % 9999] >= 0);", "needs finite state")]
    public void GivesUpWithTheReason(string body, string reason)
    {
        var problem = SourceText.Load($"#include <assert.h>\nunsigned any(void);\nint main(void) {{ {body} }}", null);
        var options = new EngineOptions { Engine = EngineKind.Bdd, MemoryBytes = 10 << 20 };
        var outcome = Verifier.Verify(problem.Program, options, null, CancellationToken.None);
        Assert.That((outcome as Unknown)?.Reason, Does.Contain(reason));
    }
}
