using System.Numerics;
using Kinduct.Encoder.Formats;
using Kinduct.Encoder.Lowering;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using static Kinduct.Tests.Encoder.SampleSystems;

namespace Kinduct.Tests.Encoder;

public sealed class WordFormatTests
{
    private readonly TermFactory terms = new();

    [TestCase(5, "unsat")]
    [TestCase(6, "sat")]
    public void Z3FindsTheFailureAtItsDepth(int steps, string answer) =>
        Assert.That(Z3(SmtLib(Shifter(null), steps)), Is.EqualTo(answer));

    [Test]
    public void Btor2FailsAtTheSameDepth() => Assert.That(RunBtor2(Btor2(Shifter(null)), 9), Is.EqualTo(Enumerable.Range(5, 1)));

    [Test]
    public void BothFormatsGiveRandomTermsTheirValue()
    {
        var generator = new TermGenerator(terms, 1) { Widths = [1, 3, 8, 13] };
        var valuation = generator.NextValuation();
        var trees = Enumerable.Range(0, 300).Select(i => generator.Next(1 + (i % 3))).ToList();
        var half = terms.Variable("half", 16);
        var allRight =
            terms.All(trees.Select(tree => tree.Rewritten().Equal(tree.Evaluate(valuation))))
            & half.Apply(Op.FloatAdd, half)
                .Equal(half.Like(valuation(half, 0)).Apply(Op.FloatAdd, half.Like(valuation(half, 0))));
        var system = Loop(
            terms.False,
            Fails(allRight),
            [],
            [
                .. Traversal
                    .Variables(allRight)
                    .Select(variable => (variable, (Term)variable.Like(valuation(variable, 0)), (Term)variable)),
            ]
        );
        Assert.That(Z3(SmtLib(system, 2)), Is.EqualTo("sat"));
        Assert.That(RunBtor2(Btor2(system), 4), Is.EqualTo(Enumerable.Range(1, 1)));
    }

    [Test]
    public void CopyOfVariableLengthIsOnlyInSmtLib()
    {
        var system = Shifter(terms.Variable("length", 8));
        Assert.That(Z3(SmtLib(system, 6)), Is.EqualTo("sat"));
        Assert.That(() => Btor2(system), Throws.TypeOf<InexpressibleException>().With.Message.Contains("copy"));
    }

    [Test]
    public void LeakCheckOverAnArrayNamesIt()
    {
        var heap = terms.Variable("heap", new Sort(4, 8));
        var system = Loop(
            terms.True,
            Fails(!Build.Make(Op.Reachable, Sort.Boolean, terms.Constant(4, 1), heap)),
            [],
            (heap, terms.Zero(heap.Sort), heap)
        );
        Assert.That(() => SmtLib(system, 1), Throws.TypeOf<InexpressibleException>().With.Message.Contains("'heap'"));
    }

    /// <summary>Each of four turns copies a 7 one cell up. The step after that fails, and ends the run.</summary>
    private TransitionSystem Shifter(Variable? length)
    {
        var (array, i) = (terms.Variable("odd |name;", new Sort(16, 8)), terms.Variable("i", 8));
        return Loop(
            i.UnsignedLess(i.Like(4)),
            Fails(array.Select(i.Like(4)).Equal(7)),
            length is null ? [] : [length],
            (
                array,
                terms.Zero(array.Sort).Store(i.Like(0), terms.Constant(16, 7)),
                array.Copy(i + 1, (Term?)length ?? i.Like(2), array, i)
            ),
            (i, i.Like(0), i + 1)
        );
    }

    private static string SmtLib(TransitionSystem system, int steps)
    {
        using var text = new StringWriter();
        SmtLibWriter.Write(system, text, steps);
        return text.ToString();
    }

    private static string Btor2(TransitionSystem system)
    {
        using var text = new StringWriter();
        Btor2Writer.Write(system, text);
        return text.ToString();
    }

    private static string Z3(string script)
    {
        using var folder = new TemporaryFolder();
        return Executable.Call("z3", ["-T:60", folder.Write("script.smt2", script)]).Output.Trim();
    }

    /// <summary>
    /// The steps in which a file without inputs is bad, with zero in the states that have no initial value. An operand that is
    /// not yet defined, or a result of another sort than the line declares, fails the test.
    /// </summary>
    private List<int> RunBtor2(string text, int steps)
    {
        string[] binary = ["and", "or", "xor", "add", "mul", "udiv", "urem", "sdiv", "srem", "sll", "srl", "sra"];
        string[] predicates = ["eq", "ult", "slt", "saddo", "ssubo", "smulo", "umulo"];
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line[0] != ';')
            .Select(line => line.Split(' '))
            .ToList();
        var initial = lines.Where(line => line[1] == "init").ToDictionary(line => line[3], line => line[4]);
        var (state, badSteps) = (new Dictionary<string, Term>(), new List<int>());
        for (var step = 0; step < steps; step++)
        {
            var (sorts, nodes, next) = (
                new Dictionary<string, Sort>(),
                new Dictionary<string, Term>(),
                new Dictionary<string, Term>()
            );
            foreach (var line in lines)
            {
                if (line[1] == "sort")
                {
                    sorts.Add(
                        line[0],
                        line[2] == "bitvec" ? new Sort(int.Parse(line[3])) : new Sort(sorts[line[4]].Width, sorts[line[3]].Width)
                    );
                }
                else if (line[1] == "bad")
                {
                    badSteps.AddRange(nodes[line[2]].IsFalse ? [] : [step]);
                }
                else
                {
                    var sort = sorts[line[2]];
                    Term At(int operand) => nodes[line[3 + operand]];
                    Term Filled(Term value) => sort.IsArray ? value.Everywhere(sort.IndexWidth) : value;
                    nodes.Add(
                        line[0],
                        line[1] switch
                        {
                            "state" => step > 0 ? state[line[0]]
                            : initial.TryGetValue(line[0], out var value) ? Filled(nodes[value])
                            : terms.Zero(sort),
                            "init" => At(0),
                            "next" => next[line[3]] = At(1),
                            "constd" => terms.Constant(sort.Width, BigInteger.Parse(line[3])),
                            "not" => !At(0),
                            "slice" => At(0).Extract(int.Parse(line[5]), int.Parse(line[4]) - int.Parse(line[5]) + 1),
                            "uext" or "sext" => At(0).Resize(At(0).Width + int.Parse(line[4]), line[1] == "sext"),
                            "concat" => At(0).Concat(At(1)),
                            "ite" => At(0).Ite(At(1), At(2)),
                            "read" => At(0).Select(At(1)),
                            "write" => At(0).Store(At(1), At(2)),
                            _ when binary.Contains(line[1]) => At(0).Apply(Op.And + (byte)Array.IndexOf(binary, line[1]), At(1)),
                            _ when predicates.Contains(line[1]) => At(0)
                                .Test(Op.Equal + (byte)Array.IndexOf(predicates, line[1]), At(1)),
                            _ => throw new AssertionException($"unknown keyword {line[1]}"),
                        }
                    );
                    Assert.That(nodes[line[0]].Sort == sort, () => string.Join(' ', line));
                }
            }

            state = next;
        }

        return badSteps;
    }
}
