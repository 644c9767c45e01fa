using System.Numerics;
using System.Security.Cryptography;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports;
using Kinduct.Reports.Sources;
using Kinduct.Reports.Witnesses;
using Kinduct.Tests.RuntimeModels;
using YamlDotNet.RepresentationModel;

namespace Kinduct.Tests.Reports;

internal sealed class WitnessTests : Workspace
{
    [TestCase(Pump, "violation.yml")]
    [TestCase(Counter, "correctness.yml")]
    public void AWitnessHasTheKeysOfThePublishedOne(string program, string example)
    {
        string[] optional = ["/producer/configuration", "/producer/description", "/producer/command_line", "/producer/version"];
        var published = Keys(Parse(File.ReadAllText(Path.Join(Repository.Shared("formats/witness"), example))), "");

        var ours = Keys(WitnessOf(program), "");

        Assert.That(Required(ours), Is.EquivalentTo(Required(published)));

        IEnumerable<string> Required(IEnumerable<string> keys) => keys.Where(key => !optional.Any(key.EndsWith)).Distinct();
    }

    [Test]
    public void AViolationGivesEachInputAtTheEndOfItsCall()
    {
        var witness = WitnessOf(Pump);

        var waypoints = ((YamlSequenceNode)witness["content"]).Select(segment => segment["segment"][0]["waypoint"]).ToList();
        var (input, target, file) = (waypoints[^2], waypoints[^1], Path.Join(Folder, "program.c"));
        Assert.That($"{input["constraint"]["value"]}", Is.EqualTo(@"\result == 200"));
        Assert.That(
            $"{input["location"]["line"]}:{input["location"]["column"]}",
            Is.EqualTo($"6:{Pump.Split('\n')[5].IndexOf(')') + 1}")
        );
        Assert.That($"{target["type"]} {target["location"]["line"]}", Is.EqualTo("target 8"));
        Assert.That(
            $"{witness["metadata"]["task"]["input_file_hashes"][file]}",
            Is.EqualTo(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))))
        );
    }

    [Test]
    public void AnInvariantIsAtItsKeywordAndHoldsAsAnAssertion()
    {
        var invariant = WitnessOf(Counter)["content"][0]["invariant"];

        var asserted = Counter.Replace(
            "while (",
            $"while (({invariant["value"]}) ? 0 : (reach_error(), 0), ",
            StringComparison.Ordinal
        );
        Assert.That($"{invariant["location"]["line"]}:{invariant["location"]["column"]}", Is.EqualTo("5:3"));
        Assert.That($"{invariant["value"]}", Does.Contain("level"));
        Assert.That(Verify(Write("asserted.c", asserted)).Verdict, Is.EqualTo("SAFE"));
    }

    [Test]
    public void ACallersVariableStaysOutOfAnInvariant()
    {
        var program =
            Counter.Replace("int main(void)", "void fill(void)", StringComparison.Ordinal)
            + """

                int main(void) {
                  int outer = __VERIFIER_nondet_int();
                  if (outer < 5) return 0;
                  fill();
                  if (outer < 5) reach_error();
                }
                """;

        Assert.That($"{WitnessOf(program)["content"][0]["invariant"]["value"]}", Does.Contain("level").And.Not.Contain("outer"));
    }

    [TestCase("for (int i = 0; @i < n; i++)", "1:1")]
    [TestCase("x = 0;\n  while (1) { // again\n    @x++;", "2:3")]
    [TestCase("for (;;) {\n  int y = @f();", "1:1")]
    [TestCase("while (x) {\n  for (@int i = 0; i < n; i++)", null)]
    [TestCase("while (x) {\n  again: @x--;", null)]
    public void ALoopIsFoundOnlyFromItsHead(string text, string? expected)
    {
        var before = text[..text.IndexOf('@')].Split('\n');
        var head = new SourcePosition(Write("loop.c", text.Replace("@", "")), before.Length, before[^1].Length + 1, "main");

        var keyword = new SourceSyntax(new SourceFiles()).LoopKeyword(head);

        Assert.That(keyword is null ? null : $"{keyword.Line}:{keyword.Column}", Is.EqualTo(expected));
    }

    [Test]
    public void ExpressionsMeanToClangWhatTheTermsMean()
    {
        var (terms, random) = (new TermFactory(), new Random(1));
        Variable x = terms.Variable("x", new Sort(32)),
            s = terms.Variable("s", new Sort(16));
        var u = terms.Variable("u", new Sort(64));
        var printer = new ExactExpressions(variable =>
            new(variable.Name, variable == u ? ValueKind.Unsigned : ValueKind.Signed, null)
        );
        var checks = new List<string>();
        for (var i = 0; i < 40; i++)
        {
            BigInteger[] values =
            [
                random.Next(int.MinValue, int.MaxValue),
                random.Next(-32768, 32768),
                (ulong)random.NextInt64() * 2,
            ];
            var constants = Conditions(
                terms.Constant(32, values[0]),
                terms.Constant(16, values[1]),
                terms.Constant(64, values[2])
            );
            checks.AddRange(
                Conditions(x, s, u)
                    .Zip(constants, (open, closed) =>
                        $"x = {values[0]}, s = {values[1]}, u = {values[2]}ULL;"
                        + $" if ({printer.TryPrint(open)} != {(closed.IsTrue ? 1 : 0)}) return 1;"
                    )
            );
        }

        Write("check.c", $"int x; short s; unsigned long long u;\nint main(void) {{\n{string.Join('\n', checks)}\n}}");
        Toolchain.Run(Folder, Toolchain.Clang, "-w", "-fsanitize=undefined", "-fsanitize-trap=all", "check.c", "-o", "check");
        Assert.That(Run(Path.Join(Folder, "check")).ExitCode, Is.Zero);

        static Term[] Conditions(Term x, Term s, Term u) =>
            [
                (x * x - 7).Test(Op.SignedLess, x),
                (s * s).Test(Op.UnsignedLess, ~s),
                x.Resize(64, true).Test(Op.UnsignedLess, u),
                (s.Resize(32) * 40000).Test(Op.SignedLess, x ^ u.Resize(32)),
                x.Apply(Op.SignedRemainder, x.Factory.Constant(32, 3)).Equal(-1),
                !(u.Resize(1) ^ s.Test(Op.SignedLess, x.Resize(16))),
            ];
    }

    private static YamlNode Parse(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return stream.Documents[0].RootNode[0];
    }

    private static IEnumerable<string> Keys(YamlNode node, string path) =>
        node switch
        {
            YamlMappingNode map when !path.EndsWith("hashes", StringComparison.Ordinal) => map.SelectMany(entry =>
                Keys(entry.Value, $"{path}/{entry.Key}")
            ),
            YamlSequenceNode list => list.SelectMany(item => Keys(item, path + "[]")),
            _ => [path],
        };

    private YamlNode WitnessOf(string program) =>
        Parse(ReportFormat.Witness.Render(Verify(Write("program.c", program), "--engine", "ic3"), "-")!);
}
