using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>
/// A product of terms, in ascending order of id. Monomials are ordered by degree, then by their latest factors.
/// </summary>
public sealed class Monomial(Term[] factors) : IEquatable<Monomial>
{
    public static readonly Monomial One = new([]);

    public static readonly Comparer<Monomial> Order = Comparer<Monomial>.Create(
        (left, right) =>
        {
            var order = left.Degree - right.Degree;
            for (var i = left.Degree - 1; order == 0 && i >= 0; i--)
            {
                order = left.Factors[i].Id - right.Factors[i].Id;
            }

            return order;
        }
    );

    public IReadOnlyList<Term> Factors => factors;

    public int Degree => factors.Length;

    public Monomial Times(Monomial other)
    {
        if (Degree == 0 || other.Degree == 0)
        {
            return Degree == 0 ? other : this;
        }

        Term[] product = [.. factors, .. other.Factors];
        Array.Sort(product, (a, b) => a.Id - b.Id);
        return new Monomial(product);
    }

    /// <summary>The quotient, where there is one.</summary>
    public Monomial? DividedBy(Monomial divisor)
    {
        var rest = factors.ToList();
        return divisor.Factors.All(rest.Remove) ? new Monomial([.. rest]) : null;
    }

    public bool Equals(Monomial? other) => other is not null && Order.Compare(this, other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var factor in factors)
        {
            hash = (hash * 1000003) + factor.Id;
        }

        return hash;
    }
}

/// <summary>
/// The normal form of sums and products modulo 2^width. Terms keep the shape that the program gave them, which makes the
/// smallest circuits; this form is computed on the side, to see what cancels.
/// </summary>
public sealed class Polynomial(TermFactory factory, int width, bool isTruncating = false)
{
    private readonly Dictionary<Monomial, BigInteger> coefficients = [];

    /// <summary>No coefficient is zero.</summary>
    public IReadOnlyDictionary<Monomial, BigInteger> Coefficients => coefficients;

    public int Width => width;

    public int Degree => coefficients.Count == 0 ? 0 : coefficients.Keys.Max(monomial => monomial.Degree);

    /// <summary>Expands at most <paramref name="budget"/> operators, and takes what lies below them as it is.</summary>
    public static Polynomial Of(Term term, int budget, bool isTruncating = false)
    {
        var result = new Polynomial(term.Factory, term.Width, isTruncating);
        result.Expand(term, 1, ref budget);
        return result;
    }

    /// <summary>Whether the term is the low bits of a sum, which are the sum of the low bits.</summary>
    public static bool IsTruncatedSum(Term term) => term is { Op: Op.Extract, Parameter: 0 } && term[0].Op == Op.Add;

    public void Add(Monomial monomial, BigInteger coefficient)
    {
        var sum = BitVectors.Wrap(coefficients.GetValueOrDefault(monomial) + coefficient, width);
        if (sum.IsZero)
        {
            coefficients.Remove(monomial);
        }
        else
        {
            coefficients[monomial] = sum;
        }
    }

    /// <summary>Adds a multiple of another polynomial.</summary>
    public void Add(Polynomial other, Monomial monomial, BigInteger coefficient)
    {
        foreach (var (factor, scale) in other.coefficients)
        {
            Add(factor.Times(monomial), scale * coefficient);
        }
    }

    public Term ToTerm() =>
        Sum(coefficients.OrderBy(entry => entry.Key, Monomial.Order).Select(entry => (entry.Key, entry.Value)));

    /// <summary>"This is zero", with the negative coefficients moved to the other side.</summary>
    public Term IsZero()
    {
        var entries = coefficients
            .OrderBy(entry => entry.Key, Monomial.Order)
            .Select(entry => (Monomial: entry.Key, Coefficient: BitVectors.ToSigned(entry.Value, width)))
            .ToList();
        return Rewriting.ComparisonRules.EqualAsWritten(
            Sum(entries.Where(entry => entry.Coefficient.Sign > 0)),
            Sum(entries.Where(entry => entry.Coefficient.Sign < 0).Select(entry => (entry.Monomial, -entry.Coefficient)))
        );
    }

    private Term Sum(IEnumerable<(Monomial Monomial, BigInteger Coefficient)> entries)
    {
        Term sum = factory.Constant(width, 0);
        foreach (var (monomial, coefficient) in entries)
        {
            sum +=
                monomial.Factors.Aggregate((Term)factory.Constant(width, 1), (product, factor) => product * factor) * coefficient;
        }

        return sum;
    }

    private void Expand(Term term, BigInteger scale, ref int budget)
    {
        if (term is Constant constant)
        {
            Add(Monomial.One, scale * constant.Value);
        }
        else if (isTruncating && IsTruncatedSum(term))
        {
            Expand(term[0], scale, ref budget);
        }
        else if (term.Op is not (Op.Add or Op.Multiply or Op.Not) || budget-- <= 0)
        {
            Add(new Monomial([term.Resize(width)]), scale);
        }
        else if (term.Op == Op.Add)
        {
            Expand(term[0], scale, ref budget);
            Expand(term[1], scale, ref budget);
        }
        else if (term.Op == Op.Not)
        {
            Add(Monomial.One, -scale);
            Expand(term[0], -scale, ref budget);
        }
        else if (term[1] is Constant factor)
        {
            Expand(term[0], BitVectors.Wrap(scale * factor.Value, width), ref budget);
        }
        else
        {
            ExpandProduct(term, scale, ref budget);
        }
    }

    private void ExpandProduct(Term product, BigInteger scale, ref int budget)
    {
        var (left, right) = (new Polynomial(factory, width), new Polynomial(factory, width));
        left.Expand(product[0], 1, ref budget);
        right.Expand(product[1], 1, ref budget);
        var work = left.coefficients.Count * right.coefficients.Count / 4;
        if (work > Math.Max(budget, 0))
        {
            Add(new Monomial([product.Resize(width)]), scale);
            return;
        }

        budget -= work;
        foreach (var (monomial, coefficient) in right.coefficients)
        {
            Add(left, monomial, coefficient * scale);
        }
    }
}
