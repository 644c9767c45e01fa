using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>What the operators mean on constants. Values are unsigned numbers below 2^width.</summary>
public static class BitVectors
{
    private static readonly BigInteger[] SmallOnes = [.. Enumerable.Range(0, 130).Select(width => (BigInteger.One << width) - 1)];

    public static BigInteger Ones(int width) => width < SmallOnes.Length ? SmallOnes[width] : (BigInteger.One << width) - 1;

    public static BigInteger SignedMax(int width) => Ones(width - 1);

    public static BigInteger SignedMin(int width) => ~Ones(width - 1);

    public static BigInteger Wrap(BigInteger value, int width) =>
        value.Sign >= 0 && value <= Ones(width) ? value : value & Ones(width);

    public static BigInteger ToSigned(BigInteger value, int width) => value > SignedMax(width) ? value - Ones(width) - 1 : value;

    /// <summary>Any operator outside the theory of arrays, but ite. The operand width is that of the last operand.</summary>
    public static BigInteger Evaluate(Op op, int width, int parameter, int operandWidth, BigInteger a, BigInteger b, BigInteger c)
    {
        if (op.IsFloat())
        {
            return Floats.Evaluate(op, width, parameter, operandWidth, a, b, c);
        }

        return Wrap(
            op switch
            {
                Op.Not => ~a,
                Op.And => a & b,
                Op.Or => a | b,
                Op.Xor => a ^ b,
                Op.Add => a + b,
                Op.Multiply => a * b,
                Op.UnsignedDivide => b.IsZero ? -1 : a / b,
                Op.UnsignedRemainder => b.IsZero ? a : a % b,
                Op.SignedDivide => b.IsZero ? (Signed(a).Sign < 0 ? 1 : -1) : Signed(a) / Signed(b),
                Op.SignedRemainder => b.IsZero ? a : Signed(a) % Signed(b),
                Op.ShiftLeft => a << Distance(),
                Op.LogicalShiftRight => a >> Distance(),
                Op.ArithmeticShiftRight => Signed(a) >> Distance(),
                Op.Concat => (a << operandWidth) | b,
                Op.Extract => a >> parameter,
                Op.ZeroExtend => a,
                Op.SignExtend => Signed(a),
                Op.Equal => a == b ? 1 : 0,
                Op.UnsignedLess => a < b ? 1 : 0,
                Op.SignedLess => Signed(a) < Signed(b) ? 1 : 0,
                Op.SignedAddOverflows => Overflows(Signed(a) + Signed(b)),
                Op.SignedSubtractOverflows => Overflows(Signed(a) - Signed(b)),
                Op.SignedMultiplyOverflows => Overflows(Signed(a) * Signed(b)),
                Op.UnsignedMultiplyOverflows => a * b > Ones(operandWidth) ? 1 : 0,
                _ => throw new ArgumentOutOfRangeException(nameof(op), op, "not an operator on bit-vector constants"),
            },
            width
        );

        BigInteger Signed(BigInteger value) => ToSigned(value, operandWidth);
        int Distance() => b < width ? (int)b : width;
        BigInteger Overflows(BigInteger exact) => exact < SignedMin(operandWidth) || exact > SignedMax(operandWidth) ? 1 : 0;
    }
}
