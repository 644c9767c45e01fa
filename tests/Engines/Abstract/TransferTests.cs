using Kinduct.Encoder.Intervals;
using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Ir.Terms;
using Kinduct.Tests.Ir.Generators;

namespace Kinduct.Tests.Engines.Abstract;

internal sealed class TransferTests
{
    [TestCaseSource(typeof(OperatorShapes), nameof(OperatorShapes.Operators))]
    public void BothDirectionsKeepEveryConcreteResult(Op op)
    {
        var (random, terms) = (new Random((int)op), new TermFactory());
        for (var round = 0; round < 2500; round++)
        {
            var term = OperatorShapes.Of(op, terms, random);
            if (term.Arguments.ToArray().Append(term).Any(part => part.Width > AbstractValue.MaxWidth))
            {
                continue;
            }

            var operands = Array.ConvertAll(term.Arguments.ToArray(), operand =>
                Sample(operand.Width, OperatorShapes.ReadsFloats(op), random)
            );
            var result = Transfer.Apply(term, [.. operands.Select(operand => operand.Value)]);
            for (var choice = 0; choice < 12; choice++)
            {
                var chosen = Array.ConvertAll(operands, operand => operand.Members[random.Next(operand.Members.Length)]);
                var exact =
                    op == Op.Ite
                        ? chosen[chosen[0] == 1 ? 1 : 2]
                        : (ulong)
                            BitVectors.Evaluate(
                                op,
                                term.Width,
                                term.Parameter,
                                term.Arguments[^1].Width,
                                chosen[0],
                                chosen[chosen.Length / 2],
                                chosen[^1]
                            );
                Assert.That(result?.Contains(exact) == true, Describe);
                var demanded = Abstraction(
                    term.Width,
                    random.Next(2) == 0 ? [exact] : [exact, (exact + 1) & result!.Mask],
                    random
                );
                for (var side = 0; Refinement.HasRule(op) && side < operands.Length; side++)
                {
                    var left = Refinement.Operand(term, side, demanded, operands[side].Value, operands[^(side + 1)].Value);
                    Assert.That(left?.Contains(chosen[side]) == true, Describe);
                }

                string Describe() =>
                    $"{term} on {string.Join(", ", chosen)} in {string.Join(", ", operands.Select(operand => operand.Value))}";
            }
        }
    }

    [Test]
    public void TheLatticeAndItsFactsKeepEveryMember([Values(1, 3, 8, 32, 64)] int width)
    {
        var (random, terms) = (new Random(width), new TermFactory());
        var x = terms.Variable("x", width);
        var widening = new Widening(new Thresholds(new(new(terms, []), [])));
        for (var round = 0; round < 1000; round++)
        {
            var isFloat = width >= 32 && round % 2 == 0;
            var (a, b) = (Sample(width, isFloat, random), Sample(width, isFloat, random));
            var joined = a.Value.Join(b.Value);
            var widened = widening.Widen(x, a.Value, joined, random.Next(45));
            var facts = terms.All(Facts.Of(x, joined).Concat(Facts.Of(x, widened)));
            foreach (var member in a.Members.Concat(b.Members))
            {
                Assert.That(joined.Contains(member) && widened.Contains(member));
                Assert.That(new Substitution(_ => x.Like(member)).Apply(facts).IsTrue);
                Assert.That(!a.Value.Contains(member) || !b.Value.Contains(member) || a.Value.Meet(b.Value)!.Contains(member));
                Assert.That(!a.Value.Includes(b.Value) || a.Value.Contains(member));
                Assert.That(member == a.Members[0] || joined.Without(a.Members[0])!.Contains(member));
            }
        }
    }

    /// <summary>An abstract value and some of its members: scattered, or in even steps.</summary>
    private static (AbstractValue Value, ulong[] Members) Sample(int width, bool isFloat, Random random)
    {
        var values = new RandomValues(random);
        var (start, step, isEven) = (Draw(), random.Next(3) == 0 ? Draw() : (ulong)random.Next(1, 7), random.Next(2) == 0);
        ulong[] members =
        [
            .. Enumerable
                .Range(0, random.Next(1, 6))
                .Select(i => isEven ? (start + ((ulong)i * step)) & AbstractValue.MaskOf(width) : Draw()),
        ];
        var value = Abstraction(width, members, random);
        return (value, [.. members, .. Enumerable.Range(0, 6).Select(_ => Draw()).Where(value.Contains)]);

        ulong Draw() => (ulong)(isFloat ? values.Float(width) : values.Bits(width));
    }

    /// <summary>Forgets parts at random.</summary>
    private static AbstractValue Abstraction(int width, ulong[] members, Random random)
    {
        var (exact, any) = (AbstractValue.Of(width, [.. members])!, AbstractValue.Unknown(width));
        return random.Next(5) == 0
            ? exact
            : new AbstractValue(width, Either().Unsigned, Either().Signed)
            {
                Bits = Either().Bits,
                Congruence = Either().Congruence,
                Float = Either().Float,
            }.Reduce()!;

        AbstractValue Either() => random.Next(3) == 0 ? any : exact;
    }
}
