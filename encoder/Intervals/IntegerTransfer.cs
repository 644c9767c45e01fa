using System.Numerics;
using Kinduct.Ir.Terms;
using static Kinduct.Encoder.Intervals.AbstractValue;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// The bit-vector operators, up to 64 bits. Arithmetic is done exactly, once for each reading of the operands, and then wrapped.
/// Both results hold modulo 2^width, so a sum that wraps as unsigned still has its signed range, and the other way round.
/// </summary>
internal static class IntegerTransfer
{
    /// <summary>A unary operator ignores <paramref name="b"/>.</summary>
    public static AbstractValue? Apply(Op op, int width, int parameter, AbstractValue a, AbstractValue b) =>
        op switch
        {
            Op.Equal => Truth(a.Meet(b) is not null, a.Constant is null || a.Constant != b.Constant),
            Op.UnsignedLess => Truth(a.Unsigned.Low < b.Unsigned.High, a.Unsigned.High >= b.Unsigned.Low),
            Op.SignedLess => Truth(a.Signed.Low < b.Signed.High, a.Signed.High >= b.Signed.Low),
            Op.SignedAddOverflows or Op.SignedSubtractOverflows or Op.SignedMultiplyOverflows => Overflows(
                SignedResult(op, a, b),
                Interval.Whole(a.Width, signed: true)
            ),
            Op.UnsignedMultiplyOverflows => Truth(
                Product(a.Unsigned.High, b.Unsigned.High) > a.Mask,
                Product(a.Unsigned.Low, b.Unsigned.Low) <= a.Mask
            ),
            _ => Compute(op, width, parameter, a, b).Reduce(),
        };

    /// <summary>The exact result of the operation that an overflow test is about.</summary>
    public static Interval SignedResult(Op test, AbstractValue a, AbstractValue b) =>
        test switch
        {
            Op.SignedAddOverflows => a.Signed + b.Signed,
            Op.SignedSubtractOverflows => a.Signed + -b.Signed,
            _ => a.Signed * b.Signed,
        };

    public static AbstractValue Negate(AbstractValue a) =>
        Arithmetic(a.Width, -a.Unsigned, -a.Signed, a.Congruence * new Congruence(0, -1));

    private static AbstractValue Compute(Op op, int width, int parameter, AbstractValue a, AbstractValue b) =>
        op switch
        {
            Op.Not => new(width, -a.Unsigned + a.Mask, -a.Signed + -1) { Bits = ~a.Bits },
            Op.And => Bounded(width, 0, Int128.Min(a.Unsigned.High, b.Unsigned.High)) with { Bits = a.Bits & b.Bits },
            Op.Or => Bounded(width, Int128.Max(a.Unsigned.Low, b.Unsigned.Low), a.Mask) with { Bits = a.Bits | b.Bits },
            Op.Xor => Unknown(width) with { Bits = a.Bits ^ b.Bits },
            Op.Add => Arithmetic(width, a.Unsigned + b.Unsigned, a.Signed + b.Signed, a.Congruence + b.Congruence) with
            {
                Bits = a.Bits + b.Bits,
            },
            Op.Multiply => Multiply(a, b),
            Op.UnsignedDivide => Bounded(
                width,
                b.Unsigned.High == 0 ? a.Mask : a.Unsigned.Low / b.Unsigned.High,
                b.Unsigned.Low == 0 ? a.Mask : a.Unsigned.High / b.Unsigned.Low
            ),
            Op.UnsignedRemainder => UnsignedRemainder(a, b),
            Op.SignedDivide => Wrapping(width, SignedQuotient(a.Signed, b)),
            Op.SignedRemainder => SignedRemainder(a, b),
            Op.ShiftLeft or Op.LogicalShiftRight or Op.ArithmeticShiftRight => Shift(
                op,
                a,
                (int)Int128.Min(b.Unsigned.Low, width),
                (int)Int128.Min(b.Unsigned.High, width)
            ),
            Op.Concat => Arithmetic(width, Above(a.Unsigned, b), Above(a.Signed, b), Congruence.Any) with
            {
                Bits = (a.Bits << b.Width).Meet(b.Bits),
            },
            Op.Extract => Arithmetic(
                width,
                a.Unsigned >> parameter,
                a.Signed >> parameter,
                parameter == 0 ? a.Congruence : Congruence.Any
            ) with
            {
                Bits = a.Bits >> parameter,
            },
            Op.ZeroExtend => Wrapping(width, a.Unsigned) with
            {
                Bits = a.Bits,
                Congruence = a.Signed.Low >= 0 ? a.Congruence : Congruence.Any,
            },
            Op.SignExtend => Wrapping(width, a.Signed) with { Bits = a.Bits, Congruence = a.Congruence },
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "not a bit-vector operator"),
        };

    private static AbstractValue Overflows(Interval exact, Interval whole) =>
        Truth(!whole.Includes(exact), !whole.Meet(exact).IsEmpty);

    private static UInt128 Product(Int128 a, Int128 b) => (UInt128)a * (UInt128)b;

    private static AbstractValue Bounded(int width, Int128 low, Int128 high) => Wrapping(width, new(low, high));

    private static Interval Above(Interval high, AbstractValue low) =>
        new Interval(high.Low << low.Width, high.High << low.Width) + low.Unsigned;

    /// <summary>From two exact results that agree modulo 2^width. The congruence is that of the signed one.</summary>
    private static AbstractValue Arithmetic(int width, Interval unsigned, Interval signed, Congruence congruence) =>
        new(
            width,
            unsigned.Wrap(width, false).Meet(signed.Wrap(width, false)),
            unsigned.Wrap(width, true).Meet(signed.Wrap(width, true))
        )
        {
            Congruence = Interval.Whole(width, true).Includes(signed) ? congruence : congruence.UpTo(BigInteger.One << width),
        };

    /// <summary>
    /// One factor is read as signed, which keeps the product within 128 bits and makes a product by -1 a negation.
    /// </summary>
    private static AbstractValue Multiply(AbstractValue a, AbstractValue b) =>
        Arithmetic(
            a.Width,
            a.Signed.Low >= 0 ? a.Signed * b.Unsigned : a.Unsigned * b.Signed,
            a.Signed * b.Signed,
            a.Congruence * b.Congruence
        );

    private static AbstractValue UnsignedRemainder(AbstractValue a, AbstractValue b) =>
        a.Unsigned.High < b.Unsigned.Low
            ? a with
            {
                Members = null,
            }
            : Bounded(a.Width, 0, b.Unsigned.Low == 0 ? a.Unsigned.High : Int128.Min(a.Unsigned.High, b.Unsigned.High - 1)) with
            {
                Congruence = a.Signed.Low >= 0 && b.Constant is { } divisor ? a.Congruence.UpTo(divisor) : Congruence.Any,
            };

    private static Interval SignedQuotient(Interval a, AbstractValue b)
    {
        var byZero = b.Contains(0) ? new Interval(-1, 1) : Interval.Empty;
        return byZero.Join(By(b.Signed.Meet(new(long.MinValue, -1)))).Join(By(b.Signed.Meet(new(1, long.MaxValue))));

        Interval By(Interval divisor) =>
            divisor.IsEmpty
                ? divisor
                : Interval.Spanning(a.Low / divisor.Low, a.Low / divisor.High, a.High / divisor.Low, a.High / divisor.High);
    }

    private static AbstractValue SignedRemainder(AbstractValue a, AbstractValue b)
    {
        var (towardsZero, most) = (a.Signed.Join(new(0, 0)), Int128.Max(-b.Signed.Low, b.Signed.High) - 1);
        return Wrapping(a.Width, b.Contains(0) ? towardsZero : towardsZero.Meet(new(-most, most))) with
        {
            Congruence = b.Constant is null ? Congruence.Any : a.Congruence.UpTo(b.Signed.Low),
        };
    }

    private static AbstractValue Shift(Op op, AbstractValue a, int least, int most) =>
        op switch
        {
            Op.LogicalShiftRight => Bounded(a.Width, a.Unsigned.Low >> most, a.Unsigned.High >> least),
            Op.ArithmeticShiftRight => Wrapping(a.Width, (a.Signed >> least).Join(a.Signed >> most)),
            _ => (
                most == a.Width ? Unknown(a.Width) : Multiply(a, Bounded(a.Width, Int128.One << least, Int128.One << most))
            ) with
            {
                Bits = new(MaskOf(least), 0),
            },
        };
}
