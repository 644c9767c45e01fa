using Kinduct.Ir.Terms;
using static Kinduct.Encoder.Intervals.AbstractValue;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// The operators backwards: which values of one operand can give the result, with some value of the other. Returning the operand
/// as it is would always be sound, so only the operators that conditions are made of have a rule.
/// </summary>
internal static class Refinement
{
    public static bool HasRule(Op op) =>
        op
            is (>= Op.Not and <= Op.Multiply)
                or (>= Op.Concat and <= Op.SignedLess)
                or Op.FloatNegate
                or Op.FloatAbsolute
                or Op.FloatConvert
                or (>= Op.FloatEqual and <= Op.FloatIsNaN);

    /// <summary>What is left of <paramref name="self"/>, the operand on the given side; null if nothing.</summary>
    public static AbstractValue? Operand(Term term, int side, AbstractValue result, AbstractValue self, AbstractValue other)
    {
        if (self.Width > MaxWidth || result.Width > MaxWidth || (term.Op.IsFloat() && !FloatRange.Supports(self.Width)))
        {
            return self;
        }

        if (result.Width == 1 && result.Constant is null)
        {
            return self;
        }

        var (holds, width) = (result.Constant == 1, self.Width);
        if (term.Op == Op.Equal && !holds)
        {
            return other.Constant is { } excluded ? self.Without(excluded) : self;
        }

        var demand = term.Op switch
        {
            Op.Not when width == 1 => holds ? False : True,
            Op.And or Op.Or when width == 1 => holds == (term.Op == Op.And) || other.Constant == (holds ? 0UL : 1)
                ? result
                : self,
            Op.Not => Apply(Op.Not, width, result, result),
            Op.And => Unknown(width) with { Bits = new(result.Bits.Zeros & other.Bits.Ones, result.Bits.Ones) },
            Op.Or => Unknown(width) with { Bits = new(result.Bits.Zeros, result.Bits.Ones & other.Bits.Zeros) },
            Op.Xor => Apply(Op.Xor, width, result, other),
            Op.Add => Apply(Op.Add, width, result, IntegerTransfer.Negate(other)),
            Op.Multiply when other.Constant == other.Mask => IntegerTransfer.Negate(result),
            Op.Concat => IntegerTransfer.Apply(Op.Extract, width, side == 0 ? other.Width : 0, result, result),
            Op.ZeroExtend or Op.SignExtend => Apply(Op.Extract, width, result, result),
            Op.Extract => Extracted(term.Parameter, result, self),
            Op.Equal => other,
            Op.UnsignedLess or Op.SignedLess => Less(term.Op == Op.SignedLess, side, holds, other),
            _ when term.Op.IsFloat() => Unknown(width) with { Float = Float(term, side, result, self.Float, other.Float) },
            _ => self,
        };
        return demand is null ? null : self.Meet(demand);
    }

    private static AbstractValue? Apply(Op op, int width, AbstractValue a, AbstractValue b) =>
        IntegerTransfer.Apply(op, width, 0, a, b);

    /// <summary>Where nothing is cut off at the top, the operand's range is that of the part, scaled.</summary>
    private static AbstractValue Extracted(int low, AbstractValue part, AbstractValue whole)
    {
        return new(whole.Width, Scale(false), Scale(true)) { Bits = part.Bits << low };

        Interval Scale(bool signed) =>
            Interval.Whole(part.Width, signed).Includes(whole.Range(signed) >> low)
                ? new(part.Range(signed).Low << low, ((part.Range(signed).High + 1) << low) - 1)
                : whole.Range(signed);
    }

    private static AbstractValue Less(bool signed, int side, bool holds, AbstractValue other)
    {
        var (whole, bound, gap) = (Interval.Whole(other.Width, signed), other.Range(signed), holds ? 1 : 0);
        var range = (side == 0) == holds ? whole with { High = bound.High - gap } : whole with { Low = bound.Low + gap };
        return signed ? Unknown(other.Width) with { Signed = range } : Unknown(other.Width) with { Unsigned = range };
    }

    private static FloatRange Float(Term term, int side, AbstractValue result, FloatRange self, FloatRange other)
    {
        var (holds, width) = (result.Constant == 1, term[0].Width);
        return term.Op switch
        {
            Op.FloatNegate => -result.Float,
            Op.FloatAbsolute => self.Meet(result.Float).Join(self.Meet(-result.Float)),
            Op.FloatConvert when term.Width > width => result.Float.Round(width),
            Op.FloatIsNaN => holds ? FloatRange.NaN : FloatRange.Any with { MayBeNaN = false },
            Op.FloatEqual when holds => other with { MayBeNaN = false },
            Op.FloatEqual when !other.MayBeNaN && other.Low == other.High => Outside(other.Low),

            // A comparison with NaN fails whatever this operand is.
            Op.FloatLess or Op.FloatLessOrEqual when holds || !other.MayBeNaN => Ordered(
                strictly: holds == (term.Op == Op.FloatLess)
            ),
            _ => self,
        };

        FloatRange Outside(double value) =>
            self.Meet(FloatRange.Below(value, true, width)).Join(self.Meet(FloatRange.Above(value, true, width))) with
            {
                MayBeNaN = true,
            };

        FloatRange Ordered(bool strictly) =>
            (
                (side == 0) == holds
                    ? FloatRange.Below(other.High, strictly, width)
                    : FloatRange.Above(other.Low, strictly, width)
            ) with
            {
                MayBeNaN = !holds,
            };
    }
}
