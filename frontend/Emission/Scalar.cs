using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>
/// A value as up to three terms. For a pointer, the bits are its offset in its object; for anything else they are its plain
/// bits, and the object is the one that they were made from. Inside array storage, each term is an array.
/// </summary>
internal sealed record Scalar(Term Bits, bool IsPointer = false)
{
    /// <summary>Null is object 0, which is no object.</summary>
    public Term? Object { get; init; }

    /// <summary>Where the object can come from.</summary>
    public IEnumerable<Site> Sites { get; init; } = [];

    /// <summary>The bits that were never written, where that is tracked. Null is none.</summary>
    public Term? Unwritten { get; init; }

    public IEnumerable<Term> Terms => new[] { Bits, Object, Unwritten }.OfType<Term>();

    public static Scalar Ite(Term condition, Scalar then, Scalar otherwise) =>
        condition.IsTrue ? then
        : condition.IsFalse ? otherwise
        : then.Zip(otherwise, condition.Ite);

    public Scalar Map(Func<Term, Term> map) =>
        this with
        {
            Bits = map(Bits),
            Object = Object is null ? null : map(Object),
            Unwritten = Unwritten is null ? null : map(Unwritten),
        };

    /// <summary>Combines term by term, with zero for a term that only one has.</summary>
    public Scalar Zip(Scalar other, Func<Term, Term, Term> combine)
    {
        return this with
        {
            Bits = combine(Bits, other.Bits),
            Object = Optional(Object, other.Object),
            Unwritten = Optional(Unwritten, other.Unwritten),
            Sites =
                Sites == other.Sites || other.Object is null ? Sites
                : Object is null ? other.Sites
                : [.. Sites.Union(other.Sites)],
        };

        Term? Optional(Term? a, Term? b) =>
            (a ?? b) is { } some ? combine(a ?? some.Factory.Zero(some.Sort), b ?? some.Factory.Zero(some.Sort)) : null;
    }
}
