using System.Numerics;

namespace Kinduct.Ir.Terms.Rewriting;

/// <summary>Bitwise and Boolean operators. Each rule for "and" is stated once and serves "or" by duality.</summary>
internal static class LogicRules
{
    public static Term? AndOr(Op op, Term a, Term b)
    {
        if (b is Constant constant)
        {
            return WithConstant(op, a, constant);
        }

        // x & x = x, x & ~x = 0
        if (a == b || AreOpposite(a, b))
        {
            return a == b ? a : Absorbing(op, a);
        }

        return Absorb(op, a, b) ?? Absorb(op, b, a) ?? Resolve(op, a, b) ?? OnExtensions(op, a, b);
    }

    public static Term? Xor(Term a, Term b) =>
        (a, b) switch
        {
            _ when a == b => a.Like(0),
            (_, Constant { IsZero: true }) => a,
            (_, Constant { IsOnes: true }) => !a,
            ({ Op: Op.Not }, _) => !(a[0] ^ b),
            (_, { Op: Op.Not }) => !(a ^ b[0]),
            ({ Op: Op.Xor }, Constant) when a[1] is Constant => a[0] ^ (a[1] ^ b),
            ({ Op: Op.Xor }, _) when a[0] == b || a[1] == b => a[0] == b ? a[1] : a[0],
            (_, { Op: Op.Xor }) when b[0] == a || b[1] == a => b[0] == a ? b[1] : b[0],
            _ => OnExtensions(Op.Xor, a, b),
        };

    public static bool AreOpposite(Term a, Term b) => (a.Op == Op.Not && a[0] == b) || (b.Op == Op.Not && b[0] == a);

    private static Op Dual(Op op) => op == Op.And ? Op.Or : Op.And;

    private static Constant Absorbing(Op op, Term like) => like.Like(op == Op.And ? 0 : -1);

    private static Term? WithConstant(Op op, Term a, Constant b)
    {
        if (b.IsZero || b.IsOnes)
        {
            return b.IsZero == (op == Op.And) ? b : a;
        }

        // (x & c) & d = x & (c & d)
        if (a.Op == op && a[1] is Constant)
        {
            return a[0].Apply(op, a[1].Apply(op, b));
        }

        // x & 0..01..1 = the low bits of x
        return op == Op.And && (b.Value + 1).IsPowerOfTwo
            ? a.Extract(0, (int)BigInteger.Log2(b.Value + 1)).Resize(a.Width)
            : OnExtensions(op, a, b);
    }

    private static Term? Absorb(Op op, Term x, Term other)
    {
        if (other.Op is not (Op.And or Op.Or))
        {
            return null;
        }

        for (var i = 0; i < 2; i++)
        {
            // x & (x & y) = x & y, x & (x | y) = x
            if (other[i] == x)
            {
                return other.Op == op ? other : x;
            }

            // x & (~x & y) = 0, x & (~x | y) = x & y
            if (AreOpposite(other[i], x))
            {
                return other.Op == op ? Absorbing(op, x) : x.Apply(op, other[1 - i]);
            }
        }

        return null;
    }

    /// <summary>(x | y) &amp; (x | ~y) = x.</summary>
    private static Term? Resolve(Op op, Term a, Term b)
    {
        if (a.Op != Dual(op) || b.Op != Dual(op))
        {
            return null;
        }

        for (var i = 0; i < 4; i++)
        {
            if (a[i / 2] == b[i % 2] && AreOpposite(a[1 - (i / 2)], b[1 - (i % 2)]))
            {
                return a[i / 2];
            }
        }

        return null;
    }

    /// <summary>
    /// C widens before it masks: zext(x) &amp; zext(y) = zext(x &amp; y). The same goes for truth values made into 0 and 1.
    /// </summary>
    private static Term? OnExtensions(Op op, Term a, Term b)
    {
        if (SliceRules.TruthOf(a) is { } p && SliceRules.TruthOf(b) is { } q)
        {
            return p.Apply(op, q).Resize(a.Width);
        }

        var width = Math.Max(SliceRules.UnsignedBits(a), SliceRules.UnsignedBits(b));
        return width < a.Width ? a.Extract(0, width).Apply(op, b.Extract(0, width)).Resize(a.Width) : null;
    }
}
