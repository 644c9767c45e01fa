using Kinduct.Frontend.Emission;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Directed rounding, from terms that round to nearest. The directed result is the nearest one or its neighbour, and the sign of
/// the rounding error says which. That sign is exact: by Dekker's Fast2Sum for a sum, and otherwise in a format twice as wide.
/// </summary>
internal sealed class RoundingMode(Emitter emit, bool mayChange)
{
    private const int Nearest = 0;
    private const int Down = 1;
    private const int Up = 2;

    private readonly Variable? variable = mayChange ? emit.Terms.Variable("rounding mode", 2) : null;

    /// <summary>As in primitives.h.</summary>
    public Term Current
    {
        get => variable is null ? emit.Terms.Constant(2, Nearest) : emit[variable];
        set
        {
            if (variable is null)
            {
                emit.Unsupported("this change of the rounding mode", !value.Equal(Nearest));
            }
            else
            {
                emit[variable] = value;
            }
        }
    }

    public Term ToIntegral(Term value) =>
        new[] { Rounding.NearestEven, Rounding.Down, Rounding.Up }
            .Index()
            .Aggregate(value.Apply(Op.FloatRound, (int)Rounding.TowardZero), (rest, mode) =>
                Current.Equal(mode.Index).Ite(value.Apply(Op.FloatRound, (int)mode.Item), rest)
            );

    /// <summary>The operation's result in the current mode.</summary>
    public Term Adjust(Op op, Term[] operands, Term nearest)
    {
        var isNearest = Current.Equal(Nearest);
        if (isNearest.IsTrue || (op == Op.FloatConvert && nearest.Width >= operands[0].Width))
        {
            return nearest;
        }

        if (nearest.Width == 80 || Magnitudes(op, operands, nearest) is not var (exact, rounded))
        {
            emit.Unsupported("this operation in a rounding mode other than to-nearest", !isNearest);
            return nearest;
        }

        var isAway = IsNegative(nearest).Ite(Current.Equal(Down), Current.Equal(Up));
        var directed = isAway.Ite(
            rounded.Test(Op.FloatLess, exact).Ite(nearest + 1, nearest),
            exact.Test(Op.FloatLess, rounded).Ite(nearest + -1, nearest)
        );
        if (op == Op.FloatAdd)
        {
            var cancels = nearest.Equal(0) & (IsNegative(operands[0]) | IsNegative(operands[1]));
            directed = (cancels & Current.Equal(Down)).Ite(nearest.Apply(Op.FloatNegate), directed);
        }

        return isNearest.Ite(nearest, directed);
    }

    /// <summary>
    /// Two floats that compare as the magnitudes of the exact and the rounded result do. With a NaN they are alike.
    /// </summary>
    private static (Term Exact, Term Rounded)? Magnitudes(Op op, Term[] x, Term nearest) =>
        op switch
        {
            Op.FloatAdd => SumError(x[0], x[1], nearest),
            Op.FloatConvert => (Absolute(x[0]), Absolute(nearest.Convert(Op.FloatConvert, x[0].Width))),
            Op.FloatFromSigned or Op.FloatFromUnsigned when x[0].Width <= 64 => IntegerError(op, x[0], nearest),
            _ when nearest.Width > 64 => null,
            Op.FloatMultiply => (Product(x[0], x[1]), Wide(nearest)),
            Op.FloatDivide => (Wide(x[0]), Product(nearest, x[1])),
            Op.FloatSquareRoot => (Wide(x[0]), Product(nearest, nearest)),
            _ => null,
        };

    /// <summary>The sum has the sign of the larger operand, and taking that operand from it is exact.</summary>
    private static (Term, Term) SumError(Term a, Term b, Term sum)
    {
        var swaps = Absolute(a).Test(Op.FloatLess, Absolute(b));
        var (larger, smaller) = (swaps.Ite(b, a), swaps.Ite(a, b));
        return (
            IsNegative(larger).Ite(smaller.Apply(Op.FloatNegate), smaller),
            Absolute(sum).Apply(Op.FloatAdd, Absolute(larger).Apply(Op.FloatNegate))
        );
    }

    private static (Term, Term) IntegerError(Op op, Term integer, Term nearest)
    {
        var width = Math.Max(integer.Width <= 32 ? 64 : 128, nearest.Width);
        var rounded = width == nearest.Width ? nearest : nearest.Convert(Op.FloatConvert, width);
        return (Absolute(integer.Convert(op, width)), Absolute(rounded));
    }

    private static Term Product(Term a, Term b) => Wide(a).Apply(Op.FloatMultiply, Wide(b));

    private static Term Wide(Term value) => Absolute(value).Convert(Op.FloatConvert, 2 * value.Width);

    private static Term Absolute(Term value) => value.Apply(Op.FloatAbsolute);

    private static Term IsNegative(Term value) => value.Bit(value.Width - 1);
}
