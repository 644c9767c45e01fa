using System.Numerics;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Algebra;

/// <summary>That two terms are equal, and a condition from which that follows.</summary>
internal readonly record struct Equality(Term Left, Term Right, Term Reason);

/// <summary>
/// Derives an equation from others by algebra, and says from which premises. It starts with the equalities that it is given and
/// the law of division, x = d * (x / d) + x % d. Where those fall short it adds what is true in the model and may be no accident:
/// that two operations have equal operands, the value of a small remainder, and that an inequality is tight, as a loop's bound
/// is at its exit. These become premises too, so a wrong choice makes a lemma useless but never false.
/// </summary>
internal sealed class Derivation
{
    private const int MostAtoms = 64;
    private const int LargestSplitDivisor = 4;

    private readonly Term goal;
    private readonly Func<Term, Term> valueOf;
    private readonly IPacer pacer;
    private readonly Expansion expansion;
    private readonly List<Equation> hypotheses = [];
    private readonly Equation difference;

    public Derivation(Term goal, Func<Term, Term> valueOf, IPacer pacer)
    {
        (this.goal, this.valueOf, this.pacer) = (goal, valueOf, pacer);
        expansion = new Expansion(goal.Factory, Width, condition => valueOf(condition).IsTrue);
        difference = expansion.Difference(goal[0], goal[1]);
    }

    /// <summary>Whether the derivation went beyond the given equalities.</summary>
    public bool IsSpeculative { get; private set; }

    private int Width => goal[0].Width;

    /// <summary>Conditions that hold in the model and together imply the goal, or null.</summary>
    public List<Term>? From(IEnumerable<Equality> given, IEnumerable<Term> comparisons, bool maySpeculate)
    {
        Add(given);
        var divisions = expansion.Atoms.Take(MostAtoms).Select(AsDivision).OfType<Division>().Distinct().ToList();
        Add(divisions.Select(division => new Equality(
            division.Dividend, (division.Divisor * division.Quotient) + division.Remainder, goal.Factory.True)));
        var premises = Reduce();
        if (premises is not null || !maySpeculate)
        {
            return premises;
        }

        IsSpeculative = true;
        var tight = comparisons.SelectMany(Tight).ToLookup(equality => equality.Left is Constant || equality.Right is Constant);
        return ReduceWith(Congruences().Concat(divisions.SelectMany(SmallRemainder)))
            ?? ReduceWith(tight[false])
            ?? ReduceWith(tight[true]);
    }

    private static Equality Assumed(Term left, Term right) => new(left, right, left.Equal(right));

    private static Division? AsDivision(Term atom)
    {
        var term = atom.Op is Op.ZeroExtend or Op.SignExtend ? atom[0] : atom;
        if (term.Op.IsDivision())
        {
            var signed = term.Op is Op.SignedDivide or Op.SignedRemainder;
            return new Division(term[0], term[1], term[0].Apply(signed ? Op.SignedDivide : Op.UnsignedDivide, term[1]),
                term[0].Apply(signed ? Op.SignedRemainder : Op.UnsignedRemainder, term[1]));
        }

        return term.Op == Op.Extract && term.Parameter > 0 && term.Parameter + term.Width == term[0].Width
            ? new Division(term[0], term[0].Like(BigInteger.One << term.Parameter),
                term.Resize(term[0].Width, signed: atom.Op == Op.SignExtend), term[0].Extract(0, term.Parameter).Resize(term[0].Width))
            : null;
    }

    private IEnumerable<Equality> SmallRemainder(Division division) =>
        valueOf(division.Remainder) is Constant value
        && (value.IsZero || (division.Divisor is Constant divisor && divisor.Value <= LargestSplitDivisor))
            ? [Assumed(division.Remainder, value)]
            : [];

    private IEnumerable<Equality> Tight(Term comparison)
    {
        // A constant stays alone on its side.
        var (left, right) = !valueOf(comparison).IsTrue ? (comparison[0], comparison[1])
            : comparison[1] is Constant ? (comparison[0], comparison[1] - 1)
            : (comparison[0] + 1, comparison[1]);
        return valueOf(left) == valueOf(right) ? [Assumed(left, right)] : [];
    }

    private IEnumerable<Equality> Congruences()
    {
        var operations = expansion.Atoms.Where(atom => atom.Arguments.Length > 0).Take(MostAtoms).ToList();
        return from a in operations
               from b in operations
               where a.Id < b.Id && valueOf(a) == valueOf(b) && AreAlike(a, b)
               select Assumed(a, b);
    }

    /// <summary>Two extensions of one term, or one operator, maybe extended, on operands that are equal in the model.</summary>
    private bool AreAlike(Term a, Term b)
    {
        if (a.Op is Op.ZeroExtend or Op.SignExtend && b.Op is Op.ZeroExtend or Op.SignExtend)
        {
            (a, b) = (a[0], b[0]);
        }

        return a == b || (a.Op == b.Op && a.Parameter == b.Parameter && a.Arguments.Length is > 0 and var count
            && count == b.Arguments.Length
            && Enumerable.Range(0, count).All(i => a[i] == b[i] || (!a[i].Sort.IsArray && valueOf(a[i]) == valueOf(b[i]))));
    }

    private List<Term>? ReduceWith(IEnumerable<Equality> more)
    {
        var before = hypotheses.Count;
        Add(more);
        return hypotheses.Count > before ? Reduce() : null;
    }

    private List<Term>? Reduce() =>
        new Ideal(goal.Factory, Width, pacer).Reduce(difference, hypotheses) is { } used ? [.. expansion.Premises(used)] : null;

    /// <summary>Equal terms have equal low bits and equal extensions.</summary>
    private void Add(IEnumerable<Equality> equalities)
    {
        foreach (var (left, right, reason) in equalities.OrderByDescending(equality => equality.Left.Width).ToList())
        {
            var extensions = left.Width >= Width ? [Op.ZeroExtend] : expansion.Atoms
                .Where(atom => atom.Op is Op.ZeroExtend or Op.SignExtend && atom[0].Width <= left.Width)
                .Select(atom => atom.Op).Distinct().ToList();
            foreach (var op in extensions)
            {
                var wide = Math.Max(left.Width, Width);
                var equation = expansion.Difference(left.Convert(op, wide), right.Convert(op, wide));
                hypotheses.Add(equation with { Premises = equation.Premises | expansion.Premise(reason) });
            }
        }
    }

    private sealed record Division(Term Dividend, Term Divisor, Term Quotient, Term Remainder);
}
