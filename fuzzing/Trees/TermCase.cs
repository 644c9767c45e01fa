using System.Numerics;
using Kinduct.Fuzzing.Judging;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// A random term against the table of all its values. The goal of a safe case is that they differ somewhere, and that of an
/// unsafe case is that they agree on one chosen input.
/// </summary>
internal sealed class TermCase(IReadOnlyList<Variable> inputs, Tree term, int? witness) : TreeCase(inputs, [term])
{
    public override Truth Truth => TruthOf(witness is not null);

    public static TermCase Generate(Random random)
    {
        var terms = new TermFactory();
        var width = random.Next(2, 5);
        Variable[] inputs = [terms.Variable("x", width), terms.Variable("y", width), terms.Variable("z", 1)];
        var theory = random.Next(6);
        var generator = new TermGenerator(terms, random.Next())
        {
            Widths = theory switch
            {
                0 => [width, 16],
                1 => [width, 8, 13, 32, 33],
                _ => [1, width, width, width + 1],
            },
            Formats = theory == 0 ? [16] : [],
            IndexWidths = theory == 2 ? [2, width] : [],
            Unknowns = sort => Fit(inputs, sort, random),
        };
        return new TermCase(inputs, generator.Next(random.Next(2, 5)), random.OneIn(2) ? random.Next(2 << (2 * width)) : null);
    }

    public override TreeCase With(IReadOnlyList<Tree> others) => new TermCase(Inputs, others[0], witness);

    public override Program Load(string folder)
    {
        var all = Inputs.Aggregate<Term>((low, high) => high.Concat(low));
        var rewritten = term.Rewritten();
        var failure = witness is { } chosen
            ? all.Equal(chosen) & rewritten.Equal(Value(chosen))
            : Terms.Any(Enumerable.Range(0, InputValues).Select(input => all.Equal(input) & !rewritten.Equal(Value(input))));
        return new Program(Terms, [new Block(DrawInputs(), [Refute(failure)], [], [])]);
    }

    public override string Describe(Configuration configuration) =>
        $"""
            // expect: {Truth}
            inputs {string.Join(' ', Inputs.Select(input => $"{input}:{input.Sort}"))}
            term {term}
            rewritten {TermPrinter.Abbreviate(term.Rewritten(), 20)}
            goal {(
                witness is { } chosen
                    ? $"the inputs are {chosen} and the term is {Value(chosen)}"
                    : "the term differs from its value"
            )}

            """;

    private BigInteger Value(int all) => term.Evaluate((input, _) => ValueOf(input, all));
}
