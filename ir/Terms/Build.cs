using System.Numerics;
using Kinduct.Ir.Terms.Rewriting;

namespace Kinduct.Ir.Terms;

/// <summary>The term constructors that have no C# operator, and those derived from others.</summary>
public static class Build
{
    public static Term Make(Op op, Sort sort, params ReadOnlySpan<Term> arguments) => Rewriter.Apply(op, sort, 0, arguments);

    public static Term Make(Op op, Sort sort, int parameter, params ReadOnlySpan<Term> arguments) =>
        Rewriter.Apply(op, sort, parameter, arguments);

    /// <summary>A constant of the same width.</summary>
    public static Constant Like(this Term a, BigInteger value) => a.Factory.Constant(a.Width, value);

    /// <summary>A binary operator whose result has the sort of its operands.</summary>
    public static Term Apply(this Term a, Op op, Term b) => Make(op, a.Sort, a, b);

    /// <summary>A unary operator whose result has the sort of its operand.</summary>
    public static Term Apply(this Term a, Op op, int parameter = 0) => Make(op, a.Sort, parameter, a);

    /// <summary>A binary predicate.</summary>
    public static Term Test(this Term a, Op op, Term b) => Make(op, Sort.Boolean, a, b);

    /// <summary>An extension or a float conversion.</summary>
    public static Term Convert(this Term a, Op op, int width) => Make(op, new Sort(width), a);

    /// <summary>The same operator on other arguments.</summary>
    public static Term With(this Term term, params ReadOnlySpan<Term> arguments) =>
        Make(term.Op, term.Sort, term.Parameter, arguments);

    public static Term Implies(this Term a, Term b) => !a | b;

    public static Term Ite(this Term condition, Term then, Term otherwise) => Make(Op.Ite, then.Sort, condition, then, otherwise);

    public static Term Equal(this Term a, Term b) => a.Test(Op.Equal, b);

    public static Term Equal(this Term a, BigInteger b) => a.Equal(a.Like(b));

    public static Term Less(this Term a, Term b, bool signed) => a.Test(signed ? Op.SignedLess : Op.UnsignedLess, b);

    public static Term AtMost(this Term a, Term b, bool signed) => !b.Less(a, signed);

    public static Term UnsignedLess(this Term a, Term b) => a.Less(b, signed: false);

    public static Term UnsignedAtMost(this Term a, Term b) => a.AtMost(b, signed: false);

    public static Term SignedLess(this Term a, Term b) => a.Less(b, signed: true);

    public static Term SignedAtMost(this Term a, Term b) => a.AtMost(b, signed: true);

    public static Term IsNaN(this Term a) => Make(Op.FloatIsNaN, Sort.Boolean, a);

    public static Term Extract(this Term a, int low, int width) => Make(Op.Extract, new Sort(width), low, a);

    public static Term Bit(this Term a, int index) => a.Extract(index, 1);

    public static Term Concat(this Term high, Term low) => Make(Op.Concat, new Sort(high.Width + low.Width), high, low);

    /// <summary>Truncates or extends.</summary>
    public static Term Resize(this Term a, int width, bool signed = false) =>
        width <= a.Width ? a.Extract(0, width) : a.Convert(signed ? Op.SignExtend : Op.ZeroExtend, width);

    public static Term Everywhere(this Term value, int indexWidth) =>
        Make(Op.UniformArray, new Sort(value.Width, indexWidth), value);

    public static Term Select(this Term array, Term index) => Make(Op.Select, new Sort(array.Width), array, index);

    public static Term Store(this Term array, Term index, Term value) => Make(Op.Store, array.Sort, array, index, value);

    public static Term Copy(this Term target, Term start, Term count, Term source, Term sourceStart) =>
        Make(Op.Copy, target.Sort, target, start, count, source, sourceStart);
}
