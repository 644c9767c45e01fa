using System.Text;
using Kinduct.Encoder.Formats;
using Kinduct.Encoder.Horn;
using Kinduct.Encoder.Integers;
using Kinduct.Ir;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Encoder;

namespace Kinduct.Tests.Parsers;

/// <summary>A damaged file is read, or refused with an <see cref="InputException"/>. Nothing else may be thrown.</summary>
internal sealed class ParserFuzzTests : Samples
{
    private const int Rounds = 800;

    private static readonly string[] Pieces =
    [
        .. "\0\n\r\t ()[]{}*&!?:-'\"#%|>\\/.,019\u00ff\u0080".Select(letter => $"{letter}"),
        .. "-1 2147483647 -2147483648 99999999999999999999 1e999 null () [z-a] [!]".Split(),
        .. "\"\\U99999999\" \"\\0\" \"\\ud800\" ---".Split(),
    ];

    [TestCaseSource(nameof(Formats))]
    public void TextFiles(string format) => Fuzz(Encoding.UTF8.GetBytes(Texts[format]), content => Read(format, content));

    [Test]
    public void BinaryAiger()
    {
        using var stream = new MemoryStream();
        AigerWriter.Write(AigerReader.Parse(Encoding.UTF8.GetBytes(Texts["aag"]), "sample"), stream, true);
        Fuzz(stream.ToArray(), content => Read("aag", content));
    }

    [Test]
    public void Results()
    {
        var box = new SvBenchmarks.Sandbox(Scratch);
        box.AddTask("a", SvBenchmarks.Sandbox.Safe);
        box.Run();
        Fuzz(File.ReadAllBytes(PathOf("out/results.json")), content => Read("json", content));
    }

    [Test]
    public void HornSolutions()
    {
        var terms = new TermFactory();
        var signedness = new Signedness(SampleSystems.Of(terms), []);
        Variable[] parameters = [terms.Variable("x", 8), terms.Variable("b", 1)];
        var deep = $"(define-fun p () Bool {string.Concat(Enumerable.Repeat("(not ", 50_000))}true{new string(')', 50_001)}";
        Assert.That(
            SolutionReader.Candidates(SExpression.Parse(deep).Items[0], [], signedness, terms),
            Has.None.Matches<Term>(term => !term!.IsTrue)
        );
        Fuzz(
            "(define-fun p ((x Int) (b Bool)) Bool (let ((a (+ x (* (- 1) (mod x 3))))) (and b (<= (div a 2) 1))))"u8.ToArray(),
            content =>
                SExpression.Parse(Encoding.Latin1.GetString(content)).Items is [{ Items.Count: 5 } definition]
                    ? SolutionReader.Candidates(definition, parameters, signedness, terms)
                    : throw new InputException("not a definition")
        );
    }

    private static void Fuzz(byte[] sample, Func<byte[], object> read)
    {
        var (random, refused) = (new Random(6), 0);
        for (var round = 0; round < Rounds; round++)
        {
            var content = sample;
            for (var changes = random.Next(1, 4); changes > 0; changes--)
            {
                content = Mutate(content, random);
            }

            try
            {
                read(content);
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception error)
            {
                Assert.Fail($"{Encoding.Latin1.GetString(content)}\n{error}");
            }
        }

        Assert.That(refused, Is.InRange(1, Rounds - 1), "both ways out are taken");
    }

    private static byte[] Mutate(byte[] content, Random random)
    {
        var start = random.Next(content.Length + 1);
        var end = Math.Min(content.Length, start + random.Next(random.Next(2) == 0 ? 2 : 12));
        var piece = random.Next(8) switch
        {
            0 => [],
            1 => [(byte)random.Next(256)],
            2 => content[random.Next(end + 1)..end],
            _ => Encoding.Latin1.GetBytes(Pieces[random.Next(Pieces.Length)]),
        };
        return random.Next(20) == 0 ? content[..start] : [.. content[..start], .. piece, .. content[end..]];
    }
}
