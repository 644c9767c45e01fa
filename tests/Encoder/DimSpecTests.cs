using System.Text;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Engines.Ic3;
using Kinduct.Ir;
using Kinduct.Solvers;

namespace Kinduct.Tests.Encoder;

public sealed class DimSpecTests
{
    [TestCase("i cnf 1 1\n-1 0\ng cnf 1 1\n1 0\nt cnf 2 1\n-1 0", 1, Description = "the goal has no successor")]
    [TestCase("i cnf 1 1\n-1 0\ng cnf 1 1\n1 0\nt cnf 2 1\n1 0", null, Description = "the start has no successor")]
    [TestCase("i cnf 1 1\n-1 0\nu cnf 1 1\n-1 0\ng cnf 1 1\n1 0", null, Description = "the goal breaks a universal clause")]
    [TestCase("i cnf 2 1\n1 2 0\ng cnf 2 2\n-1 0 -2 0", 1, Description = "initial clauses bind only the first state")]
    [TestCase("i cnf 1 2\n1 0\n-1 0\ng cnf 1 0", null, Description = "no initial state")]
    [TestCase("g cnf 0 1\n0", null, Description = "an empty goal clause")]
    [TestCase("\uFEFFc x\r\ni cnf 1 9\r\n-1\r\nc y\r\n0\r\ng cnf 7 0\r\n1 0\r\nt cnf 4 0\r\n1 -3 0", null)]
    [TestCase("i cnf 2 1\n-1 0\ng cnf 2 1\n1 0\nt cnf 3 1\n1 -3 0", null, Description = "an odd transition header")]
    public void FindsTheFirstGoalStep(string text, int? step) =>
        Assert.That(SmallCircuits.FirstBadStep(Parse(text)), Is.EqualTo(step));

    [TestCase("", "1: expected a DimSpec section")]
    [TestCase("p cnf 1 1\n1 0", "1: expected a DimSpec section")]
    [TestCase("i dnf 1 1", "1: expected 'cnf', found 'dnf'")]
    [TestCase("i cnf 2000000000 1", "1: the header declares more than")]
    [TestCase("i cnf 1 1\n1\ng cnf 1 0", "2: the clause does not end in 0")]
    [TestCase("i cnf 1 1\n1 x 0", "2: expected a literal, found 'x'")]
    [TestCase("i cnf 1 1\n-2147483648 0", "2: '-2147483648' is too large")]
    [TestCase("i cnf 1 0\ni cnf 1 0", "2: this section appears twice")]
    [TestCase("i cnf 1 0\nt cnf 2 1\n3 0", "3: variable 3 fits no number")]
    public void NamesTheLineAndTheCause(string text, string message) =>
        Assert.That(() => Parse(text), Throws.TypeOf<InputException>().With.Message.StartsWith($"input.dimspec:{message}"));

    [Test]
    public void RoundTripKeepsTheVerdict()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var circuit = SmallCircuits.Random(seed, mostLatches: 5);
            using var stream = new MemoryStream();
            DimSpecWriter.Write(circuit, stream);
            var result = Ic3Engine.Run(DimSpecReader.Parse(stream.ToArray(), "copy"), new FreePacer());
            Assert.That(result is Ic3Proof, Is.EqualTo(SmallCircuits.FirstBadStep(circuit) is null), $"seed {seed}");
        }
    }

    private static Circuit Parse(string text) => DimSpecReader.Parse(Encoding.UTF8.GetBytes(text), "input.dimspec");
}
