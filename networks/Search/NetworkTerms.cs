using System.Numerics;
using Kinduct.Ir.Terms;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// The network as bit-vector terms, made small by its bounds: a constant neuron is left out, a ReLU that cannot switch is no
/// choice, and each number has only the bits that its range needs. The ranges hold until the first overflow. So the test for that
/// overflow is exact, and what is computed after it does not matter.
/// </summary>
internal sealed class NetworkTerms(FixedNetwork network, Bounds bounds, TermFactory terms)
{
    private readonly FixedFormat format = network.Format;
    private readonly List<Term> overflows = [];

    /// <summary>About the number of products and table entries that would be encoded.</summary>
    public long Size =>
        network
            .Layers.SelectMany(
                (layer, l) =>
                    layer.Neurons.Select(
                        (neuron, n) =>
                            bounds.Values[l + 1][n].IsPoint
                                ? 0L
                                : neuron
                                    .Weights.Where((weight, i) => weight != 0 && !bounds.Values[l][neuron.First + i].IsPoint)
                                    .Count() + (layer.Activation == Activation.Sigmoid ? TableSize(l, n) : 0)
                    )
            )
            .Sum();

    /// <summary>The inputs, and the condition that they are in the box and lead to an overflow or to forbidden outputs.</summary>
    public (Term[] Inputs, Term Fails) Encode(Interval[] box, IEnumerable<Goal[]> forbidden)
    {
        var inputs = box.Select((range, i) => Narrow(terms.Variable($"X_{i}", range.Bits), range)).ToArray();
        var values = Array.ConvertAll(inputs, Fit);
        for (var l = 0; l < network.Layers.Length; l++)
        {
            values = [.. Enumerable.Range(0, network.Layers[l].Neurons.Length).Select(n => Neuron(l, n, values))];
        }

        var isForbidden = terms.Any(forbidden.Select(goals => terms.All(goals.Select(goal => Meets(goal, values)))));
        var isInBox = terms.All(inputs.Select(input => IsWithin(input.Term, input.Range)));
        var overflow = terms.Any(overflows) | terms.Boolean(network.Misfit is not null);
        return (Array.ConvertAll(inputs, input => input.Term), isInBox & (overflow | isForbidden));
    }

    private static Term IsWithin(Term term, Interval range) =>
        term.Like(range.Low).SignedAtMost(term) & term.SignedAtMost(term.Like(range.High));

    private long TableSize(int l, int n) =>
        Math.Min(
            bounds.Values[l + 1][n].Width,
            network.Sigmoid.IndexOf(bounds.Potentials[l][n].High) - network.Sigmoid.IndexOf(bounds.Potentials[l][n].Low)
        );

    private Word Neuron(int l, int n, Word[] sources)
    {
        var (weights, bias, first) = network.Layers[l].Neurons[n];
        var sum = Constant(0);
        for (var i = 0; i < weights.Length; i++)
        {
            sum = Fit(Add(sum, Fit(Multiply(sources[first + i], weights[i]))));
        }

        var potential = Narrow(Fit(Add(sum, Constant(bias))).Term, bounds.Potentials[l][n]);
        var (term, range) = potential;
        return network.Layers[l].Activation switch
        {
            Activation.Relu when range.High <= 0 => Constant(0),
            Activation.Relu when range.Low < 0 => Narrow(
                term.Bit(term.Width - 1).Ite(term.Like(0), term),
                range with
                {
                    Low = 0,
                }
            ),
            Activation.Sigmoid => Fit(LookUp(term, range)),
            _ => potential,
        };
    }

    /// <summary>A binary search in the table, so at most 13 deep.</summary>
    private Word LookUp(Term potential, Interval range)
    {
        var table = network.Sigmoid;
        var values = new Interval(table[range.Low], table[range.High]);
        if (values.IsPoint)
        {
            return Constant(values.Low);
        }

        var start = table.StartOf((table.IndexOf(range.Low) + table.IndexOf(range.High) + 2) >> 1);
        var (below, above) = (LookUp(potential, range with { High = start - 1 }), LookUp(potential, range with { Low = start }));
        return new Word(potential.SignedLess(potential.Like(start)).Ite(below.At(values.Bits), above.At(values.Bits)), values);
    }

    private Word Multiply(Word source, long weight)
    {
        var (range, fraction) = (source.Range.Times(weight, format), format.FractionBits);
        if (range.IsPoint)
        {
            return Constant(range.Low);
        }

        // The bits above the result are not needed, and sums and products are right modulo any power of two.
        var product = source.At(range.Bits + fraction) * weight;
        if (format.Rounding == Arithmetic.Rounding.Nearest && weight % format.One != 0)
        {
            product = product + product.Bit(fraction).Resize(product.Width) + ((format.One / 2) - 1);
        }

        return Narrow(product.Extract(fraction, range.Bits), range);
    }

    private Word Add(Word a, Word b)
    {
        var range = a.Range + b.Range;
        return Narrow(a.At(range.Bits) + b.At(range.Bits), range);
    }

    private Word Fit(Word word)
    {
        var range = word.Range.Within(Interval.Of(format));
        if (range == word.Range)
        {
            return word;
        }

        overflows.Add(!IsWithin(word.At(Math.Max(word.Term.Width, range.Bits)), range));
        return Narrow(word.Term, range);
    }

    private Term Meets(Goal goal, Word[] outputs)
    {
        var reach = goal.Terms.Aggregate(BigInteger.Abs(goal.Limit), (sum, term) =>
            sum + (BigInteger.Abs(term.Factor) * outputs[term.Output].Range.Magnitude)
        );
        var width = (int)reach.GetBitLength() + 1;
        var total = goal.Terms.Aggregate((Term)terms.Constant(width, 0), (sum, term) =>
            sum + (outputs[term.Output].At(width) * term.Factor)
        );
        return total.SignedAtMost(total.Like(goal.Limit));
    }

    private Word Constant(long value) => Narrow(terms.False, new Interval(value, value));

    private Word Narrow(Term term, Interval range) =>
        new(range.IsPoint ? terms.Constant(range.Bits, range.Low) : term.Resize(range.Bits, signed: true), range);

    /// <summary>A signed number with its range.</summary>
    private readonly record struct Word(Term Term, Interval Range)
    {
        public Term At(int width) => Term.Resize(width, signed: true);
    }
}
