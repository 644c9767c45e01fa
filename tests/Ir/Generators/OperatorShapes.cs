using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Ir.Generators;

/// <summary>Each operator on bit-vectors, applied to new variables and untouched by the rewriter.</summary>
internal static class OperatorShapes
{
    private static readonly int[] Widths = [1, 2, 3, 7, 8, 13, 31, 32, 33, 63, 64, 65, 96, 127, 128, 129, 200];
    private static readonly int[] FloatWidths = [16, 32, 32, 32, 64, 64, 64, 80, 128];

    public static IEnumerable<Op> Operators => Enum.GetValues<Op>().Where(op => op > Op.Variable && !op.IsArrayTheory());

    public static bool ReadsFloats(Op op) => op.IsFloat() && op is not (Op.FloatFromSigned or Op.FloatFromUnsigned);

    public static Term Of(Op op, TermFactory terms, Random random)
    {
        var (width, other) = (Pick(ReadsFloats(op) ? FloatWidths : Widths), Pick(Widths));
        var low = random.Next(2) * random.Next(width);
        return op switch
        {
            Op.Not or Op.FloatNegate or Op.FloatAbsolute or Op.FloatSquareRoot => Make(width, 0, width),
            Op.FloatRound => Make(width, random.Next(5), width),
            Op.Concat => Make(width + other, 0, width, other),
            Op.Extract => Make(random.Next(1, width - low + 1), low, width),
            Op.ZeroExtend or Op.SignExtend => Make(width + other, 0, width),
            (>= Op.Equal and <= Op.UnsignedMultiplyOverflows) or (>= Op.FloatEqual and <= Op.FloatLessOrEqual) => Make(
                1,
                0,
                width,
                width
            ),
            Op.Ite => Make(width, 0, 1, width, width),
            Op.FloatFusedMultiplyAdd => Make(width, 0, width, width, width),
            Op.FloatConvert or Op.FloatFromSigned or Op.FloatFromUnsigned => Make(Pick(FloatWidths), 0, width),
            Op.FloatToSigned or Op.FloatToUnsigned => Make(other, 0, width),
            Op.FloatIsNaN => Make(1, 0, width),
            _ => Make(width, 0, width, width),
        };

        int Pick(int[] choices) => choices[random.Next(choices.Length)];

        Term Make(int result, int parameter, params int[] operands) =>
            terms.Intern(op, new Sort(result), parameter, [.. operands.Select(operand => terms.Variable("x", operand))]);
    }
}
