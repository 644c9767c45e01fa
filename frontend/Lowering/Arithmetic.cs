using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Integer and float arithmetic, with its checks. An undefined result that no check catches is any value.</summary>
internal sealed class Arithmetic(Emitter emit)
{
    /// <summary>The predicate's bits say whether it holds for equal, greater, less and unordered operands.</summary>
    public static Term CompareFloats(int predicate, Term a, Term b) =>
        predicate switch
        {
            >= 8 => !CompareFloats(15 - predicate, a, b),
            0 => a.Factory.False,
            1 => a.Test(Op.FloatEqual, b),
            2 => b.Test(Op.FloatLess, a),
            3 => b.Test(Op.FloatLessOrEqual, a),
            4 => a.Test(Op.FloatLess, b),
            5 => a.Test(Op.FloatLessOrEqual, b),
            6 => a.Test(Op.FloatLess, b) | b.Test(Op.FloatLess, a),
            _ => !(a.IsNaN() | b.IsNaN()),
        };

    public static Term Overflows(Opcode opcode, bool signed, Term a, Term b) =>
        (opcode, signed) switch
        {
            (Opcode.Add, true) => a.Test(Op.SignedAddOverflows, b),
            (Opcode.Add, false) => (a + b).UnsignedLess(a),
            (Opcode.Sub, true) => a.Test(Op.SignedSubtractOverflows, b),
            (Opcode.Sub, false) => a.UnsignedLess(b),
            _ => a.Test(signed ? Op.SignedMultiplyOverflows : Op.UnsignedMultiplyOverflows, b),
        };

    public Term Binary(Opcode opcode, Term a, Term b) =>
        opcode switch
        {
            Opcode.Add => a + b,
            Opcode.Sub => a - b,
            Opcode.Mul => a * b,
            Opcode.And => a & b,
            Opcode.Or => a | b,
            Opcode.Xor => a ^ b,
            Opcode.UDiv => Divide(Op.UnsignedDivide, a, b),
            Opcode.SDiv => Divide(Op.SignedDivide, a, b),
            Opcode.URem => Divide(Op.UnsignedRemainder, a, b),
            Opcode.SRem => Divide(Op.SignedRemainder, a, b),
            Opcode.Shl => Shift(Op.ShiftLeft, a, b),
            Opcode.LShr => Shift(Op.LogicalShiftRight, a, b),
            Opcode.AShr => Shift(Op.ArithmeticShiftRight, a, b),
            Opcode.FAdd => Float(Op.FloatAdd, a, b),
            Opcode.FSub => Float(Op.FloatAdd, a, b.Apply(Op.FloatNegate)),
            Opcode.FMul => Float(Op.FloatMultiply, a, b),
            _ => Float(Op.FloatDivide, a, b),
        };

    public Term Float(Op op, params Term[] operands)
    {
        var result = Build.Make(op, operands[0].Sort, operands);
        if (emit.Selects(CheckKind.NaN))
        {
            emit.Check(
                CheckKind.NaN,
                "operation produces NaN",
                result.IsNaN().Implies(emit.Terms.Any(operands.Select(Build.IsNaN)))
            );
        }

        return result;
    }

    public Term ConvertFloat(Opcode opcode, Term value, int width)
    {
        if (opcode is not (Opcode.FPToSI or Opcode.FPToUI))
        {
            return value.Convert(
                opcode switch
                {
                    Opcode.SIToFP => Op.FloatFromSigned,
                    Opcode.UIToFP => Op.FloatFromUnsigned,
                    _ => Op.FloatConvert,
                },
                width
            );
        }

        var signed = opcode == Opcode.FPToSI;
        var result = value.Convert(signed ? Op.FloatToSigned : Op.FloatToUnsigned, width);
        if (IsChecked(CheckKind.FloatCast))
        {
            return result;
        }

        // A power of two converts exactly or to infinity. The least integer less one may round up to the least integer itself.
        var (least, limit) = signed ? (BitVectors.SignedMin(width), BigInteger.One << (width - 1)) : (0, BigInteger.One << width);
        var below = AsFloat(least - 1);
        var isAbove =
            below == AsFloat(least) && Floats.ToDouble(((Constant)below).Value, value.Width) is > double.NegativeInfinity
                ? Op.FloatLessOrEqual
                : Op.FloatLess;
        return emit.DefinedIf(below.Test(isAbove, value) & value.Test(Op.FloatLess, AsFloat(limit)), result);

        Term AsFloat(BigInteger integer) => emit.Terms.Constant(width + 2, integer).Convert(Op.FloatFromSigned, value.Width);
    }

    /// <summary>A shift's count may have another width than the value. A left shift here is of a signed value.</summary>
    public void CheckOperands(Opcode opcode, Term a, Term b)
    {
        switch (opcode)
        {
            case Opcode.Add or Opcode.Sub or Opcode.Mul:
                emit.Check(CheckKind.Overflow, "signed overflow", !Overflows(opcode, signed: true, a, b));
                break;
            case Opcode.UDiv or Opcode.URem or Opcode.SDiv or Opcode.SRem:
                emit.Check(CheckKind.Division, "division by zero", !b.Equal(0));
                if (opcode is Opcode.SDiv or Opcode.SRem)
                {
                    emit.Check(
                        CheckKind.Overflow,
                        "signed overflow in division",
                        !(a.Equal(BitVectors.SignedMin(a.Width)) & b.Equal(-1))
                    );
                }

                break;
            default:
                var wide = b.Resize(Math.Max(b.Width, 32));
                var fits = wide.UnsignedLess(wide.Like(a.Width));
                emit.Check(
                    CheckKind.Shift,
                    "shift count is out of range",
                    fits,
                    new Remark([b], values =>
                        $"the count is {BitVectors.ToSigned(values[0], b.Width)}, and the value has {a.Width} bits"
                    )
                );
                if (opcode == Opcode.Shl)
                {
                    var count = b.Resize(a.Width);
                    emit.Check(
                        CheckKind.Overflow,
                        "signed overflow in left shift",
                        fits.Implies(a.Apply(Op.ShiftLeft, count).Apply(Op.ArithmeticShiftRight, count).Equal(a))
                    );
                }

                break;
        }
    }

    /// <summary>The library models are compiled without these checks.</summary>
    private bool IsChecked(CheckKind kind) => emit.ReliesOn(kind) && emit.LibraryCall is null;

    private Term Divide(Op op, Term a, Term b) =>
        IsChecked(CheckKind.Division) ? a.Apply(op, b) : emit.DefinedIf(!b.Equal(0), a.Apply(op, b));

    private Term Shift(Op op, Term a, Term b) =>
        IsChecked(CheckKind.Shift) ? a.Apply(op, b) : emit.DefinedIf(b.UnsignedAtMost(b.Like(a.Width - 1)), a.Apply(op, b));
}
