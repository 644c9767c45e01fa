using System.Text;
using Kinduct.Ir;
using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Formats;
using static Kinduct.Tests.Networks.OnnxSamples;

namespace Kinduct.Tests.Networks;

internal sealed class ReaderTests
{
    private const string Declarations = "(declare-const X_0 Real)\n(declare-const Y_0 Real)\n";

    private static string Nnet => File.ReadAllText(Repository.PathOf("examples/networks/two-relus.nnet"));

    [TestCase("-1.50e-2", "-0.015")]
    [TestCase("+12E2", "1200")]
    [TestCase(".5", "0.5")]
    [TestCase("-0", "0")]
    [TestCase("0.49999999999999999999999", "0.49999999999999999999999")]
    [TestCase("1e999999999", null)]
    [TestCase("1.2.3", null)]
    [TestCase("nan", null)]
    [TestCase("-", null)]
    public void DecimalsAreExact(string text, string? value) => Assert.That(Rational.Parse(text)?.ToString(), Is.EqualTo(value));

    [Test]
    public void OnnxOperatorsMeanWhatTheyShould()
    {
        var format = new FixedFormat(8, 8, Rounding.Floor);
        Assert.That(Samples.Evaluate(new OnnxReader("n").Read(TwoRelus()), format, [2, 0.5m]), Is.EqualTo([6.5m]));
        // sigmoid(2.25 - 2) is 0.5622.
        Assert.That(
            Samples.Evaluate(new OnnxReader("n").Read(EveryOtherOperator()), format, [1, 0.5m]),
            Is.EqualTo([143m / 256])
        );
    }

    [Test]
    public void OtherGraphsAreRefusedWithTheCause()
    {
        Refused("node 1: the operator 'Conv' is not supported", Model([], Node("Conv", "y", "x")));
        Refused("node 2: the operand 'x' must be a constant", Model([], Node("Relu", "r", "x"), Node("Add", "y", "r", "x")));
        Refused("node 1: Sub must apply", Model([Floats("c", [1], 1)], Node("Sub", "y", "c", "x")));
        Refused("do not fit", Model([Floats("w", [3, 1], 1, 2, 3)], Node("MatMul", "y", "x", "w")));
        Refused("does not fit", Model([Floats("c", [2, 1], 1, 2)], Node("Add", "y", "x", "c")));
        Refused("holds NaN", Model([Floats("w", [2, 1], 1, float.NaN)], Node("MatMul", "y", "x", "w")));
        Refused("elements", Model([Floats("w", [1L << 40, 1L << 40])], Node("MatMul", "y", "x", "w")));
        Refused("output is not", Model([], Node("Relu", "y", "x"), Node("Sigmoid", "z", "y")));

        static void Refused(string cause, byte[] model) =>
            Assert.That(() => new OnnxReader("n").Read(model), Throws.TypeOf<InputException>().With.Message.Contains(cause));
    }

    [TestCase("2,2,1,2,", "2000000000,2,1,2,", "n:2: the number of layers must be")]
    [TestCase("\n2,2,1,\n", "\n3,2,1,\n", "n:3: the layer sizes do not match")]
    [TestCase("2,2,1,2,\n2,2,1,", "2,99999,1,2,\n99999,99999,1,", "n:3: more than the limit")]
    [TestCase("2,-3,", "2,x,", "n:9: 'x' is not a number")]
    [TestCase("2,-3,", "2,", "n:9: expected 2 numbers for a row of weights of layer 1, but found 1")]
    [TestCase("\n1,1,\n0,\n", "\n1,1,\n", "n:13: the file ends before a bias of layer 2")]
    [TestCase("\n1,1,\n0,\n", "\n1,1,\n0,\n0,", "n:15: text after")]
    public void NnetErrorsNameTheLine(string right, string wrong, string message) =>
        Assert.That(
            () => new NnetReader(Nnet.Replace(right, wrong, StringComparison.Ordinal), "n").Read(),
            Throws.TypeOf<InputException>().With.Message.StartsWith(message)
        );

    [TestCase("(assert (<= X_0 1))", "p: X_0 has no lower bound")]
    [TestCase("(assert\n(<= X_1 1))", "p:4: 'X_1' is neither")]
    [TestCase("(assert (<= (* X_0 X_0) 1))", "p:3: a product of variables")]
    [TestCase("(assert (<= X_0 Y_0))", "p:3: a comparison of inputs with outputs")]
    [TestCase("(assert (not (<= X_0 1)))", "p:3: 'not' with 1 operand is not supported")]
    [TestCase("(declare-const Y_1 Real)", "p:3: Y_1 is declared, but the network has 1 output")]
    [TestCase("(assert (<= X_0 1)\n\n", "p:3: this '(' is never closed")]
    [TestCase("(", "p:3: nested deeper than 200", 100_000)]
    [TestCase("(assert (or (<= X_0 1) (<= X_0 2)))", "p:3: the property expands", 64)]
    public void PropertyErrorsNameTheLine(string text, string message, int times = 1) =>
        Assert.That(
            () => new VnnLibReader("p", 1, 1).Read(Declarations + string.Concat(Enumerable.Repeat(text, times))),
            Throws.TypeOf<InputException>().With.Message.StartsWith(message)
        );

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    [TestCase("latin1")]
    public void TextMayComeInAnyEncoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes($"// é\n{Nnet}".ReplaceLineEndings("\r\n"))];
        Assert.That(
            Samples.Plain(new NnetReader(InputFile.TextOf(bytes), "n").Read().Layers[0].Neurons[0].Weights[1]),
            Is.EqualTo(-3)
        );
    }

    [Test]
    public void DamagedFilesAreReadOrRefused([Values("nnet", "onnx", "vnnlib")] string kind)
    {
        var original = kind switch
        {
            "nnet" => Encoding.UTF8.GetBytes(Nnet),
            "onnx" => EveryOtherOperator(),
            _ => Encoding.UTF8.GetBytes(
                $"{Declarations}(assert (< -1 X_0 (/ 1 3))) ; c\n(assert (or (and (>= (* 2 Y_0) (- 1e1))) (= (+ Y_0 1) .5)))"
            ),
        };
        var (random, refused, tries) = (new Random(1), 0, 5000);
        for (var i = 0; i < tries; i++)
        {
            var bytes = Damage([.. original], random);
            try
            {
                _ = kind switch
                {
                    "nnet" => new FixedNetwork(new NnetReader(InputFile.TextOf(bytes), "f").Read(), new(4, 4, default)),
                    "onnx" => new FixedNetwork(new OnnxReader("f").Read(bytes), new(4, 4, default)),
                    _ => (object)new VnnLibReader("f", 1, 1).Read(InputFile.TextOf(bytes)),
                };
            }
            catch (InputException error) when (error.Message.StartsWith("f:", StringComparison.Ordinal))
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(tries / 10, tries - 50));
    }

    private static byte[] Damage(List<byte> bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var (at, other) = (random.Next(bytes.Count), random.Next(bytes.Count));
            var piece = bytes.GetRange(other, Math.Min(random.Next(1, 12), bytes.Count - other));
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(random.Next(2) == 0 ? 4 : 256);
                    break;
                case 2:
                    bytes[at] = piece[0];
                    break;
                case 3:
                    bytes.InsertRange(at, piece);
                    break;
                default:
                    bytes.RemoveRange(other, piece.Count);
                    break;
            }
        }

        return [.. bytes];
    }
}
