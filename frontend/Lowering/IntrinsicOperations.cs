using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>The LLVM intrinsics that the compiler's builtins turn into.</summary>
internal sealed class IntrinsicOperations(Emitter emit, Operations operations)
{
    /// <summary>Null for an intrinsic that we do not know.</summary>
    public Scalar[]? Compute(string name, IrType type, Scalar[] arguments)
    {
        if (Intrinsics.CheckedArithmetic(name) is var (opcode, signed))
        {
            return
            [
                operations.Binary(opcode, arguments[0], arguments[1]),
                new Scalar(Arithmetic.Overflows(opcode, signed, arguments[0].Bits, arguments[1].Bits)),
            ];
        }

        var parts = name.Replace("experimental.constrained.", "", StringComparison.Ordinal).Split('.');
        Term[] x = [.. arguments.Select(operations.Use)];
        var result = type.Kind is not (TypeKind.Integer or TypeKind.Float)
            ? null
            : parts[1..] switch
            {
                ["objectsize", ..] => emit.Terms.Constant(type.Bits, x[1].IsTrue ? 0 : -1),
                ["is", "constant", ..] => emit.Terms.False,
                ["is", "fpclass", ..] => IsInClass(x[0], (int)((Constant)x[1]).Value),
                ["get", "rounding", ..] => FloatRounds(operations.Floats.Rounding.Current).Resize(type.Bits),
                ["sadd" or "uadd" or "ssub" or "usub", "sat", ..] => Saturate(parts[1], x[0], x[1]),
                _ => x.Length == 0 ? null : OnIntegers(parts[1], x) ?? OnFloats(parts[1], x, type.Bits),
            };
        return result is null ? null : [new Scalar(result)];
    }

    /// <summary>The value of FLT_ROUNDS.</summary>
    private static Term FloatRounds(Term mode) =>
        mode.Bit(1).Ite(mode.Bit(0).Ite(mode.Like(0), mode), mode.Bit(0).Concat(!mode.Bit(1)));

    private static Term Saturate(string name, Term a, Term b)
    {
        var (signed, adds) = (name[0] == 's', name[1] == 'a');
        var limit = signed
            ? a.Bit(a.Width - 1).Ite(a.Like(BitVectors.SignedMin(a.Width)), a.Like(BitVectors.SignedMax(a.Width)))
            : a.Like(adds ? -1 : 0);
        return Arithmetic.Overflows(adds ? Opcode.Add : Opcode.Sub, signed, a, b).Ite(limit, adds ? a + b : a - b);
    }

    private static Term Reverse(Term value, int unit) =>
        Enumerable.Range(0, value.Width / unit).Select(i => value.Extract(i * unit, unit)).Aggregate(Build.Concat);

    private static Term TrailingZeros(Term value) =>
        Enumerable
            .Range(0, value.Width)
            .Reverse()
            .Aggregate((Term)value.Like(value.Width), (rest, i) => value.Bit(i).Ite(value.Like(i), rest));

    private static Term CountOnes(Term value) =>
        value.Width == 1
            ? value
            : CountOnes(value.Extract(0, value.Width / 2)).Resize(int.Log2(value.Width) + 1)
                + CountOnes(value.Extract(value.Width / 2, value.Width - (value.Width / 2))).Resize(int.Log2(value.Width) + 1);

    /// <summary>
    /// The mask's bits are: signaling NaN, quiet NaN, then from minus to plus infinity by normal, subnormal and zero.
    /// </summary>
    private static Term IsInClass(Term x, int mask)
    {
        var format = FloatFormat.Of(x.Width);
        var (exponent, isPlain) = (
            x.Extract(format.ExponentShift, format.ExponentBits),
            x.Extract(0, format.FractionBits).Equal(0)
        );
        var (negative, quiet) = (x.Bit(x.Width - 1), x.Bit(format.FractionBits - 1));
        Term[] sizes =
        [
            exponent.Equal(-1) & isPlain,
            !exponent.Equal(-1) & !exponent.Equal(0),
            exponent.Equal(0) & !isPlain,
            exponent.Equal(0) & isPlain,
        ];
        return x.Factory.Any(
            sizes.Select((size, i) => size & negative.Ite(Has(2 + i), Has(9 - i))).Append(x.IsNaN() & quiet.Ite(Has(1), Has(0)))
        );

        Term Has(int bit) => x.Factory.Boolean((mask >> bit & 1) != 0);
    }

    private Term? OnIntegers(string name, Term[] x) =>
        name switch
        {
            "bswap" => Reverse(x[0], 8),
            "bitreverse" => Reverse(x[0], 1),
            "ctpop" => CountOnes(x[0]).Resize(x[0].Width),
            "cttz" or "ctlz" => emit.DefinedIf(!(x[1] & x[0].Equal(0)), TrailingZeros(name == "cttz" ? x[0] : Reverse(x[0], 1))),
            "abs" => x[0].Bit(x[0].Width - 1).Ite(-x[0], x[0]),
            "smin" or "umin" => x[0].Less(x[1], name[0] == 's').Ite(x[0], x[1]),
            "smax" or "umax" => x[0].Less(x[1], name[0] == 's').Ite(x[1], x[0]),
            "fshl" or "fshr" => x[0]
                .Concat(x[1])
                .Apply(
                    name == "fshl" ? Op.ShiftLeft : Op.LogicalShiftRight,
                    x[2].Apply(Op.UnsignedRemainder, x[2].Like(x[2].Width)).Resize(2 * x[2].Width)
                )
                .Extract(name == "fshl" ? x[0].Width : 0, x[0].Width),
            _ => null,
        };

    private Term? OnFloats(string name, Term[] x, int width) =>
        name switch
        {
            "fabs" => x[0].Apply(Op.FloatAbsolute),
            "copysign" => x[1]
                .Bit(width - 1)
                .Ite(x[0].Apply(Op.FloatAbsolute).Apply(Op.FloatNegate), x[0].Apply(Op.FloatAbsolute)),
            "sqrt" => operations.Floats.Compute(Op.FloatSquareRoot, x[0]),
            "fma" => operations.Floats.Compute(Op.FloatFusedMultiplyAdd, x),
            "fmuladd" => operations.Floats.Compute(Op.FloatAdd, operations.Floats.Compute(Op.FloatMultiply, x[0], x[1]), x[2]),
            "floor" => x[0].Apply(Op.FloatRound, (int)Rounding.Down),
            "ceil" => x[0].Apply(Op.FloatRound, (int)Rounding.Up),
            "trunc" => x[0].Apply(Op.FloatRound, (int)Rounding.TowardZero),
            "round" => x[0].Apply(Op.FloatRound, (int)Rounding.NearestAway),
            "roundeven" => x[0].Apply(Op.FloatRound, (int)Rounding.NearestEven),
            "rint" or "nearbyint" => operations.Floats.Rounding.ToIntegral(x[0]),
            "lround" or "llround" or "lrint" or "llrint" => operations.Floats.Convert(
                Opcode.FPToSI,
                OnFloats(name.TrimStart('l'), x, x[0].Width)!,
                width
            ),
            "minnum" => (x[1].IsNaN() | x[0].Test(Op.FloatLess, x[1])).Ite(x[0], x[1]),
            "maxnum" => (x[1].IsNaN() | x[1].Test(Op.FloatLess, x[0])).Ite(x[0], x[1]),
            _ => null,
        };
}
