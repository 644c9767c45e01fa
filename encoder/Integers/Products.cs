using System.Numerics;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Integers;

/// <summary>
/// Keeps products out of the solver, by incremental linearization (Cimatti, Griggio, Irfan, Roveri and Sebastiani). A product is
/// multiplied out, and each monomial is a constant of its own. Where a model gets a product p = a * b wrong, it is told, for some
/// round number t, that p - t * b has the sign of (a - t) * b. That is enough for arguments about signs and sizes.
/// </summary>
internal sealed class Products(Definitions definitions)
{
    private const int MostExpansions = 400;

    private readonly Dictionary<(Expression, Expression), Number> expansions = [];
    private readonly Dictionary<(Expression, Expression), (Number, Number)> divisions = [];
    private readonly Dictionary<string, Number> monomials = [];
    private readonly Dictionary<Expression, nint[]> factors = [];
    private readonly List<(Number A, Number B, Number Product)> watched = [];
    private int begun;

    public Number Multiply(Number a, Number b)
    {
        var (least, greatest) = Bounds(a, b);
        var product = Expand(a, b) with { Least = least, Greatest = greatest };
        if (!a.IsConstant && !b.IsConstant && product.Distribute is not null)
        {
            Watch(a, b, product);
        }

        return product;
    }

    /// <summary>For numbers that are not negative. Nothing is said about the results where the divisor is zero.</summary>
    public (Number Quotient, Number Remainder) Divide(Number a, Number b)
    {
        if (b.IsConstant && !b.Least.IsZero)
        {
            return a.DivideBy(b.Least);
        }

        if (!divisions.TryGetValue((a.Value, b.Value), out var results))
        {
            var (z3, quotient, remainder) = (a.Z3, definitions.Between(0, a.Greatest), definitions.Between(0, a.Greatest));
            var law = z3.Apply(SmtOperator.And, a.IsEqual(Multiply(quotient, b) + remainder), remainder.IsLess(b));
            definitions.Add(z3.Apply(SmtOperator.Or, b.IsEqual(b.Like(0)), law));
            divisions[(a.Value, b.Value)] = results = (quotient, remainder);
        }

        return results;
    }

    /// <summary>Adds lemmas that the solver's model violates, if there are any.</summary>
    public void Refine(Z3Solver solver)
    {
        foreach (var (a, b, product) in watched)
        {
            var (x, y, p) = (solver.Value(a.Value), solver.Value(b.Value), solver.Value(product.Value));
            Separate(a, b, product, x, y, p);
            Separate(b, a, product, y, x, p);
        }
    }

    private static (BigInteger Least, BigInteger Greatest) Bounds(Number a, Number b)
    {
        BigInteger[] corners = [a.Least * b.Least, a.Least * b.Greatest, a.Greatest * b.Least, a.Greatest * b.Greatest];
        return (corners.Min(), corners.Max());
    }

    /// <summary>The lemmas about far points say most, so they come first.</summary>
    private static IEnumerable<BigInteger> RoundNumbers(BigInteger near)
    {
        BigInteger[] below = [0, near.Sign];
        var above = new[] { 63, 31, 15, 7, (int)BigInteger.Abs(near).GetBitLength() }.Select(bits => BigInteger.One << bits);
        return below.Concat(above.Where(size => size >= BigInteger.Abs(near)).Select(size => size * near.Sign));
    }

    private void Separate(Number a, Number b, Number product, BigInteger x, BigInteger y, BigInteger p)
    {
        foreach (var t in RoundNumbers(x).Where(t => (p - (t * y)).Sign != (x - t).Sign * y.Sign).Take(1))
        {
            var (z3, zero, line) = (a.Z3, a.Like(0), b * t);
            var isZero = z3.Apply(SmtOperator.Or, a.IsEqual(a.Like(t)), b.IsEqual(zero));
            var isNegative = z3.Apply(SmtOperator.Xor, a.IsLess(a.Like(t)), b.IsLess(zero));
            definitions.Add(
                z3.Ite(isZero, product.IsEqual(line), z3.Ite(isNegative, product.IsLess(line), line.IsLess(product)))
            );
        }
    }

    private Number Expand(Number a, Number b)
    {
        if (a.IsConstant || b.IsConstant)
        {
            return a.IsConstant ? b * a.Least : a * b.Least;
        }

        if (!expansions.TryGetValue((a.Value, b.Value), out var product))
        {
            // Counting on the way down also bounds the depth of the recursion.
            var isLarge = ++begun > MostExpansions;
            expansions[(a.Value, b.Value)] = product = isLarge
                ? Monomial(a, b)
                : a.Distribute?.Invoke(part => Expand(part, b))
                    ?? b.Distribute?.Invoke(part => Expand(a, part))
                    ?? Monomial(a, b);
        }

        return product;
    }

    private Number Monomial(Number a, Number b)
    {
        nint[] all = [.. FactorsOf(a).Concat(FactorsOf(b)).Order()];
        var key = string.Join(' ', all);
        if (!monomials.TryGetValue(key, out var monomial))
        {
            var (least, greatest) = Bounds(a, b);
            monomials[key] = monomial = definitions.Between(least, greatest);
            factors[monomial.Value] = all;
        }

        Watch(a, b, monomial);
        return monomial;

        nint[] FactorsOf(Number number) => factors.GetValueOrDefault(number.Value) ?? [number.Value.Handle];
    }

    private void Watch(Number a, Number b, Number product) =>
        watched.Add((definitions.Name(a), definitions.Name(b), definitions.Name(product)));
}
