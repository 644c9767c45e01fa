using System.Numerics;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Encoder.Blasting;

/// <summary>
/// Arithmetic on words of literals, lowest bit first. Ripple carries and row-by-row multipliers are the smallest circuits and
/// propagate best in a SAT solver. They also make each bit independent of the positions above it, so structural hashing shares
/// a sum with its overflow test, a product with a wider one, and a quotient with its remainder.
/// </summary>
internal sealed class WordCircuits(Aig aig)
{
    public static Literal[] Constant(BigInteger value, int width)
    {
        var bits = new Literal[width];
        for (var start = 0; start < width; start += 64, value >>= 64)
        {
            var chunk = ulong.CreateTruncating(value);
            for (var i = start; i < width && i < start + 64; i++)
            {
                bits[i] = Literal.Of(((chunk >> (i - start)) & 1) != 0);
            }
        }

        return bits;
    }

    public static BigInteger ValueOf(ReadOnlySpan<Literal> bits, Func<Literal, bool> isSet)
    {
        var bytes = bits.Length <= 1024 ? stackalloc byte[(bits.Length + 7) / 8] : new byte[(bits.Length + 7) / 8];
        for (var i = 0; i < bits.Length; i++)
        {
            bytes[i / 8] |= (byte)(isSet(bits[i]) ? 1 << (i % 8) : 0);
        }

        return new BigInteger(bytes, isUnsigned: true);
    }

    public static Literal[] Extend(Literal[] a, int width, Literal fill)
    {
        var result = new Literal[width];
        a.CopyTo(result, 0);
        result.AsSpan(a.Length).Fill(fill);
        return result;
    }

    public static Literal[] Not(Literal[] a) => Array.ConvertAll(a, bit => !bit);

    public Literal[] Ite(Literal condition, Literal[] then, Literal[] otherwise)
    {
        var result = new Literal[then.Length];
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = aig.Ite(condition, then[i], otherwise[i]);
        }

        return result;
    }

    /// <summary>From the top bit down, so that comparisons with nearby constants share the test of their common prefix.</summary>
    public Literal Equal(ReadOnlySpan<Literal> a, ReadOnlySpan<Literal> b)
    {
        var equal = Literal.True;
        for (var i = a.Length - 1; i >= 0 && equal != Literal.False; i--)
        {
            equal = aig.And(equal, aig.Iff(a[i], b[i]));
        }

        return equal;
    }

    /// <summary>The borrow of a - b, on the same carries as the subtractor.</summary>
    public Literal Less(Literal[] a, Literal[] b, bool signed)
    {
        var carry = Literal.True;
        for (var i = 0; i < a.Length; i++)
        {
            var flip = signed && i == a.Length - 1;
            carry = Carry(a[i] ^ flip, !b[i] ^ flip, carry);
        }

        return !carry;
    }

    public Literal[] Add(Literal[] a, Literal[] b, bool subtract = false)
    {
        Literal[] sum = [.. a];
        Accumulate(sum, b, subtract);
        return sum;
    }

    /// <summary>The operands have the same sign, and the result has the other.</summary>
    public Literal AddOverflows(Literal[] a, Literal[] b, bool subtract) =>
        aig.And(aig.Iff(a[^1], b[^1] ^ subtract), aig.Xor(a[^1], Add(a, b, subtract)[^1]));

    /// <summary>Negation flips the bits above the lowest one that is set.</summary>
    public Literal[] NegateIf(Literal condition, Literal[] a)
    {
        var result = new Literal[a.Length];
        var anyBelow = Literal.False;
        for (var i = 0; i < a.Length; i++)
        {
            result[i] = aig.Xor(a[i], aig.And(condition, anyBelow));
            anyBelow = aig.Or(anyBelow, a[i]);
        }

        return result;
    }

    /// <summary>Adds a constant multiple in the non-adjacent form, where a run of ones costs one subtraction.</summary>
    public Literal[] AddMultiple(Literal[] start, Literal[] a, BigInteger factor)
    {
        Literal[] sum = [.. start];
        var subtracted = new List<int>();
        for (var shift = 0; shift < sum.Length && !factor.IsZero; shift++, factor >>= 1)
        {
            if (factor.IsEven)
            {
                continue;
            }

            if ((factor & 3) == 3 && factor != 3)
            {
                subtracted.Add(shift);
                factor++;
            }
            else
            {
                Accumulate(sum.AsSpan(shift), a, subtract: false);
            }
        }

        // Subtractions come last, since only the first addition to zero is free.
        foreach (var shift in subtracted)
        {
            Accumulate(sum.AsSpan(shift), a, subtract: true);
        }

        return sum;
    }

    public Literal[] Multiply(Literal[] a, Literal[] b)
    {
        var product = new Literal[a.Length];
        var row = new Literal[a.Length];
        for (var shift = 0; shift < a.Length; shift++)
        {
            if (b[shift] == Literal.False)
            {
                continue;
            }

            for (var i = 0; i < a.Length - shift; i++)
            {
                row[i] = aig.And(a[i], b[shift]);
            }

            Accumulate(product.AsSpan(shift), row, subtract: false);
        }

        return product;
    }

    /// <summary>
    /// Either the leading bits of the operands alone make the product too long, or it fits in one more bit than the word has
    /// (Gök, Schulte and Arnold, "Integer multipliers with overflow detection").
    /// </summary>
    public Literal MultiplyOverflows(Literal[] a, Literal[] b, bool signed)
    {
        var (signA, signB) = signed ? (a[^1], b[^1]) : (Literal.False, Literal.False);
        var digits = signed ? a.Length - 1 : a.Length;
        var (anyHigh, tooLong) = (Literal.False, Literal.False);
        for (var i = 1; i < digits; i++)
        {
            anyHigh = aig.Or(anyHigh, aig.Xor(a[digits - i], signA));
            tooLong = aig.Or(tooLong, aig.And(anyHigh, aig.Xor(b[i], signB)));
        }

        var product = Multiply(Extend(a, a.Length + 1, signA), Extend(b, a.Length + 1, signB));
        return aig.Or(tooLong, signed ? aig.Xor(product[^1], product[^2]) : product[^1]);
    }

    /// <summary>
    /// Restoring division. The partial remainder is no longer than the bits brought down so far, nor than the divisor, so each
    /// row is only that wide.
    /// </summary>
    public (Literal[] Quotient, Literal[] Remainder) Divide(Literal[] a, Literal[] b)
    {
        var length = b.AsSpan().LastIndexOfAnyExcept(Literal.False) + 1;
        var anyFrom = new Literal[a.Length + 1];
        for (var i = a.Length - 1; i >= 0; i--)
        {
            anyFrom[i] = aig.Or(anyFrom[i + 1], b[i]);
        }

        var quotient = new Literal[a.Length];
        Literal[] rest = [];
        for (var i = a.Length - 1; i >= 0; i--)
        {
            rest = [a[i], .. rest];
            Literal[] difference = [.. rest];
            quotient[i] = aig.And(Accumulate(difference, b, subtract: true, needsCarry: true), !anyFrom[rest.Length]);
            var kept = Math.Min(rest.Length, length);
            rest = Ite(quotient[i], difference[..kept], rest[..kept]);
        }

        // A zero divisor leaves the whole dividend, which the narrow rows have no room for.
        return (quotient, [.. rest, .. Ite(anyFrom[0], new Literal[a.Length - length], a[length..])]);
    }

    public (Literal[] Quotient, Literal[] Remainder) DivideSigned(Literal[] a, Literal[] b)
    {
        var (quotient, remainder) = Divide(NegateIf(a[^1], a), NegateIf(b[^1], b));
        return (NegateIf(aig.Xor(a[^1], b[^1]), quotient), NegateIf(a[^1], remainder));
    }

    public Literal[] Shift(Literal[] a, Literal[] distance, bool left, Literal fill)
    {
        var stage = 0;
        for (; 1 << stage < a.Length; stage++)
        {
            var shifted = new Literal[a.Length];
            for (var i = 0; i < a.Length; i++)
            {
                var from = left ? i - (1 << stage) : i + (1 << stage);
                shifted[i] = aig.Ite(distance[stage], from >= 0 && from < a.Length ? a[from] : fill, a[i]);
            }

            a = shifted;
        }

        return Ite(aig.Or(distance.AsSpan(stage)), Extend([], a.Length, fill), a);
    }

    private Literal Accumulate(Span<Literal> sum, ReadOnlySpan<Literal> addend, bool subtract, bool needsCarry = false)
    {
        var carry = Literal.Of(subtract);
        for (var i = 0; i < sum.Length; i++)
        {
            var (a, b) = (sum[i], addend[i] ^ subtract);
            sum[i] = aig.Xor(aig.Xor(a, b), carry);
            if (needsCarry || i < sum.Length - 1)
            {
                carry = Carry(a, b, carry);
            }
        }

        return carry;
    }

    /// <summary>A multiplexer on the half sum, which a full adder has anyway, so the carry adds one solver variable.</summary>
    private Literal Carry(Literal a, Literal b, Literal carry) =>
        a.IsConstant ? aig.Majority(b, carry, a)
        : b.IsConstant ? aig.Majority(a, carry, b)
        : carry.IsConstant ? aig.Majority(a, b, carry)
        : aig.Ite(aig.Xor(a, b), carry, a);
}
