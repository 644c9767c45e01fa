using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// All the polynomial equations up to some degree that some states satisfy (Karr; Nguyen et al., DIG). It starts with "each
/// monomial is zero", and a state that violates some equations uses up the simplest of them to repair the others, in exact
/// integers. An equation need only hold modulo 2^n, so once the small states have found it, those that wrapped leave it alone.
/// </summary>
internal sealed class NullSpace
{
    private const int LargestCoefficient = 1 << 16;
    private const int MostSummands = 9;

    private readonly IReadOnlyList<Quantity> quantities;

    /// <summary>Each as its factors' places, in ascending order of degree.</summary>
    private readonly List<int[]> monomials;

    /// <summary>The nonzero coefficients of each equation, by monomial. No other equation has the last of them.</summary>
    private readonly List<(int Monomial, BigInteger Scale)[]> basis;

    private NullSpace(IReadOnlyList<Quantity> quantities, List<int[]> monomials, List<(int, BigInteger)[]> basis) =>
        (this.quantities, this.monomials, this.basis) = (quantities, monomials, basis);

    /// <summary>The quantities that the equations do not determine from earlier ones.</summary>
    public List<Quantity> Independent =>
        [.. quantities.Where((_, i) => !basis.Exists(equation => equation[^1].Monomial == i + 1))];

    /// <summary>The linear equations that are simple, as forms that are constant.</summary>
    public IEnumerable<LinearForm> Forms =>
        from equation in basis
        where IsSimple(equation) && monomials[equation[^1].Monomial].Length == 1 && equation.Count(part => part.Monomial > 0) > 1
        select new LinearForm([
            .. equation.Where(part => part.Monomial > 0).Select(part => (quantities[part.Monomial - 1], part.Scale)),
        ]);

    public static long MonomialCount(int quantities, int degree) =>
        Enumerable.Range(1, degree).Aggregate(1L, (count, i) => count * (quantities + i) / i);

    public static NullSpace Of(IReadOnlyList<Quantity> quantities, int degree, Samples samples, IPacer pacer)
    {
        List<int[]> monomials =
        [
            [],
        ];
        for (var i = 0; i < monomials.Count && monomials[i].Length < degree; i++)
        {
            var (shorter, least) = (monomials[i], monomials[i].LastOrDefault());
            monomials.AddRange(Enumerable.Range(least, quantities.Count - least).Select(int[] (factor) => [.. shorter, factor]));
        }

        var space = new NullSpace(quantities, monomials, [.. monomials.Select((_, i) => new[] { (i, BigInteger.One) })]);
        var rows = Enumerable.Range(0, samples.Count).Select(i => space.Read(samples.Row(i)));
        foreach (var row in rows.OrderBy(row => row.Aggregate(BigInteger.Zero, (sum, value) => sum + BigInteger.Abs(value))))
        {
            pacer.Checkpoint();
            space = space.With(row);
        }

        return space;
    }

    /// <summary>Leaves out the equations that are probably accidents, and those that are multiples of others.</summary>
    public IEnumerable<Guess> ToGuesses()
    {
        var simple = basis.FindAll(IsSimple);
        var leading = simple.ConvertAll(equation => monomials[equation[^1].Monomial]);
        List<Term> conditions =
        [
            .. simple.Where((_, i) => !leading.Take(i).Any(other => Divides(other, leading[i]))).Select(ToTerm),
        ];
        return conditions.Count == 0 ? [] : [new Guess(conditions, Weaken)];

        IEnumerable<Guess> Weaken(Valuation state) => With(Read(state)) is var weaker && weaker != this ? weaker.ToGuesses() : [];
    }

    private static bool IsSimple((int Monomial, BigInteger Scale)[] equation) =>
        equation.Length <= MostSummands
        && Array.TrueForAll(equation, part => part.Monomial == 0 || BigInteger.Abs(part.Scale) <= LargestCoefficient);

    private static bool Divides(int[] divisor, int[] monomial) => Array.TrueForAll(divisor, monomial.ToList().Remove);

    /// <summary>a * first - b * second, in lowest terms.</summary>
    private static (int, BigInteger)[] Combine(
        BigInteger a,
        (int Monomial, BigInteger Scale)[] first,
        BigInteger b,
        (int Monomial, BigInteger Scale)[] second
    )
    {
        var sum = new BigInteger[first[^1].Monomial + 1];
        Array.ForEach(first, part => sum[part.Monomial] = a * part.Scale);
        Array.ForEach(second, part => sum[part.Monomial] -= b * part.Scale);
        var divisor = sum.Aggregate(BigInteger.Zero, (gcd, scale) =>
            gcd.IsOne ? gcd : BigInteger.GreatestCommonDivisor(gcd, scale)
        );
        return [.. sum.Index().Where(part => !part.Item.IsZero).Select(part => (part.Index, part.Item / divisor))];
    }

    private BigInteger[] Read(Valuation state) => [.. quantities.Select(quantity => quantity.Read(state(quantity.Term)))];

    private int WidthOf((int Monomial, BigInteger Scale)[] equation)
    {
        var width = 0;
        foreach (var (monomial, _) in equation)
        {
            foreach (var factor in monomials[monomial])
            {
                width = Math.Max(width, quantities[factor].Term.Width);
            }
        }

        return width;
    }

    private NullSpace With(BigInteger[] row)
    {
        var values = monomials.ConvertAll(factors =>
            factors.Aggregate(BigInteger.One, (product, factor) => product * row[factor])
        );
        var residues = basis.ConvertAll(equation =>
        {
            var residue = equation.Aggregate(BigInteger.Zero, (sum, part) => sum + (part.Scale * values[part.Monomial]));
            return
                !residue.IsZero
                && IsSimple(equation)
                && WidthOf(equation) is > 0 and var width
                && BitVectors.Wrap(residue, width).IsZero
                ? 0
                : residue;
        });
        var pivot = residues.FindIndex(residue => !residue.IsZero);
        var others = Enumerable
            .Range(0, basis.Count)
            .Where(i => i != pivot)
            .Select(i => residues[i].IsZero ? basis[i] : Combine(residues[pivot], basis[i], residues[i], basis[pivot]));
        return pivot < 0 ? this : new NullSpace(quantities, monomials, [.. others]);
    }

    private Term ToTerm((int Monomial, BigInteger Scale)[] equation)
    {
        var width = WidthOf(equation);
        var polynomial = new Polynomial(quantities[0].Term.Factory, width);
        foreach (var (monomial, scale) in equation)
        {
            var factors = monomials[monomial].Select(factor => quantities[factor].Resize(width)).OrderBy(factor => factor.Id);
            polynomial.Add(new Monomial([.. factors]), scale * equation[^1].Scale.Sign);
        }

        return polynomial.IsZero();
    }
}
