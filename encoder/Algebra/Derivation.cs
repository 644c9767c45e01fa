using System.Numerics;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Algebra;

/// <summary>That two terms are equal, and a condition from which that follows.</summary>
internal readonly record struct Equality(Term Left, Term Right, Term Reason);

/// <summary>
/// What a difference comes to under some premises, and whether any of them is there only because the model has it.
/// </summary>
internal sealed record Reduction(Polynomial Rest, List<Term> Premises, bool IsSpeculative)
{
    public bool IsZero => Rest.Coefficients.Count == 0;
}

/// <summary>
/// Simplifies the difference of two terms by algebra, and says from which premises. It starts with the equalities that it is
/// given and the law of division, x = d * (x / d) + x % d. Where those fall short it adds what is true in the model and may be no
/// accident: that two operations have equal operands, the value of a small remainder, and that an inequality is tight, as a
/// loop's bound is at its exit. These become premises too, so a wrong choice makes a lemma useless but never false.
/// </summary>
internal sealed class Derivation
{
    private const int MostAtoms = 64;
    private const int LargestSplitDivisor = 4;

    private readonly TermFactory terms;
    private readonly int width;
    private readonly Func<Term, Term> valueOf;
    private readonly IPacer pacer;
    private readonly Expansion expansion;
    private readonly List<Equation> hypotheses = [];
    private readonly Equation difference;

    public Derivation(Term left, Term right, Func<Term, Term> valueOf, IPacer pacer)
    {
        (terms, width, this.valueOf, this.pacer) = (left.Factory, left.Width, valueOf, pacer);
        expansion = new Expansion(terms, width, condition => valueOf(condition).IsTrue);
        difference = expansion.Difference(left, right);
    }

    /// <summary>
    /// Reductions from more and more premises, all of which hold in the model. Only the first does not speculate.
    /// </summary>
    public IEnumerable<Reduction> From(IEnumerable<Equality> given, IEnumerable<Term> comparisons)
    {
        Add(given);
        var divisions = expansion.Atoms.Take(MostAtoms).Select(AsDivision).OfType<Division>().Distinct().ToList();
        Add(
            divisions.Select(division => new Equality(
                division.Dividend,
                (division.Divisor * division.Quotient) + division.Remainder,
                terms.True
            ))
        );
        yield return Reduce(isSpeculative: false);

        var tight = comparisons.SelectMany(Tight).ToLookup(equality => equality.Left is Constant || equality.Right is Constant);
        foreach (var more in new[] { Congruences().Concat(divisions.SelectMany(SmallRemainder)), tight[false], tight[true] })
        {
            var before = hypotheses.Count;
            Add(more);
            if (hypotheses.Count > before)
            {
                yield return Reduce(isSpeculative: true);
            }
        }
    }

    private static Equality Assumed(Term left, Term right) => new(left, right, left.Equal(right));

    private static Division? AsDivision(Term atom)
    {
        var term = atom.Op is Op.ZeroExtend or Op.SignExtend ? atom[0] : atom;
        if (term.Op.IsDivision())
        {
            var signed = term.Op is Op.SignedDivide or Op.SignedRemainder;
            return new Division(
                term[0],
                term[1],
                term[0].Apply(signed ? Op.SignedDivide : Op.UnsignedDivide, term[1]),
                term[0].Apply(signed ? Op.SignedRemainder : Op.UnsignedRemainder, term[1])
            );
        }

        if (term.Op != Op.Extract || term.Parameter == 0 || term.Parameter + term.Width != term[0].Width)
        {
            return null;
        }

        var (dividend, distance) = (term[0], term.Parameter);
        return new Division(
            dividend,
            dividend.Like(BigInteger.One << distance),
            term.Resize(dividend.Width, signed: atom.Op == Op.SignExtend),
            dividend.Extract(0, distance).Resize(dividend.Width)
        );
    }

    private IEnumerable<Equality> SmallRemainder(Division division) =>
        valueOf(division.Remainder) is Constant value
        && (value.IsZero || (division.Divisor is Constant divisor && divisor.Value <= LargestSplitDivisor))
            ? [Assumed(division.Remainder, value)]
            : [];

    private IEnumerable<Equality> Tight(Term comparison)
    {
        // A constant stays alone on its side.
        var (left, right) =
            !valueOf(comparison).IsTrue ? (comparison[0], comparison[1])
            : comparison[1] is Constant ? (comparison[0], comparison[1] - 1)
            : (comparison[0] + 1, comparison[1]);
        return valueOf(left) == valueOf(right) ? [Assumed(left, right)] : [];
    }

    private IEnumerable<Equality> Congruences()
    {
        var operations = expansion.Atoms.Where(atom => atom.Arguments.Length > 0).Take(MostAtoms).ToList();
        return from a in operations
               from b in operations
               where a.Id < b.Id && valueOf(a) == valueOf(b)
               let reason = WhyEqual(a, b)
               where reason is not null && valueOf(reason).IsTrue
               select new Equality(a, b, reason);
    }

    /// <summary>
    /// For two extensions of one term, or one operator on two lists of operands, a condition that makes them equal.
    /// </summary>
    private Term? WhyEqual(Term a, Term b)
    {
        if (a.Op is Op.ZeroExtend or Op.SignExtend && b.Op is Op.ZeroExtend or Op.SignExtend)
        {
            if (a.Op != b.Op)
            {
                return a[0] == b[0] ? a.Equal(b) : null;
            }

            (a, b) = (a[0], b[0]);
        }

        // Quotients are atoms only where they are as wide as the equation.
        var areSlices = a.Op == Op.Extract && (a.Op, a.Sort, a.Parameter) == (b.Op, b.Sort, b.Parameter);
        if (areSlices && a[0].Op.IsDivision() && a[0].Op == b[0].Op)
        {
            (a, b) = (a[0], b[0]);
        }

        var operands = a.Arguments.ToArray().Zip(b.Arguments.ToArray()).Where(pair => pair.First != pair.Second).ToList();
        var areAlike =
            (a.Op, a.Sort, a.Parameter, a.Arguments.Length) == (b.Op, b.Sort, b.Parameter, b.Arguments.Length)
            && operands.Count > 0
            && operands.TrueForAll(pair => pair.First.Sort == pair.Second.Sort && !pair.First.Sort.IsArray);
        return areAlike ? terms.All(operands.Select(pair => pair.First.Equal(pair.Second))) : null;
    }

    private Reduction Reduce(bool isSpeculative)
    {
        var (rest, used) = new Ideal(terms, width, pacer).Reduce(difference, hypotheses);
        return new Reduction(rest, [.. expansion.Premises(used)], isSpeculative);
    }

    /// <summary>Equal terms have equal low bits and equal extensions.</summary>
    private void Add(IEnumerable<Equality> equalities)
    {
        foreach (var (left, right, reason) in equalities.OrderByDescending(equality => equality.Left.Width).ToList())
        {
            var extensions =
                left.Width >= width
                    ? [Op.ZeroExtend]
                    : expansion
                        .Atoms.Where(atom => atom.Op is Op.ZeroExtend or Op.SignExtend && atom[0].Width <= left.Width)
                        .Select(atom => atom.Op)
                        .Distinct()
                        .ToList();
            foreach (var op in extensions)
            {
                var wide = Math.Max(left.Width, width);
                var equation = expansion.Difference(left.Convert(op, wide), right.Convert(op, wide));
                hypotheses.Add(equation with { Premises = equation.Premises | expansion.Premise(reason) });
            }
        }
    }

    private sealed record Division(Term Dividend, Term Divisor, Term Quotient, Term Remainder);
}
