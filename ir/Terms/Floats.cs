using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>What the float operators mean on constants: the exact result as a big number, rounded once.</summary>
public static class Floats
{
    private enum Kind
    {
        Finite,
        Infinite,
        NaN,
    }

    public static BigInteger FromDouble(double value, int width) =>
        Evaluate(Op.FloatConvert, width, 0, 64, BitConverter.DoubleToUInt64Bits(value), 0, 0);

    public static double ToDouble(BigInteger bits, int width) =>
        BitConverter.UInt64BitsToDouble((ulong)Evaluate(Op.FloatConvert, 64, 0, width, bits, 0, 0));

    internal static BigInteger Evaluate(
        Op op,
        int width,
        int parameter,
        int operandWidth,
        BigInteger a,
        BigInteger b,
        BigInteger c
    )
    {
        if (op is Op.FloatFromSigned or Op.FloatFromUnsigned)
        {
            var integer = op == Op.FloatFromSigned ? BitVectors.ToSigned(a, operandWidth) : a;
            return Pack(new Number(Kind.Finite, integer.Sign < 0, BigInteger.Abs(integer), 0), FloatFormat.Of(width));
        }

        var format = FloatFormat.Of(operandWidth);
        var (x, y) = (Unpack(a, format), Unpack(b, format));
        return op switch
        {
            Op.FloatNegate => a ^ format.SignBit,
            Op.FloatAbsolute => a & (format.SignBit - 1),
            Op.FloatAdd => Pack(Add(x, y), format),
            Op.FloatMultiply => Pack(Multiply(x, y), format),
            Op.FloatDivide => Pack(Divide(x, y, format), format),
            Op.FloatSquareRoot => Pack(SquareRoot(x, format), format),
            Op.FloatFusedMultiplyAdd => Pack(Add(Multiply(x, y), Unpack(c, format)), format),
            Op.FloatRound => Pack(x.Kind == Kind.Finite ? x.RoundTo(0, (Rounding)parameter) : x, format),
            Op.FloatConvert => Pack(x, FloatFormat.Of(width)),
            Op.FloatToSigned => BitVectors.Wrap(ToInteger(x, BitVectors.SignedMin(width), BitVectors.SignedMax(width)), width),
            Op.FloatToUnsigned => ToInteger(x, 0, BitVectors.Ones(width)),
            Op.FloatIsNaN => x.Kind == Kind.NaN ? 1 : 0,
            Op.FloatEqual => Compare(x, y) == 0 ? 1 : 0,
            Op.FloatLess => Compare(x, y) < 0 ? 1 : 0,
            Op.FloatLessOrEqual => Compare(x, y) <= 0 ? 1 : 0,
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "not a float operator"),
        };
    }

    private static Number Unpack(BigInteger bits, FloatFormat format)
    {
        var negative = bits >= format.SignBit;
        var field = (int)((bits >> format.ExponentShift) & BitVectors.Ones(format.ExponentBits));
        var fraction = bits & BitVectors.Ones(format.FractionBits);
        return field == (1 << format.ExponentBits) - 1
            ? new Number(fraction.IsZero ? Kind.Infinite : Kind.NaN, negative, 0, 0)
            : new Number(
                Kind.Finite,
                negative,
                field == 0 ? fraction : fraction | (BigInteger.One << format.FractionBits),
                Math.Max(field, 1) - format.Bias - format.FractionBits
            );
    }

    private static BigInteger Pack(Number x, FloatFormat format)
    {
        var sign = x.Negative ? format.SignBit : 0;
        if (x.Kind != Kind.Finite || x.IsZero)
        {
            return x.Kind == Kind.NaN ? format.NaN
                : x.IsZero ? sign
                : sign | format.Infinity;
        }

        var leastExponent = 1 - format.Bias - format.FractionBits;
        x = x.RoundTo(
            Math.Max(x.Exponent + (int)x.Magnitude.GetBitLength() - format.Precision, leastExponent),
            Rounding.NearestEven
        );
        var length = (int)x.Magnitude.GetBitLength();
        var field = length < format.Precision ? 0 : x.Exponent - leastExponent + 1 + length - format.Precision;
        return field >= (1 << format.ExponentBits) - 1
            ? sign | format.Infinity
            : format.Pack(x.Negative, field, x.Magnitude & BitVectors.Ones(format.FractionBits));
    }

    private static Number Add(Number x, Number y)
    {
        if (
            x.Kind == Kind.NaN
            || y.Kind == Kind.NaN
            || (x.Kind == Kind.Infinite && y.Kind == Kind.Infinite && x.Negative != y.Negative)
        )
        {
            return Number.NaN;
        }

        if (x.Kind == Kind.Infinite || y.Kind == Kind.Infinite)
        {
            return x.Kind == Kind.Infinite ? x : y;
        }

        var exponent = Math.Min(x.Exponent, y.Exponent);
        var sum = (x.Value << (x.Exponent - exponent)) + (y.Value << (y.Exponent - exponent));
        return new Number(Kind.Finite, sum.IsZero ? x.Negative && y.Negative : sum.Sign < 0, BigInteger.Abs(sum), exponent);
    }

    private static Number Multiply(Number x, Number y)
    {
        var kind = (Kind)Math.Max((int)x.Kind, (int)y.Kind);
        return kind == Kind.Infinite && (x.IsZero || y.IsZero)
            ? Number.NaN
            : new Number(kind, x.Negative != y.Negative, x.Magnitude * y.Magnitude, x.Exponent + y.Exponent);
    }

    private static Number Divide(Number x, Number y, FloatFormat format)
    {
        if (
            x.Kind == Kind.NaN
            || y.Kind == Kind.NaN
            || (x.Kind == Kind.Infinite && y.Kind == Kind.Infinite)
            || (x.IsZero && y.IsZero)
        )
        {
            return Number.NaN;
        }

        if (x.Kind == Kind.Infinite || y.Kind == Kind.Infinite || y.IsZero)
        {
            return new Number(y.Kind == Kind.Infinite ? Kind.Finite : Kind.Infinite, x.Negative != y.Negative, 0, 0);
        }

        var extra = (2 * format.Precision) + 2;
        var quotient = BigInteger.DivRem(x.Magnitude << extra, y.Magnitude, out var rest);
        return Inexact(x.Negative != y.Negative, quotient, x.Exponent - y.Exponent - extra, !rest.IsZero);
    }

    private static Number SquareRoot(Number x, FloatFormat format)
    {
        if (x.IsZero || x.Kind != Kind.Finite || x.Negative)
        {
            return x.Negative && !x.IsZero ? Number.NaN : x;
        }

        var extra = (2 * format.Precision) + 4 + (x.Exponent & 1);
        var square = x.Magnitude << extra;
        var root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        for (BigInteger next; (next = (root + (square / root)) >> 1) < root;)
        {
            root = next;
        }

        return Inexact(false, root, (x.Exponent - extra) / 2, root * root != square);
    }

    /// <summary>One more bit, far below the precision, stands for whatever was cut off.</summary>
    private static Number Inexact(bool negative, BigInteger magnitude, int exponent, bool cut) =>
        new(Kind.Finite, negative, (magnitude << 1) + (cut ? 1 : 0), exponent - 1);

    private static BigInteger ToInteger(Number x, BigInteger min, BigInteger max) =>
        x.Kind switch
        {
            Kind.NaN => 0,
            Kind.Infinite => x.Negative ? min : max,
            _ => BigInteger.Clamp(x.RoundTo(0, Rounding.TowardZero).Value, min, max),
        };

    private static int? Compare(Number x, Number y)
    {
        if (x.Kind == Kind.NaN || y.Kind == Kind.NaN)
        {
            return null;
        }

        var difference = Add(x, y with { Negative = !y.Negative });
        return difference.Kind == Kind.NaN || difference.IsZero ? 0
            : difference.Negative ? -1
            : 1;
    }

    /// <summary>±Magnitude × 2^Exponent, where finite.</summary>
    private readonly record struct Number(Kind Kind, bool Negative, BigInteger Magnitude, int Exponent)
    {
        public static Number NaN => new(Kind.NaN, false, 0, 0);

        public bool IsZero => Kind == Kind.Finite && Magnitude.IsZero;

        public BigInteger Value => Negative ? -Magnitude : Magnitude;

        /// <summary>The nearby multiple of 2^exponent.</summary>
        public Number RoundTo(int exponent, Rounding rounding)
        {
            var cut = exponent - Exponent;
            if (cut <= 0)
            {
                return this with { Magnitude = Magnitude << -cut, Exponent = exponent };
            }

            var kept = Magnitude >> cut;
            var rest = Magnitude - (kept << cut);
            var againstHalf = rest.CompareTo(BigInteger.One << (cut - 1));
            var up = rounding switch
            {
                Rounding.NearestEven => againstHalf > 0 || (againstHalf == 0 && !kept.IsEven),
                Rounding.NearestAway => againstHalf >= 0,
                Rounding.Down => Negative && !rest.IsZero,
                Rounding.Up => !Negative && !rest.IsZero,
                _ => false,
            };
            return this with { Magnitude = up ? kept + 1 : kept, Exponent = exponent };
        }
    }
}
