using System.Text;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Ir;

namespace Kinduct.Tests.Encoder;

public sealed class AigerTests
{
    // A latch that toggles while the input is set. The output is not a property, since there is a bad state.
    private const string Toggle = "aag 5 1 1 1 3 1\n2\n4 11\n1\n4\n10 7 9\n6 2 5\n8 3 4\ni0 enable it\nl0 größe\nc\nfree text";

    [Test]
    public void RoundTripKeepsTheFirstBadStep([Values] bool binary)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var circuit = SmallCircuits.Random(seed, mostLatches: 6);
            var copy = AigerReader.Parse(Write(circuit, binary), "copy");
            Assert.That(SmallCircuits.FirstBadStep(copy), Is.EqualTo(SmallCircuits.FirstBadStep(circuit)), $"seed {seed}");
        }
    }

    [Test]
    public void ReadsFilesAsPeopleSaveThem(
        [Values("utf-8", "utf-16", "utf-16BE")] string name,
        [Values] bool mark,
        [Values("\n", "\r\n", " \n")] string ending
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] content = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(Toggle.Replace("\n", ending))];
        var circuit = AigerReader.Parse(Write(AigerReader.Parse(content, "toggle.aag"), binary: true), "copy");
        Assert.That(SmallCircuits.FirstBadStep(circuit), Is.EqualTo(1));
        Assert.That(string.Join(", ", circuit.Names.Values), Is.EqualTo("enable it, größe"));
    }

    [TestCase("aag 0 0 0 0 0", null)]
    [TestCase("aag 1 0 1 1 0\n2 2\n2", null)]
    [TestCase("aag 1 0 1 1 0\n2 2 1\n2", 0)]
    [TestCase("aag 1 0 1 1 0\n2 2 1\n3", null)]
    [TestCase("aag 1 0 1 1 0\n2 2 2\n2", 0)]
    [TestCase("aig 1 0 1 1 0\n2 2\n3", 0)]
    [TestCase("aag 1 0 1 2 0\n2 1\n0\n2", 1)]
    [TestCase("aag 1 0 1 0 0 1 1 0 0\n2 1\n2\n3\nc0 never\nc\n", null)]
    [TestCase("aag 1000000000 1 0 1 0\n2000000000\n2000000001", 0)]
    public void UnderstandsResetsPropertiesAndConstraints(string text, int? firstBadStep) =>
        Assert.That(SmallCircuits.FirstBadStep(Parse(text)), Is.EqualTo(firstBadStep));

    [TestCase("", "1: expected an AIGER header")]
    [TestCase("aag 1 1 0", "1: expected the number of outputs")]
    [TestCase("aag 1 -1 0 0 0", "1: expected the number of inputs, found '-1'")]
    [TestCase("aag 99999999999 0 0 0 0", "1: '99999999999' is too large")]
    [TestCase("aag 1000000000 0 0 0 1000000000\n", "1: the header declares 1000000000 entries")]
    [TestCase("aig 1000000000 1000000000 0 0 0\n", "1: the header declares more than")]
    [TestCase("aag 1 1 1 0 0\n2\n4 2", "1: the header declares 2 inputs, latches and gates")]
    [TestCase("aag 1 1 0 0 0 0 0 1\n2\n1\n2", "1: justice properties and fairness constraints are not supported")]
    [TestCase("aag 1 1 0 0 0 0 0 0 1\n2\n2", "1: justice")]
    [TestCase("aag 1 1 0 1 0\n2\n", "3: expected the literal of an output, found the end of the file")]
    [TestCase("aag 1 1 0 0 0\n3", "2: the literal of an input must be even")]
    [TestCase("aag 2 2 0 0 0\r\n2\r\n2", "3: literal 2 is defined twice")]
    [TestCase("aag 1 1 0 1 0\n2\n4", "3: literal 4 is beyond")]
    [TestCase("aag 2 1 0 1 0\n2\n5", "3: literal 5 is not defined")]
    [TestCase("aag 2 0 1 0 0\n2 2 4", "2: a reset value must be")]
    [TestCase("aag 1 0 0 0 1\n2 3 1", "2: gate 2 depends on itself")]
    [TestCase("aag 1 1 0 0 0\n2\ni1 x", "3: symbol i1 names something")]
    [TestCase("aag 2 1 0 0 0\n2\n4 2 2", "3: expected a symbol or a comment")]
    [TestCase("aig 2 1 0 1 1\n4\n\u0002", "3: the file ends inside binary gate 4")]
    [TestCase("aig 2 1 0 1 1\n4\n\u0009\u0001", "3: binary gate 4 has an operand out of range")]
    public void NamesTheLineAndTheCause(string text, string message) =>
        Assert.That(() => Parse(text), Throws.TypeOf<InputException>().With.Message.StartsWith($"input.aag:{message}"));

    [Test]
    public void NamesAMissingFile() =>
        Assert.That(() => AigerReader.Read("absent.aig"), Throws.TypeOf<InputException>().With.Message.Contains("absent.aig"));

    [Test]
    public void DamagedFilesAreReadOrRefused([Values] bool binary)
    {
        var random = new Random(1);
        var refused = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var content = Write(SmallCircuits.Random(seed), binary);
            content[random.Next(content.Length)] = (byte)(random.Next(2) == 0 ? '0' + random.Next(10) : random.Next(256));
            try
            {
                AigerReader.Parse(content, "damaged");
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(500, 999));
    }

    [Test]
    public void ReadsADeepChainThatIsListedBackwards()
    {
        const int Gates = 100_000;
        var text = new StringBuilder($"aag {Gates + 3} 3 0 1 {Gates}\n2\n4\n6\n{2 * (Gates + 3)}\n");
        for (var variable = Gates + 3; variable > 3; variable--)
        {
            text.Append($"{2 * variable} {(2 * variable) - 1} {2 + (2 * (variable % 2))}\n");
        }
        var copy = AigerReader.Parse(Write(Parse(text.ToString()), binary: true), "copy");
        Assert.That(copy.Aig.NodeCount, Is.GreaterThan(Gates));
    }

    [Test]
    public void AbcReachesTheSameVerdict()
    {
        using var folder = new TemporaryFolder();
        var circuits = Enumerable.Range(0, 40).Select(seed => SmallCircuits.Random(seed)).ToList();
        foreach (var (index, circuit) in circuits.Index())
        {
            // Clashing names, as locals of different functions have.
            circuit.Inputs.ForEach(input => circuit.Names[input] = index % 2 == 0 ? "x_in" : "bad");
            circuit.Latches.Skip(1).ToList().ForEach(latch => circuit.Names[latch.Current] = "x");
            File.WriteAllBytes(folder.PathOf($"{index}.aig"), Write(circuit, binary: true));
        }

        var commands = string.Join("; ", circuits.Select((_, index) => $"read {index}.aig; pdr"));
        var output = Executable.CallIn(folder.Root, "berkeley-abc", "-c", commands).Output;
        var verdicts = output.Split('\n').Where(line => line.Contains("Property proved") || line.Contains("was asserted"));
        Assert.That(
            verdicts.Select(line => line.Contains("proved")),
            Is.EqualTo(circuits.Select(circuit => SmallCircuits.FirstBadStep(circuit) is null)),
            output
        );
    }

    private static Circuit Parse(string text) => AigerReader.Parse(Encoding.UTF8.GetBytes(text), "input.aag");

    private static byte[] Write(Circuit circuit, bool binary)
    {
        using var stream = new MemoryStream();
        AigerWriter.Write(circuit, stream, binary);
        return stream.ToArray();
    }
}
