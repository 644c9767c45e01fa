using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>The binary operators, with their checks. An undefined result that no check catches is any value.</summary>
internal sealed class Arithmetic(Emitter emit, FloatArithmetic floats)
{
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
            Opcode.FAdd => floats.Compute(Op.FloatAdd, a, b),
            Opcode.FSub => floats.Compute(Op.FloatAdd, a, b.Apply(Op.FloatNegate)),
            Opcode.FMul => floats.Compute(Op.FloatMultiply, a, b),
            _ => floats.Compute(Op.FloatDivide, a, b),
        };

    /// <summary>
    /// A shift's count may have another width than the value, and a left shift here is of a signed value. For a conversion, the
    /// second operand only has the width of the result.
    /// </summary>
    public void CheckOperands(Opcode opcode, bool isUnsigned, Term a, Term b)
    {
        switch (opcode)
        {
            case Opcode.FPToSI or Opcode.FPToUI:
                var isInRange = FloatArithmetic.Fits(a, b.Width, signed: opcode == Opcode.FPToSI);
                emit.Check(CheckKind.FloatCast, "float does not fit the integer type", isInRange);
                break;
            case Opcode.Add or Opcode.Sub or Opcode.Mul when isUnsigned:
                emit.Check(CheckKind.UnsignedOverflow, "unsigned wrap-around", !Overflows(opcode, signed: false, a, b));
                break;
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

    private Term Divide(Op op, Term a, Term b) =>
        emit.HasChecked(CheckKind.Division) ? a.Apply(op, b) : emit.DefinedIf(!b.Equal(0), a.Apply(op, b));

    private Term Shift(Op op, Term a, Term b) =>
        emit.HasChecked(CheckKind.Shift)
            ? a.Apply(op, b)
            : emit.DefinedIf(b.UnsignedAtMost(b.Like(a.Width - 1)), a.Apply(op, b));
}
