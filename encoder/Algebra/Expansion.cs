using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Algebra;

/// <summary>
/// Writes terms as polynomials modulo 2^width in the one case that a model picks: an ite is the branch that the model takes, and
/// an extension distributes over a sum or product that does not wrap there. Each such choice becomes a premise, so the result is
/// right wherever its premises hold, whatever the model was.
/// </summary>
internal sealed class Expansion(TermFactory terms, int width, Func<Term, bool> holds)
{
    private const int LargestProduct = 2_000;

    private readonly Dictionary<Term, Equation> expanded = [];
    private readonly Dictionary<Term, (Term? Term, BigInteger Premise)> replacements = [];
    private readonly List<Term> premises = [];

    /// <summary>The terms that have been taken as unknowns so far.</summary>
    public List<Term> Atoms { get; } = [];

    public BigInteger Premise(Term condition)
    {
        if (!premises.Contains(condition))
        {
            premises.Add(condition);
        }

        return BigInteger.One << premises.IndexOf(condition);
    }

    public IEnumerable<Term> Premises(BigInteger bits) => premises.Where((_, i) => !(bits >> i).IsEven);

    /// <summary>The terms have at least the width of the polynomials, and only those low bits count.</summary>
    public Equation Difference(Term a, Term b) => Sum(Expand(a), Expand(b), -1);

    private Equation Expand(Term root)
    {
        var pending = new Stack<Term>([root]);
        while (pending.TryPeek(out var term))
        {
            if (!replacements.TryGetValue(term, out var replacement))
            {
                replacements[term] = replacement = Replace(term);
            }

            Term[] parts =
                replacement.Term is { } other ? [other]
                : term.Op is Op.Add or Op.Multiply or Op.Not ? [.. term.Arguments]
                : [];
            if (Array.Find(parts, part => !expanded.ContainsKey(part)) is { } needed)
            {
                pending.Push(needed);
                continue;
            }

            var operands = Array.ConvertAll(parts, part => expanded[part]);
            expanded[pending.Pop()] = replacement.Term is null
                ? Apply(term, operands)
                : operands[0] with
                {
                    Premises = operands[0].Premises | replacement.Premise,
                };
        }

        return expanded[root];
    }

    private Equation Apply(Term term, Equation[] operands) =>
        term switch
        {
            Constant constant => Single(Monomial.One, constant.Value),
            { Op: Op.Add } => Sum(operands[0], operands[1], 1),
            { Op: Op.Not } => Sum(Single(Monomial.One, -1), operands[0], -1),
            { Op: Op.Multiply }
                when operands[0].Zero.Coefficients.Count * operands[1].Zero.Coefficients.Count <= LargestProduct => Product(
                operands[0],
                operands[1]
            ),
            _ => Unknown(term.Extract(0, width)),
        };

    /// <summary>A term that is nearer to a polynomial and has the same low bits under the premise.</summary>
    private (Term?, BigInteger) Replace(Term term) =>
        term.Op switch
        {
            Op.Ite => Branch(term),
            Op.Extract when term.Parameter == 0 => (term[0], 0),
            Op.Concat when term[1] is Constant => (
                (term[0].Resize(term.Width) * (BigInteger.One << term[1].Width)) + term[1].Resize(term.Width),
                0
            ),
            Op.ZeroExtend or Op.SignExtend => term[0].Width >= width ? (term[0], 0) : Distribute(term),
            _ => (null, 0),
        };

    private (Term Term, BigInteger Premise) Branch(Term ite) =>
        holds(ite[0]) ? (ite[1], Premise(ite[0])) : (ite[2], Premise(!ite[0]));

    private (Term?, BigInteger) Distribute(Term extension)
    {
        var inner = extension[0];
        if (inner.Op == Op.Ite)
        {
            var (branch, taken) = Branch(inner);
            return (Extend(branch), taken);
        }

        if (inner.Op is not (Op.Add or Op.Multiply))
        {
            return (null, 0);
        }

        // A product gets the very condition that an overflow check has, so that a passed check settles it.
        var isProduct = inner.Op == Op.Multiply && inner[1] is not Constant;
        var wide =
            isProduct ? Extend(inner[0]) * Extend(inner[1])
            : inner.Op == Op.Add ? Addend(inner[0]) + Addend(inner[1])
            : Addend(inner);
        var overflows = extension.Op == Op.SignExtend ? Op.SignedMultiplyOverflows : Op.UnsignedMultiplyOverflows;
        var fits = isProduct ? !inner[0].Test(overflows, inner[1]) : extension.Equal(wide);
        return holds(fits) ? (wide, Premise(fits)) : (null, 0);

        Term Extend(Term narrow) => narrow.Convert(extension.Op, extension.Width);

        // Constants are read as signed even in unsigned arithmetic, where that is how a subtraction looks.
        Term Addend(Term part) =>
            part is Constant constant ? extension.Like(constant.Signed)
            : part.Op == Op.Multiply && part[1] is Constant scale ? Extend(part[0]) * scale.Signed
            : Extend(part);
    }

    private Equation Unknown(Term atom)
    {
        if (atom is Constant constant)
        {
            return Single(Monomial.One, constant.Value);
        }

        if (!Atoms.Contains(atom))
        {
            Atoms.Add(atom);
        }

        return Single(new Monomial([atom]), 1);
    }

    private Equation Single(Monomial monomial, BigInteger coefficient)
    {
        var polynomial = new Polynomial(terms, width);
        polynomial.Add(monomial, coefficient);
        return new Equation(polynomial, 0);
    }

    private Equation Sum(Equation a, Equation b, int scale)
    {
        var sum = new Polynomial(terms, width);
        sum.Add(a.Zero, Monomial.One, 1);
        sum.Add(b.Zero, Monomial.One, scale);
        return new Equation(sum, a.Premises | b.Premises);
    }

    private Equation Product(Equation a, Equation b)
    {
        var product = new Polynomial(terms, width);
        foreach (var (monomial, coefficient) in b.Zero.Coefficients)
        {
            product.Add(a.Zero, monomial, coefficient);
        }

        return new Equation(product, a.Premises | b.Premises);
    }
}
