using System.Numerics;
using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Circuits;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Tests.Ir;

namespace Kinduct.Tests.Encoder;

public sealed class BitBlasterTests
{
    private static readonly Op[] Binary =
    [
        .. Enum.GetValues<Op>()
            .Where(op => op is (>= Op.And and <= Op.ArithmeticShiftRight) or (>= Op.Equal and <= Op.UnsignedMultiplyOverflows)),
    ];

    [Test]
    public void OperatorsAreRightOnAllSmallValues([ValueSource(nameof(Binary))] Op op)
    {
        var terms = new TermFactory();
        for (var width = 1; width <= 5; width++)
        {
            var (x, y, sort) = (terms.Variable("x", width), terms.Variable("y", width), new Sort(op >= Op.Equal ? 1 : width));
            var values = Enumerable.Range(0, 1 << width).Select(value => (BigInteger)value).ToArray();
            var rows = values.SelectMany(a => values.Select(b => new[] { b, a })).ToArray();
            var expected = rows.Select(row => BitVectors.Evaluate(op, sort.Width, 0, width, row[0], row[1], 0)).ToArray();
            Assert.That(Simulation.Run(terms.Intern(op, sort, 0, x, y), [x, y], rows).SequenceEqual(expected), $"width {width}");
            Assert.That(
                values
                    .SelectMany(b =>
                        Simulation.Run(terms.Intern(op, sort, 0, x, x.Like(b)), [x], values.Select(a => new[] { a }))
                    )
                    .SequenceEqual(expected),
                $"width {width}, with a constant"
            );
        }
    }

    [Test]
    public void RandomTermsHaveTheirValue()
    {
        var generator = new TermGenerator(new TermFactory(), 1);
        for (var i = 0; i < 1000; i++)
        {
            var tree = generator.Next(1 + (i % 4));
            var term = i % 2 == 0 ? tree.Rewritten() : tree.AsWritten();
            var variables = Traversal.Variables(term).ToArray();
            var valuations = Enumerable.Range(0, 12).Select(_ => generator.NextValuation()).ToArray();
            var actual = Simulation.Run(
                term,
                variables,
                valuations.Select(valuation => variables.Select(variable => valuation(variable, 0)).ToArray())
            );
            Assert.That(actual.SequenceEqual(valuations.Select(valuation => tree.Evaluate(valuation))), tree.ToString);
        }
    }

    [TestCase(Op.UnsignedDivide, Op.UnsignedRemainder)]
    [TestCase(Op.SignedDivide, Op.SignedRemainder)]
    [TestCase(Op.Add, Op.SignedAddOverflows)]
    [TestCase(Op.Multiply, Op.SignedMultiplyOverflows)]
    [TestCase(Op.Multiply, Op.UnsignedMultiplyOverflows)]
    public void RelatedOperatorsShareTheirCircuit(Op first, Op second)
    {
        var (terms, aig) = (new TermFactory(), new Aig());
        var (x, y, blaster) = (terms.Variable("x", 32), terms.Variable("y", 32), new BitBlaster(aig, new FreePacer()));
        blaster.Translate(x.Apply(first, y));
        var alone = aig.NodeCount;
        blaster.Translate(second >= Op.Equal ? x.Test(second, y) : x.Apply(second, y));
        Assert.That(aig.NodeCount, Is.LessThan(alone * 1.25));
    }
}
