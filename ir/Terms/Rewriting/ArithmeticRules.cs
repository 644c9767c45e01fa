using System.Numerics;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>Keeps a sum's constant outermost and a product's constant next, so that offsets and scales meet and fold.</summary>
internal static class ArithmeticRules
{
    private const int CancellationDepth = 3;

    public static Term? Add(Term a, Term b) =>
        (a, b) switch
        {
            (_, Constant { IsZero: true }) => a,
            ({ Width: 1 }, _) => a ^ b,
            (_, Constant) => HasConstant(a, Op.Add) ? a[0] + (a[1] + b) : null,
            _ when HasConstant(a, Op.Add) => a[0] + b + a[1],
            _ when HasConstant(b, Op.Add) => a + b[0] + b[1],
            _ => Combine(a, b) ?? Combine(b, a),
        };

    public static Term? Multiply(Term a, Term b) =>
        (a, b) switch
        {
            (_, Constant { IsZero: true }) => b,
            (_, Constant { Value.IsOne: true }) => a,
            ({ Width: 1 }, _) => a & b,
            (_, Constant) when HasConstant(a, Op.Multiply) => a[0] * (a[1] * b),
            (_, Constant) when HasConstant(a, Op.Add) => (a[0] * b) + (a[1] * b),
            (_, Constant) => null,
            _ when HasConstant(a, Op.Multiply) => a[0] * b * a[1],
            _ when HasConstant(b, Op.Multiply) => a * b[0] * b[1],
            ({ ConstantLeaves: 2 }, _) => a[0].Ite(a[1] * b, a[2] * b),
            (_, { ConstantLeaves: 2 }) => b[0].Ite(a * b[1], a * b[2]),
            _ => null,
        };

    public static Term? Divide(Op op, Term a, Term b)
    {
        if (b is not Constant { IsZero: false } divisor)
        {
            return null;
        }

        var isQuotient = op is Op.UnsignedDivide or Op.SignedDivide;
        if (divisor.Value.IsOne)
        {
            return isQuotient ? a : a.Like(0);
        }

        if (op is Op.SignedDivide or Op.SignedRemainder)
        {
            return divisor.IsOnes ? (isQuotient ? -a : a.Like(0))
                : divisor.Signed.Sign > 0 && SliceRules.UnsignedBits(a) < a.Width
                    ? a.Apply(isQuotient ? Op.UnsignedDivide : Op.UnsignedRemainder, b)
                : null;
        }

        if (divisor.Value.IsPowerOfTwo)
        {
            return isQuotient ? a.Apply(Op.LogicalShiftRight, a.Like(BigInteger.Log2(divisor.Value))) : a & (b - 1);
        }

        var width = Math.Max(SliceRules.UnsignedBits(a), SliceRules.UnsignedBits(b));
        return width < a.Width ? a.Extract(0, width).Apply(op, b.Extract(0, width)).Resize(a.Width) : null;
    }

    public static Term? Shift(Op op, Term a, Term b)
    {
        if (b is not Constant count)
        {
            return a is Constant { IsZero: true } ? a : null;
        }

        var signed = op == Op.ArithmeticShiftRight;
        if (count.Value >= a.Width && !signed)
        {
            return a.Like(0);
        }

        var distance = (int)BigInteger.Min(count.Value, a.Width - 1);
        return op == Op.ShiftLeft
            ? a * (BigInteger.One << distance)
            : a.Extract(distance, a.Width - distance).Resize(a.Width, signed);
    }

    public static bool HasConstant(Term term, Op op) => term.Op == op && term[1] is Constant;

    private static (Term Base, BigInteger Scale) Unscale(Term term) =>
        HasConstant(term, Op.Multiply) ? (term[0], ((Constant)term[1]).Value) : (term, 1);

    /// <summary>(… + c·x + …) + d·x = … + (c + d)·x + …, and the same for each part of a two-part addend.</summary>
    private static Term? Combine(Term sum, Term addend)
    {
        var (x, scale) = Unscale(addend);
        if (AddInside(sum, x, scale, CancellationDepth) is { } combined)
        {
            return combined;
        }

        for (var i = 0; x.Op == Op.Add && i < 2; i++)
        {
            var (part, partScale) = Unscale(x[i]);
            if (AddInside(sum, part, partScale * scale, CancellationDepth) is { } partly)
            {
                return partly + (x[1 - i] * scale);
            }
        }

        return null;
    }

    private static Term? AddInside(Term sum, Term x, BigInteger scale, int depth)
    {
        var (inner, innerScale) = Unscale(sum);
        if (inner == x)
        {
            return x * (innerScale + scale);
        }

        for (var i = 0; sum.Op == Op.Add && depth > 0 && i < 2; i++)
        {
            if (AddInside(sum[i], x, scale, depth - 1) is { } changed)
            {
                return changed + sum[1 - i];
            }
        }

        return null;
    }
}
