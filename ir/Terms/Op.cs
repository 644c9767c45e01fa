namespace Kinduct.Ir.Terms;

/// <summary>
/// Every operator is total. Bit-vector operators mean what they do in SMT-LIB, division by zero and long shifts
/// included. Float operators take their format from the width, round to nearest even, and give
/// <see cref="FloatFormat.NaN"/> for every NaN result.
/// </summary>
public enum Op : byte
{
    Constant,
    Variable,

    Not,
    And,
    Or,
    Xor,

    /// <summary>A difference is a sum with a product by -1.</summary>
    Add,

    /// <summary>A constant factor comes second.</summary>
    Multiply,
    UnsignedDivide,
    UnsignedRemainder,
    SignedDivide,
    SignedRemainder,
    ShiftLeft,
    LogicalShiftRight,
    ArithmeticShiftRight,

    /// <summary>(high, low).</summary>
    Concat,

    /// <summary>The parameter is the lowest bit taken.</summary>
    Extract,
    ZeroExtend,
    SignExtend,

    /// <summary>On bit-vectors only: arrays are never compared.</summary>
    Equal,
    UnsignedLess,
    SignedLess,
    SignedAddOverflows,
    SignedSubtractOverflows,
    SignedMultiplyOverflows,
    UnsignedMultiplyOverflows,

    /// <summary>(condition, then, else), on bit-vectors or arrays.</summary>
    Ite,

    /// <summary>Flips the sign bit, of a NaN too.</summary>
    FloatNegate,

    /// <summary>Clears the sign bit, of a NaN too.</summary>
    FloatAbsolute,
    FloatAdd,
    FloatMultiply,
    FloatDivide,
    FloatSquareRoot,

    /// <summary>a * b + c with one rounding.</summary>
    FloatFusedMultiplyAdd,

    /// <summary>To an integral value in the same format. The parameter is a <see cref="Rounding"/>.</summary>
    FloatRound,
    FloatConvert,
    FloatFromSigned,
    FloatFromUnsigned,

    /// <summary>Truncates, saturates, and takes NaN to 0.</summary>
    FloatToSigned,

    /// <summary>Truncates, saturates, and takes NaN to 0.</summary>
    FloatToUnsigned,
    FloatEqual,
    FloatLess,
    FloatLessOrEqual,
    FloatIsNaN,

    /// <summary>(value): the array that holds it everywhere.</summary>
    UniformArray,

    /// <summary>(array, index).</summary>
    Select,

    /// <summary>(array, index, value), where the index is not constant.</summary>
    Store,

    /// <summary>(array, cells): the array with the writes at constant indices that the <see cref="CellTree"/> holds.</summary>
    Patch,

    /// <summary>(constant index, value): a leaf of a <see cref="CellTree"/>.</summary>
    Cell,

    /// <summary>(low, high): an inner node of a <see cref="CellTree"/>. The parameter is the index bit that parts them.</summary>
    Fork,

    /// <summary>
    /// (target, start, count, source, source start). At index i it holds source[source start + (i - start)] where
    /// i - start is below count, unsigned, and target[i] elsewhere. The distance i - start is truncated or zero-extended to
    /// the source's index width.
    /// </summary>
    Copy,

    /// <summary>
    /// (object, link...): whether links lead to the object from a root. Objects with an even number are roots. A link is
    /// either a bit-vector, Concat(from, to), or an array, which links the object in the top bits of each index to the value
    /// there. Solvers may take this term to be true when it is not, so it is only ever the condition of a check.
    /// </summary>
    Reachable,
}

public enum Rounding
{
    NearestEven,
    NearestAway,
    Down,
    Up,
    TowardZero,
}

public static class OpExtensions
{
    public static bool IsCommutative(this Op op) =>
        op
            is Op.And
                or Op.Or
                or Op.Xor
                or Op.Add
                or Op.Multiply
                or Op.Equal
                or Op.SignedAddOverflows
                or Op.SignedMultiplyOverflows
                or Op.UnsignedMultiplyOverflows
                or Op.FloatAdd
                or Op.FloatMultiply
                or Op.FloatEqual;

    public static bool IsFloat(this Op op) => op is >= Op.FloatNegate and <= Op.FloatIsNaN;

    public static bool IsDivision(this Op op) => op is >= Op.UnsignedDivide and <= Op.SignedRemainder;

    /// <summary>Whether the operator belongs to the theory of arrays, whatever the sort of its result.</summary>
    public static bool IsArrayTheory(this Op op) => op >= Op.UniformArray;
}
