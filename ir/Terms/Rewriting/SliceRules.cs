using System.Numerics;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>Extraction, concatenation and extension. Bytes that were taken apart come together as the value they were.</summary>
internal static class SliceRules
{
    private const int NarrowingDepth = 3;

    public static Term? Extract(Term a, int low, int width)
    {
        if (low < 0 || width <= 0 || low + width > a.Width)
        {
            throw new ArgumentException($"Extract of {width} bits at {low} from {a.Width}");
        }

        var top = low + width;
        return a.Op switch
        {
            _ when width == a.Width => a,
            Op.Extract => a[0].Extract(a.Parameter + low, width),
            Op.Concat when top <= a[1].Width => a[1].Extract(low, width),
            Op.Concat when low >= a[1].Width => a[0].Extract(low - a[1].Width, width),
            Op.Concat => a[0].Extract(0, top - a[1].Width).Concat(a[1].Extract(low, a[1].Width - low)),
            Op.ZeroExtend when low >= a[0].Width => a.Factory.Constant(width, 0),
            Op.ZeroExtend or Op.SignExtend => OfExtension(a, Math.Min(low, a[0].Width - 1), width),
            Op.Multiply
                when a[1] is Constant { Value.IsPowerOfTwo: true } factor
                    && (low > 0 || width <= BigInteger.Log2(factor.Value)) => OfShifted(a[0], (int)BigInteger.Log2(factor.Value))
                .Extract(low, width),
            Op.Not => !a[0].Extract(low, width),
            Op.And or Op.Or or Op.Xor when Narrows(a, NarrowingDepth) => a[0]
                .Extract(low, width)
                .Apply(a.Op, a[1].Extract(low, width)),
            Op.Add or Op.Multiply when low == 0 && Narrows(a, NarrowingDepth) => a[0]
                .Extract(0, width)
                .Apply(a.Op, a[1].Extract(0, width)),
            Op.Ite when Narrows(a[1], 0) && Narrows(a[2], 0) => a[0].Ite(a[1].Extract(low, width), a[2].Extract(low, width)),
            _ => null,
        };
    }

    public static Term? Concat(Term high, Term low) =>
        high is Constant { IsZero: true } ? low.Resize(high.Width + low.Width)
        : Join(high, low) is { } joined ? joined
        : low.Op == Op.Concat && Join(high, low[0]) is { } upper ? upper.Concat(low[1])
        : null;

    public static Term? Extend(Op op, Term a, int width) =>
        width < a.Width ? throw new ArgumentException($"{op} from {a.Width} to {width} bits")
        : width == a.Width ? a
        : a.Width == 1 ? a.Ite(a.Factory.Constant(width, op == Op.ZeroExtend ? 1 : -1), a.Factory.Constant(width, 0))
        : a.Op == op || a.Op == Op.ZeroExtend ? a[0].Convert(a.Op, width)
        : null;

    /// <summary>How many bits the term plainly needs as an unsigned number.</summary>
    public static int UnsignedBits(Term term) =>
        term switch
        {
            Constant constant => Math.Max(1, (int)constant.Value.GetBitLength()),
            { Op: Op.ZeroExtend } => term[0].Width,
            { ConstantLeaves: > 0, Choices: { } choices } => UnsignedBits(choices[^1]),
            _ => term.Width,
        };

    /// <summary>How many bits the term plainly needs as a signed number.</summary>
    public static int SignedBits(Term term) =>
        term switch
        {
            Constant constant => (int)constant.Signed.GetBitLength() + 1,
            { Op: Op.SignExtend } => term[0].Width,
            _ => Math.Min(term.Width, UnsignedBits(term) + 1),
        };

    /// <summary>The condition c, for a term that is 1 where c holds and 0 elsewhere.</summary>
    public static Term? TruthOf(Term term) =>
        term is { ConstantLeaves: 2, Choices: [{ IsZero: true }, { Value.IsOne: true }] } ? term.Bit(0) : null;

    private static Term OfExtension(Term extension, int low, int width) =>
        extension[0].Extract(low, Math.Min(width, extension[0].Width - low)).Convert(extension.Op, width);

    private static Term OfShifted(Term value, int distance) =>
        value.Extract(0, value.Width - distance).Concat(value.Factory.Constant(distance, 0));

    /// <summary>Whether a slice of the term is made of slices that are no more than wiring.</summary>
    private static bool Narrows(Term term, int depth) =>
        term.Op switch
        {
            Op.Constant or Op.ZeroExtend or Op.SignExtend or Op.Concat => true,
            Op.Ite => term.ConstantLeaves > 0,
            Op.Not => depth > 0 && Narrows(term[0], depth - 1),
            Op.And or Op.Or or Op.Xor or Op.Add or Op.Multiply => depth > 0
                && Narrows(term[0], depth - 1)
                && Narrows(term[1], depth - 1),
            _ => false,
        };

    private static Term? Join(Term high, Term low)
    {
        if (high is Constant && low is Constant)
        {
            return high.Concat(low);
        }

        // The low part is compared after rewriting, since a slice from bit 0 may have been pushed into the arithmetic.
        return
            high.Op == Op.Extract && high.Parameter >= low.Width && high[0].Extract(high.Parameter - low.Width, low.Width) == low
            ? high[0].Extract(high.Parameter - low.Width, high.Width + low.Width)
            : null;
    }
}
