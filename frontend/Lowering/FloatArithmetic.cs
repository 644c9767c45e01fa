using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Float arithmetic and conversions, with their checks.</summary>
internal sealed class FloatArithmetic(Emitter emit, RoundingMode rounding)
{
    public RoundingMode Rounding => rounding;

    /// <summary>The predicate's bits say whether it holds for equal, greater, less and unordered operands.</summary>
    public static Term Compare(int predicate, Term a, Term b) =>
        predicate switch
        {
            >= 8 => !Compare(15 - predicate, a, b),
            0 => a.Factory.False,
            1 => a.Test(Op.FloatEqual, b),
            2 => b.Test(Op.FloatLess, a),
            3 => b.Test(Op.FloatLessOrEqual, a),
            4 => a.Test(Op.FloatLess, b),
            5 => a.Test(Op.FloatLessOrEqual, b),
            6 => a.Test(Op.FloatLess, b) | b.Test(Op.FloatLess, a),
            _ => !(a.IsNaN() | b.IsNaN()),
        };

    /// <summary>Whether the value, cut to an integer, fits one of this width.</summary>
    public static Term Fits(Term value, int width, bool signed)
    {
        // A power of two converts exactly or to infinity. The least integer less one may round up to the least integer itself.
        var (least, limit) = signed ? (BitVectors.SignedMin(width), BigInteger.One << (width - 1)) : (0, BigInteger.One << width);
        var below = AsFloat(least - 1);
        var isAbove =
            below == AsFloat(least) && Floats.ToDouble(((Constant)below).Value, value.Width) is > double.NegativeInfinity
                ? Op.FloatLessOrEqual
                : Op.FloatLess;
        return below.Test(isAbove, value) & value.Test(Op.FloatLess, AsFloat(limit));

        Term AsFloat(BigInteger integer) => value.Factory.Constant(width + 2, integer).Convert(Op.FloatFromSigned, value.Width);
    }

    public Term Compute(Op op, params Term[] operands)
    {
        var result = rounding.Adjust(op, operands, Build.Make(op, operands[0].Sort, operands));
        if (emit.Selects(CheckKind.NaN))
        {
            var hasNaN = emit.Terms.Any(operands.Select(Build.IsNaN));
            emit.Check(CheckKind.NaN, "operation produces NaN", result.IsNaN().Implies(hasNaN));
        }

        CheckOverflow("operation", result, operands);
        return result;
    }

    public Term Convert(Opcode opcode, Term value, int width)
    {
        if (opcode is Opcode.FPToSI or Opcode.FPToUI)
        {
            var signed = opcode == Opcode.FPToSI;
            var integer = value.Convert(signed ? Op.FloatToSigned : Op.FloatToUnsigned, width);
            return emit.HasChecked(CheckKind.FloatCast) ? integer : emit.DefinedIf(Fits(value, width, signed), integer);
        }

        var op = opcode switch
        {
            Opcode.SIToFP => Op.FloatFromSigned,
            Opcode.UIToFP => Op.FloatFromUnsigned,
            _ => Op.FloatConvert,
        };
        var result = rounding.Adjust(op, [value], value.Convert(op, width));
        if (opcode == Opcode.FPTrunc || (op != Op.FloatConvert && value.Width >= 1 << (FloatFormat.Of(width).ExponentBits - 1)))
        {
            CheckOverflow("conversion", result, op == Op.FloatConvert ? [value] : []);
        }

        return result;
    }

    /// <summary>Inside a model an infinity may be a mere step, so a library function is checked by its result.</summary>
    public void CheckOverflow(string subject, Term result, IEnumerable<Term> operands)
    {
        if (emit.Selects(CheckKind.FloatOverflow) && emit.LibraryCall is null)
        {
            var isGiven = emit.Terms.Any(operands.Select(operand => IsInfinite(operand) | operand.IsNaN()));
            emit.Check(CheckKind.FloatOverflow, $"{subject} produces an infinity", IsInfinite(result).Implies(isGiven));
        }
    }

    private static Term IsInfinite(Term value)
    {
        var format = FloatFormat.Of(value.Width);
        return value.Extract(format.ExponentShift, format.ExponentBits).Equal(-1) & !value.IsNaN();
    }
}
