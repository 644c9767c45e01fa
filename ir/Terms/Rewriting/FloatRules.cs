namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>The few identities that hold for NaN, infinities and signed zeros too.</summary>
internal static class FloatRules
{
    public static Term? Apply(Op op, Sort sort, Term a, Term b) =>
        op switch
        {
            Op.FloatNegate when a.Op == Op.FloatNegate => a[0],
            Op.FloatAbsolute when a.Op is Op.FloatNegate or Op.FloatAbsolute => a[0].Apply(Op.FloatAbsolute),
            Op.FloatIsNaN when a.Op is Op.FloatNegate or Op.FloatAbsolute or Op.FloatConvert or Op.FloatRound => a[0].IsNaN(),
            Op.FloatIsNaN when a.Op is Op.FloatFromSigned or Op.FloatFromUnsigned => a.Factory.False,
            Op.FloatEqual or Op.FloatLessOrEqual when a == b => !a.IsNaN(),
            Op.FloatLess when a == b => a.Factory.False,
            Op.FloatEqual or Op.FloatLess or Op.FloatLessOrEqual => CompareNarrow(op, a, b),
            Op.FloatConvert when IsWidened(a) && sort.Width != a[0].Width => a[0].Convert(op, sort.Width),
            _ => null,
        };

    private static bool IsWidened(Term term) => term.Op == Op.FloatConvert && term[0].Width < term.Width;

    /// <summary>
    /// C compares floats as doubles; the result is the same in the narrow format where both sides fit it exactly.
    /// </summary>
    private static Term? CompareNarrow(Op op, Term a, Term b)
    {
        var width =
            IsWidened(a) ? a[0].Width
            : IsWidened(b) ? b[0].Width
            : 0;
        return width > 0 && Narrow(a) is { } x && Narrow(b) is { } y ? x.Test(op, y) : null;

        Term? Narrow(Term term) =>
            IsWidened(term) && term[0].Width == width ? term[0]
            : term is Constant
            && term.Convert(Op.FloatConvert, width) is var narrow
            && narrow.Convert(Op.FloatConvert, term.Width) == term
                ? narrow
            : null;
    }
}
