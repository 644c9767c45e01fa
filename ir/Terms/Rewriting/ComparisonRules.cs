namespace Kinduct.Ir.Terms.Rewriting;

internal static class ComparisonRules
{
    private const int ExpansionBudget = 48;
    private const int LongestSum = 250;
    private const int MostPeeled = 12;

    public static Term? Equal(Term a, Term b) => Plainly(a, b) ?? AsLongSums(a, b) ?? ByPolynomials(a, b);

    /// <summary>An equation whose sides are already in normal form.</summary>
    public static Term EqualAsWritten(Term a, Term b)
    {
        (a, b) = Rewriter.InOrder(a, b) ? (a, b) : (b, a);
        return a is Constant ? a.Factory.Boolean(a == b) : Plainly(a, b) ?? a.Factory.Intern(Op.Equal, Sort.Boolean, 0, a, b);
    }

    public static Term? Less(Term a, Term b, bool signed)
    {
        var least = signed ? BitVectors.SignedMax(a.Width) + 1 : 0;
        var greatest = signed ? BitVectors.SignedMax(a.Width) : BitVectors.Ones(a.Width);
        if (a == b || (b as Constant)?.Value == least || (a as Constant)?.Value == greatest)
        {
            return a.Factory.False;
        }

        if ((a as Constant)?.Value == least || (b as Constant)?.Value == greatest)
        {
            return !a.Equal(b);
        }

        if ((b as Constant)?.Value == least + 1)
        {
            return a.Equal(least);
        }

        var unsignedBits = Math.Max(SliceRules.UnsignedBits(a), SliceRules.UnsignedBits(b));
        var signedBits = Math.Max(SliceRules.SignedBits(a), SliceRules.SignedBits(b));
        var width = Math.Min(unsignedBits, signedBits);
        return OutOfRange(a, b, signed)
            ?? (width < a.Width ? a.Extract(0, width).Less(b.Extract(0, width), signed && unsignedBits > signedBits) : null);
    }

    /// <summary>Decides the comparison of a constant with a term that was extended from too few bits to reach it.</summary>
    private static Constant? OutOfRange(Term a, Term b, bool signed)
    {
        var (constant, other) = a is Constant left ? (left, b) : (b as Constant, a);
        var decided =
            constant is not null
            && (
                other.Op == Op.ZeroExtend
                    ? SliceRules.UnsignedBits(constant) > other[0].Width
                    : signed && other.Op == Op.SignExtend && SliceRules.SignedBits(constant) > other[0].Width
            );
        return decided ? (Constant)(constant == a ? a.Less(a.Like(0), signed) : a.Like(0).Less(b, signed)) : null;
    }

    private static Term? Plainly(Term a, Term b) =>
        (a, b) switch
        {
            _ when a == b => a.Factory.True,
            ({ Width: 1 }, _) => !(a ^ b),
            (_, Constant constant) => WithConstant(a, constant),
            ({ Op: Op.Concat }, { Op: Op.Concat }) when a[1].Width == b[1].Width => a[0].Equal(b[0]) & a[1].Equal(b[1]),
            ({ Op: Op.ZeroExtend or Op.SignExtend }, _) when a.Op == b.Op => a.Extract(0, Math.Max(a[0].Width, b[0].Width))
                .Equal(b.Extract(0, Math.Max(a[0].Width, b[0].Width))),
            _ => null,
        };

    private static Term? WithConstant(Term a, Constant b) =>
        a.Op switch
        {
            Op.Not => a[0].Equal(~b),
            Op.Add when a[1] is Constant => a[0].Equal(b - a[1]),
            Op.Xor when a[1] is Constant => a[0].Equal(b ^ a[1]),
            Op.Xor when b.IsZero => a[0].Equal(a[1]),
            Op.Multiply when a[1] is Constant { IsOnes: true } => a[0].Equal(-b),
            Op.Concat => a[0].Equal(b.Extract(a[1].Width, a[0].Width)) & a[1].Equal(b.Extract(0, a[1].Width)),
            Op.ZeroExtend or Op.SignExtend => b.Extract(0, a[0].Width) is var narrow && narrow.Convert(a.Op, a.Width) == b
                ? a[0].Equal(narrow)
                : a.Factory.False,
            Op.Ite => PeelChoices(a, b),
            _ => null,
        };

    /// <summary>ite(c, x, y) == k is !c &amp; y == k where x cannot be k, and c | y == k where x is k.</summary>
    private static Term? PeelChoices(Term a, Constant b)
    {
        var (found, open, rest) = ((Term)a.Factory.False, (Term)a.Factory.True, a);
        for (var i = 0; i < MostPeeled && rest.Op == Op.Ite; i++)
        {
            var side =
                rest[1] == b || ChoiceSets.Excludes(rest[1], b) ? 1
                : rest[2] == b || ChoiceSets.Excludes(rest[2], b) ? 2
                : 0;
            if (side == 0)
            {
                break;
            }

            var taken = side == 1 ? rest[0] : !rest[0];
            (found, open) = rest[side] == b ? (found | (open & taken), open) : (found, open & !taken);
            rest = rest[3 - side];
        }

        return rest == a
            ? null
            : found | (open & (rest.Op == Op.Ite ? a.Factory.Intern(Op.Equal, Sort.Boolean, 0, rest, b) : rest.Equal(b)));
    }

    /// <summary>The same addends in another order. SAT solvers cannot see that for more than a few.</summary>
    private static Constant? AsLongSums(Term a, Term b)
    {
        if (!IsSum(a) || !IsSum(b))
        {
            return null;
        }

        var difference = Polynomial.Of(a, LongestSum, isTruncating: true);
        difference.Add(Polynomial.Of(b, LongestSum, isTruncating: true), Monomial.One, -1);
        return difference.Degree == 0 ? a.Factory.Boolean(difference.Coefficients.Count == 0) : null;

        static bool IsSum(Term term) => Polynomial.IsTruncatedSum(term) || (term.Op == Op.Add && term[0].Op == Op.Add);
    }

    /// <summary>Takes the normal form where it decides the equation, or leaves a linear one with fewer parts.</summary>
    private static Term? ByPolynomials(Term a, Term b)
    {
        if (a.Op is not (Op.Add or Op.Multiply) && b.Op is not (Op.Add or Op.Multiply))
        {
            return null;
        }

        var (difference, right) = (Polynomial.Of(a, ExpansionBudget), Polynomial.Of(b, ExpansionBudget));
        var before = Parts(difference) + Parts(right);
        difference.Add(right, Monomial.One, -1);
        var after = Parts(difference);
        return after == 0 || (after < before && after <= 3 && difference.Degree == 1) ? difference.IsZero() : null;

        static int Parts(Polynomial polynomial) =>
            polynomial.Coefficients.Count - (polynomial.Coefficients.ContainsKey(Monomial.One) ? 1 : 0);
    }
}
