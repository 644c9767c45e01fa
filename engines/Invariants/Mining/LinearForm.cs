using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>A term, read as an integer.</summary>
internal readonly record struct Quantity(Term Term, bool IsSigned)
{
    public BigInteger Least => IsSigned ? BitVectors.SignedMin(Term.Width) : 0;

    public BigInteger Greatest => IsSigned ? BitVectors.SignedMax(Term.Width) : BitVectors.Ones(Term.Width);

    public BigInteger Read(BigInteger bits) => IsSigned ? BitVectors.ToSigned(bits, Term.Width) : bits;

    public Term Resize(int width) => Term.Resize(width, IsSigned);
}

/// <summary>
/// A sum of multiples of quantities, over the integers. Its conditions are written wide enough that nothing wraps.
/// </summary>
internal sealed class LinearForm(params (Quantity Quantity, BigInteger Scale)[] parts)
{
    public LinearForm Negated => new([.. parts.Select(part => (part.Quantity, -part.Scale))]);

    public BigInteger Greatest =>
        parts.Aggregate(BigInteger.Zero, (sum, part) =>
            sum + (part.Scale * (part.Scale.Sign > 0 ? part.Quantity.Greatest : part.Quantity.Least))
        );

    public BigInteger ValueIn(Valuation state) =>
        parts.Aggregate(BigInteger.Zero, (sum, part) => sum + (part.Scale * part.Quantity.Read(state(part.Quantity.Term))));

    public BigInteger[] ValuesIn(Samples samples)
    {
        var values = new BigInteger[samples.Count];
        foreach (var (quantity, scale) in parts)
        {
            var column = samples[quantity.Term];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] += scale * quantity.Read(column[i]);
            }
        }

        return values;
    }

    /// <summary>For a bound within the form's range.</summary>
    public Term AtMost(BigInteger bound)
    {
        if (parts is [var (only, scale)] && BigInteger.Abs(scale).IsOne)
        {
            return scale.IsOne
                ? only.Term.AtMost(only.Term.Like(bound), only.IsSigned)
                : only.Term.Like(-bound).AtMost(only.Term, only.IsSigned);
        }

        var isStrict = bound == -1;
        var left = new LinearForm([.. parts.Where(part => part.Scale.Sign > 0)]);
        var right = new LinearForm([.. parts.Where(part => part.Scale.Sign < 0)]).Negated;
        var offset = isStrict ? 0 : bound;
        BigInteger[] extremes = [left.Greatest, -left.Negated.Greatest, right.Greatest + offset, offset - right.Negated.Greatest];
        var signed = Array.Exists(extremes, extreme => extreme.Sign < 0);
        var width = Math.Max((int)extremes.Max(extreme => extreme.GetBitLength()) + (signed ? 1 : 0), 1);
        var zero = parts[0].Quantity.Term.Factory.Constant(width, 0);
        return isStrict
            ? left.AddTo(zero).Less(right.AddTo(zero), signed)
            : left.AddTo(zero).AtMost(right.AddTo(zero) + offset, signed);
    }

    private Term AddTo(Term start) => parts.Aggregate(start, (sum, part) => sum + (part.Quantity.Resize(sum.Width) * part.Scale));
}
