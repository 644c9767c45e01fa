using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>An index that moves evenly through an array as a loop turns, and the cells that it has left behind.</summary>
internal sealed class Sweep
{
    private const int SampleValue = 16;

    private readonly Term cell;
    private readonly Term first;
    private readonly Term current;
    private readonly Term sameObject;
    private readonly BigInteger stride;
    private readonly BigInteger spacing;

    private Sweep(Cut head, Term frontier, Variable index, BigInteger stride, BigInteger spacing)
    {
        (cell, first, current) = (Offset(index), Offset(head.OnEntry(frontier)), Offset(frontier));
        sameObject =
            frontier.Op == Op.Concat ? index.Extract(cell.Width, frontier[0].Width).Equal(frontier[0]) : index.Factory.True;
        (Index, this.stride, this.spacing) = (index, stride, spacing);

        Term Offset(Term whole) => frontier.Op == Op.Concat ? whole.Extract(0, frontier[1].Width) : whole;
    }

    /// <summary>The arbitrary index that the conditions here are about.</summary>
    public Variable Index { get; }

    /// <summary>That the cell has had its turn.</summary>
    public Term IsDone => IsPassed(spacing);

    /// <summary>In bytes, from one turn to the next.</summary>
    public BigInteger Stride => BigInteger.Abs(stride);

    /// <summary>The number of turns before the one that was at the cell.</summary>
    public Term Turn => Divide(stride.Sign > 0 ? cell - first : first - cell, Stride);

    /// <summary>
    /// For an access by the step at <paramref name="place"/>, which may be in an inner loop. Null if it does not move.
    /// </summary>
    public static Sweep? Of(CutSystem system, Cut head, Cut place, Term access)
    {
        var strides = new List<BigInteger>();
        foreach (var inner in place.Nest().TakeWhile(cut => cut != head))
        {
            strides.Add(StrideOf(inner, access));
            access = inner.OnEntry(access);
        }

        var stride = StrideOf(head, access);
        var spacing = strides.Aggregate(BigInteger.Abs(stride), BigInteger.GreatestCommonDivisor);
        var staysInObject = BigInteger.Abs(stride) <= BitVectors.SignedMax((access.Op == Op.Concat ? access[1] : access).Width);
        return !stride.IsZero && staysInObject ? new Sweep(head, access, system.Index(access.Width), stride, spacing) : null;
    }

    /// <summary>
    /// That the cell lies between the first access and the next one, a multiple of the distance from the first.
    /// </summary>
    public Term IsPassed(BigInteger distance)
    {
        var isBetween =
            stride.Sign > 0
                ? first.SignedAtMost(cell) & cell.SignedLess(current)
                : current.SignedLess(cell) & cell.SignedAtMost(first);
        var zeros = (int)BigInteger.Log2(distance);
        var isAligned =
            distance.IsOne ? cell.Factory.True
            : distance.IsPowerOfTwo ? cell.Extract(0, zeros).Equal(first.Extract(0, zeros))
            : (stride.Sign > 0 ? cell - first : first - cell).Apply(Op.UnsignedRemainder, cell.Like(distance)).Equal(0);
        return sameObject & isBetween & isAligned;
    }

    /// <summary>That the next access is beyond this index.</summary>
    public Term IsBehind(Term index) =>
        stride.Sign > 0 ? index.Extract(0, cell.Width).SignedLess(current) : current.SignedLess(index.Extract(0, cell.Width));

    private static Term Divide(Term term, BigInteger divisor) =>
        divisor.IsPowerOfTwo && (int)BigInteger.Log2(divisor) is var shift
            ? term.Extract(shift, term.Width - shift)
            : term.Apply(Op.UnsignedDivide, term.Like(divisor));

    /// <summary>Measured on sample values, since extensions hide the difference from the rewriter.</summary>
    private static BigInteger StrideOf(Cut head, Term access)
    {
        var steps = Counter.Of(head).ToDictionary(counter => counter.Symbol, counter => counter.Step);
        return At(1) - At(0) is Constant difference && At(2) - At(1) == difference ? difference.Signed : 0;

        Term At(int turn) =>
            new Substitution(variable =>
                variable.Sort.IsArray
                    ? variable.Factory.Zero(variable.Sort)
                    : variable.Like(SampleValue + (turn * steps.GetValueOrDefault(variable)))
            ).Apply(access);
    }
}
