using System.Numerics;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Encoder;

namespace Kinduct.Tests.Ir;

public sealed class FloatTests
{
    [Test]
    public void ConstantsAndCircuitsAgreeWithTheHardware(
        [ValueSource(typeof(TermGenerator), nameof(TermGenerator.FloatWidths))] int width
    )
    {
        var terms = new TermFactory();
        var generator = new TermGenerator(terms, width);
        var cases = FloatOracle.Cases(width).ToList();
        var rows = cases
            .SelectMany(
                (operation, number) =>
                    Enumerable
                        .Range(0, operation.Arity * (width <= 32 ? 640 : 256))
                        .Select(row => (Case: number, Operands: Operands(generator, operation, row)))
            )
            .ToList();
        foreach (var group in rows.Zip(FloatOracle.Run(cases, rows)).GroupBy(row => cases[row.First.Case]))
        {
            var operation = group.Key;
            var variables = Enumerable
                .Range(0, operation.Arity)
                .Select(_ => terms.Variable("x", operation.OperandWidth))
                .ToArray();
            var term = terms.Intern(operation.Op, new Sort(operation.Width), (int)operation.Rounding, [.. variables]);
            foreach (
                var (((_, x), hardware), circuit) in group.Zip(
                    Simulation.Run(term, variables, group.Select(row => row.First.Operands))
                )
            )
            {
                var folded = BitVectors.Evaluate(
                    operation.Op,
                    operation.Width,
                    (int)operation.Rounding,
                    operation.OperandWidth,
                    x[0],
                    x[1],
                    x[2]
                );
                var bothNaN = operation.GivesFloat && term.Like(hardware).IsNaN().IsTrue && term.Like(folded).IsNaN().IsTrue;
                if (circuit != folded || (folded != hardware && !bothNaN))
                {
                    Assert.Fail(
                        $"{operation} of {x[0]:x}, {x[1]:x}, {x[2]:x}: "
                            + $"hardware {hardware:x}, folded {folded:x}, circuit {circuit:x}"
                    );
                }
            }
        }
    }

    /// <summary>Every fourth row cancels nearly or wholly, which independent operands would hardly ever do.</summary>
    private static BigInteger[] Operands(TermGenerator generator, FloatCase operation, int row)
    {
        var width = operation.OperandWidth;
        BigInteger[] x =
        [
            .. Enumerable.Range(0, 3).Select(_ => operation.TakesInteger ? generator.Value(width) : generator.FloatValue(width)),
        ];
        if (operation.Arity > 1 && row % 4 == 0)
        {
            var near = operation.Arity == 2 ? x[0] : BitVectors.Evaluate(Op.FloatMultiply, width, 0, width, x[0], x[1], 0);
            x[operation.Arity - 1] = near ^ (row % 5 == 0 ? 0 : FloatFormat.Of(width).SignBit) ^ (row % 3);
        }

        return x;
    }
}
