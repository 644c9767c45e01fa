using System.Numerics;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Search;

/// <summary>
/// A constraint on the outputs in whole numbers: it holds exactly if the sum of the terms is at most the limit.
/// </summary>
internal sealed record Goal((int Output, long Factor)[] Terms, Int128 Limit)
{
    /// <summary>A factor is then exact as a double, and no sum comes near <see cref="Unreachable"/>.</summary>
    private const long LargestFactor = 1L << 53;

    private static readonly BigInteger Unreachable = BigInteger.One << 110;

    public static Goal Of(Constraint constraint, FixedFormat format)
    {
        var scale = constraint.Terms is [var only]
            ? 1 / only.Factor.Magnitude
            : constraint.Terms.Aggregate((Rational)1, (all, term) => all * new Rational((term.Factor * all).Denominator, 1));
        if (constraint.Terms.Any(term => (term.Factor * scale).Magnitude > LargestFactor))
        {
            throw new NotSupportedException("factors of outputs with more than 15 digits");
        }

        var limit = constraint.Limit * scale * format.One;
        return new Goal(
            Array.ConvertAll(constraint.Terms, term => (term.Index, (long)(term.Factor * scale).Numerator)),
            (Int128)BigInteger.Clamp(constraint.IsStrict ? limit.Ceiling - 1 : limit.Floor, -Unreachable, Unreachable)
        );
    }

    /// <summary>By how much the outputs miss the goal; not positive where they meet it.</summary>
    public Int128 Shortfall(long[] outputs)
    {
        var sum = -Limit;
        foreach (var (output, factor) in Terms)
        {
            sum += Math.BigMul(factor, outputs[output]);
        }

        return sum;
    }

    /// <summary>The factors of the sum that must grow for the goal to be met.</summary>
    public void WriteDirection(Span<double> factors)
    {
        factors.Clear();
        foreach (var (output, factor) in Terms)
        {
            factors[output] = -factor;
        }
    }
}
