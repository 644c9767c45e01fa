using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>
/// Float operators as bit-vector terms, built as a floating-point unit is: unpack, compute the significand with a guard bit and
/// a sticky bit, normalize, round once, and let NaN and infinity override the result. Each operator leaves out the shifters that
/// it cannot need: a sum is never too small to represent, and only division and square root normalize their operands.
/// </summary>
internal static class FloatLowering
{
    /// <summary>
    /// The term's top operator in bit-vector operators on the same arguments, or null if it is no float operator.
    /// </summary>
    public static Term? Lower(Term term)
    {
        if (!term.Op.IsFloat())
        {
            return null;
        }

        var (x, y) = (new FloatParts(term[0]), new FloatParts(term[term.Arguments.Length / 2]));
        return term.Op switch
        {
            Op.FloatNegate => (!x.Sign).Concat(x.Bits.Extract(0, term.Width - 1)),
            Op.FloatAbsolute => x.Bits.Extract(0, term.Width - 1).Resize(term.Width),
            Op.FloatAdd => Add(x, y, GivesNaN(term)),
            Op.FloatMultiply => Product(x, y)
                .NormalizeInRange()
                .Denormalize(x.Format)
                .Round(x.Format, GivesNaN(term), x.IsInfinite | y.IsInfinite),
            Op.FloatDivide => Divide(x, y, GivesNaN(term)),
            Op.FloatSquareRoot => SquareRoot(x, GivesNaN(term)),
            Op.FloatFusedMultiplyAdd => MultiplyAdd(x, y, new FloatParts(term[2]), GivesNaN(term)),
            Op.FloatRound => RoundToIntegral(x, (Rounding)term.Parameter),
            Op.FloatConvert => Convert(x, FloatFormat.Of(term.Width)),
            Op.FloatFromSigned or Op.FloatFromUnsigned => FromInteger(
                term[0],
                FloatFormat.Of(term.Width),
                term.Op == Op.FloatFromSigned
            ),
            Op.FloatToSigned or Op.FloatToUnsigned => ToInteger(x, term.Width, term.Op == Op.FloatToSigned),
            Op.FloatEqual => !x.IsNaN & !y.IsNaN & x.Magnitude.Equal(y.Magnitude) & (x.Sign.Equal(y.Sign) | x.IsZero),
            Op.FloatLess => !x.IsNaN & !y.IsNaN & Less(x, y),
            Op.FloatLessOrEqual => !x.IsNaN & !y.IsNaN & !Less(y, x),
            _ => x.IsNaN,
        };
    }

    /// <summary>When a sum, product, quotient, square root or fused multiply-add is NaN.</summary>
    public static Term GivesNaN(Term term)
    {
        var (x, y, z) = (
            new FloatParts(term[0]),
            new FloatParts(term[term.Arguments.Length / 2]),
            new FloatParts(term.Arguments[^1])
        );
        return x.IsNaN
            | y.IsNaN
            | z.IsNaN
            | term.Op switch
            {
                Op.FloatAdd => x.IsInfinite & y.IsInfinite & (x.Sign ^ y.Sign),
                Op.FloatMultiply => ZeroTimesInfinity(),
                Op.FloatDivide => (x.IsZero & y.IsZero) | (x.IsInfinite & y.IsInfinite),
                Op.FloatSquareRoot => x.Sign & !x.IsZero,
                _ => ZeroTimesInfinity() | ((x.IsInfinite | y.IsInfinite) & z.IsInfinite & (x.Sign ^ y.Sign ^ z.Sign)),
            };

        Term ZeroTimesInfinity() => (x.IsZero & y.IsInfinite) | (x.IsInfinite & y.IsZero);
    }

    private static Term Less(FloatParts x, FloatParts y) =>
        x.Sign.Ite(
            y.Sign.Ite(y.Magnitude.UnsignedLess(x.Magnitude), !(x.IsZero & y.IsZero)),
            !y.Sign & x.Magnitude.UnsignedLess(y.Magnitude)
        );

    // An infinity has the greater magnitude, so the sum takes its sign.
    private static Term Add(FloatParts x, FloatParts y, Term isNaN)
    {
        var width = x.Format.ExponentBits + 2;
        return Sum(x.Unpack(width), y.Unpack(width), x.Magnitude.UnsignedLess(y.Magnitude))
            .Round(x.Format, isNaN, x.IsInfinite | y.IsInfinite);
    }

    /// <summary>
    /// Three extra bits are enough: operands two or more places apart cancel at most one leading bit, and closer ones lose
    /// nothing in the alignment.
    /// </summary>
    private static Unrounded Sum(Unrounded x, Unrounded y, Term secondIsLarger)
    {
        var width = x.Significand.Width + 3;
        var (large, small) = (Choose(y, x).WithWidth(width), Choose(x, y).WithWidth(width));
        var subtracts = x.Sign ^ y.Sign;
        var aligned = Unrounded.ShiftDownSticky(small.Significand, large.Exponent - small.Exponent).Resize(width + 1);

        // One adder does both: the extra low position feeds in the carry of the two's complement.
        var sum = (
            large.Significand.Resize(width + 1).Concat(subtracts) + subtracts.Ite(~aligned, aligned).Concat(subtracts)
        ).Extract(1, width + 1);
        var cancels = subtracts & sum.Equal(0);
        return new Unrounded(large.Sign & !cancels, large.Exponent + 1, sum).NormalizeInRange();

        Unrounded Choose(Unrounded then, Unrounded otherwise) =>
            new(
                secondIsLarger.Ite(then.Sign, otherwise.Sign),
                secondIsLarger.Ite(then.Exponent, otherwise.Exponent),
                secondIsLarger.Ite(then.Significand, otherwise.Significand)
            );
    }

    private static Unrounded Product(FloatParts x, FloatParts y)
    {
        var width = 2 * x.Format.Precision;
        return new Unrounded(
            x.Sign ^ y.Sign,
            x.Finite.Exponent + y.Finite.Exponent + (1 - x.Format.Bias),
            x.Significand.Resize(width) * y.Significand.Resize(width)
        );
    }

    private static Term MultiplyAdd(FloatParts x, FloatParts y, FloatParts z, Term isNaN)
    {
        var product = Comparable(Product(x, y));
        var addend = Comparable(z.Finite.WithWidth(product.Significand.Width));
        var sum = Sum(
            product,
            addend,
            product.Exponent.Concat(product.Significand).SignedLess(addend.Exponent.Concat(addend.Significand))
        );
        var productIsInfinite = x.IsInfinite | y.IsInfinite;
        return (sum with { Sign = productIsInfinite.Ite(product.Sign, z.IsInfinite.Ite(z.Sign, sum.Sign)) })
            .Denormalize(x.Format)
            .Round(x.Format, isNaN, productIsInfinite | z.IsInfinite);

        // Zero gets an exponent below that of any product.
        Unrounded Comparable(Unrounded number)
        {
            var normal = number.Normalize();
            var least = normal.Exponent.Like(-x.Format.Bias - (2 * x.Format.Precision));
            return normal with { Exponent = number.Significand.Equal(0).Ite(least, normal.Exponent) };
        }
    }

    private static Term Divide(FloatParts x, FloatParts y, Term isNaN)
    {
        var (terms, precision) = (isNaN.Factory, x.Format.Precision);
        var (a, b) = (x.Finite.Normalize(), y.Finite.Normalize());
        var dividend = a.Significand.Concat(terms.Constant(precision + 1, 0));

        // A leading bit that is a constant removes the upper half of the divider.
        var divisor = terms.True.Concat(b.Significand.Extract(0, precision - 1)).Resize(dividend.Width);
        var quotient = dividend
            .Apply(Op.UnsignedDivide, divisor)
            .Extract(0, precision + 2)
            .Concat(!dividend.Apply(Op.UnsignedRemainder, divisor).Equal(0));
        return new Unrounded(
            x.Sign ^ y.Sign,
            a.Exponent - b.Exponent + x.Format.Bias,
            y.IsInfinite.Ite(quotient.Like(0), quotient)
        )
            .NormalizeInRange(longestShift: 1)
            .Denormalize(x.Format)
            .Round(x.Format, isNaN, x.IsInfinite | y.IsZero);
    }

    /// <summary>The schoolbook method, one bit of the root for every two of the radicand.</summary>
    private static Term SquareRoot(FloatParts x, Term isNaN)
    {
        var (terms, digits) = (isNaN.Factory, x.Format.Precision + 1);
        var number = x.Finite.Normalize();
        var doubled = number.Exponent + x.Format.Bias;
        var radicand = doubled
            .Bit(0)
            .Ite(number.Significand.Concat(terms.False), number.Significand.Resize(digits))
            .Concat(terms.Constant(digits, 0));
        var (root, rest) = ((Term)terms.False, (Term)terms.Constant(2, 0));
        for (var i = digits - 1; i >= 0; i--)
        {
            var lowered = rest.Concat(radicand.Extract(2 * i, 2));
            var difference = lowered - root.Concat(terms.Constant(2, 1)).Resize(lowered.Width);
            var fits = !difference.Bit(lowered.Width - 1);
            root = root.Concat(fits);
            rest = fits.Ite(difference, lowered).Extract(0, root.Width + 1);
        }

        return new Unrounded(
            x.Sign,
            doubled.Apply(Op.ArithmeticShiftRight, doubled.Like(1)),
            root.Extract(0, digits).Concat(!rest.Equal(0))
        ).Round(x.Format, isNaN, x.IsInfinite);
    }

    /// <summary>
    /// Masks off the fraction's bits below the binary point. Numbers below 1 have no such point and become 0 or 1.
    /// </summary>
    private static Term RoundToIntegral(FloatParts x, Rounding rounding)
    {
        var (terms, format, magnitude) = (x.Bits.Factory, x.Format, x.Magnitude);
        var mask = Unrounded.ShiftDown(x.Fraction.Like(-1), x.Field - format.Bias);
        var lowerMask = mask.Apply(Op.LogicalShiftRight, mask.Like(1));
        var unit = mask.Concat(terms.True) ^ mask.Resize(format.Precision);
        var wideMask = mask.Resize(magnitude.Width);
        var large = Up(
                !(x.Fraction & (mask ^ lowerMask)).Equal(0),
                !(x.Fraction & lowerMask).Equal(0),
                !(x.Significand & unit).Equal(0)
            )
            .Ite((magnitude | wideMask) + 1, magnitude & ~wideMask);
        var isHalfOrMore = x.Field.Equal(format.Bias - 1);
        var small = Up(isHalfOrMore, isHalfOrMore.Ite(!x.Fraction.Equal(0), !x.IsZero), terms.False)
            .Ite(magnitude.Like((BigInteger)format.Bias << format.FractionBits), magnitude.Like(0));
        var rounded = x.Field.UnsignedLess(x.Field.Like(format.Bias)).Ite(small, large);
        return x.IsNaN.Ite(x.Bits.Like(format.NaN), FloatParts.Pack(format, x.Sign, rounded));

        Term Up(Term half, Term rest, Term odd) =>
            rounding switch
            {
                Rounding.NearestEven => half & (rest | odd),
                Rounding.NearestAway => half,
                Rounding.Down => x.Sign & (half | rest),
                Rounding.Up => !x.Sign & (half | rest),
                _ => terms.False,
            };
    }

    private static Term Convert(FloatParts x, FloatFormat target)
    {
        var number = x.Unpack(Math.Max(x.Format.ExponentBits, target.ExponentBits) + 2);
        number = number with { Exponent = number.Exponent + (target.Bias - x.Format.Bias) };
        number =
            target.Bias > x.Format.Bias ? number.Normalize()
            : target.Bias < x.Format.Bias ? number.Denormalize(target)
            : number;
        return number.Round(target, x.IsNaN, x.IsInfinite);
    }

    private static Term FromInteger(Term value, FloatFormat format, bool signed)
    {
        var terms = value.Factory;
        var sign = signed ? value.Bit(value.Width - 1) : terms.False;
        var exponent = terms.Constant(ExponentWidth(format, value.Width), format.Bias + value.Width - 1);
        return new Unrounded(sign, exponent, sign.Ite(-value, value)).Normalize().Round(format, terms.False, terms.False);
    }

    private static Term ToInteger(FloatParts x, int width, bool signed)
    {
        var (terms, precision) = (x.Bits.Factory, x.Format.Precision);
        var field = x.Field.Resize(ExponentWidth(x.Format, width));
        var top =
            width > precision
                ? x.Significand.Concat(terms.Constant(width - precision, 0))
                : x.Significand.Extract(precision - width, width);
        var magnitude = Unrounded.ShiftDown(top, -field + (x.Format.Bias + width - 1));
        var saturates = x.IsInfinite | field.Like(x.Format.Bias + width - (signed ? 1 : 0)).UnsignedAtMost(field);
        var result = signed
            ? saturates.Ite(
                x.Sign.Ite(top.Like(BitVectors.SignedMin(width)), top.Like(BitVectors.SignedMax(width))),
                x.Sign.Ite(-magnitude, magnitude)
            )
            : x.Sign.Ite(top.Like(0), saturates.Ite(top.Like(-1), magnitude));
        return x.IsNaN.Ite(top.Like(0), result);
    }

    private static int ExponentWidth(FloatFormat format, int integerWidth) =>
        Math.Max(format.ExponentBits, BitOperations.Log2((uint)integerWidth) + 1) + 2;
}
